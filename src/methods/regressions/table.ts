/** Text, coded: `codes[row]` indexes `levels`, or is −1 where the text is missing. Levels ascend. */
export interface Factor {
  readonly codes: Int32Array;
  readonly levels: readonly string[];
}

/** Numbers are missing where they are NaN. */
export type Column = Float64Array | Factor;

/** Columns of equal length by name. It is plain data, so it can cross to a worker thread. */
export interface Table {
  readonly rows: number;
  readonly columns: ReadonlyMap<string, Column>;
  /** The column whose values are followed through time. Without one, the table is a single series. */
  readonly unit?: string;
  /** The column of numbers that lags count in and that orders a series. */
  readonly time?: string;
  /** How many of the first rows a sample may use, by default all. The rest are there for lags to look up. */
  readonly sampleRows?: number;
}

export function isFactor(column: Column): column is Factor {
  return "levels" in column;
}

/** Digits sort as numbers, so that "9" comes before "10". */
const LEVEL_ORDER = new Intl.Collator("en", { numeric: true });

export function factorOf(texts: readonly (string | null | undefined)[]): Factor {
  const levels = [...new Set(texts)]
    .filter((text) => typeof text === "string")
    .sort()
    .sort(LEVEL_ORDER.compare);
  const codeOf = new Map<unknown, number>(levels.map((level, code) => [level, code]));
  return { levels, codes: Int32Array.from(texts, (text) => codeOf.get(text) ?? -1) };
}

export type Cell = number | string | null | undefined;

/** A factor if any cell is text, otherwise numbers. */
export function columnOf(cells: readonly Cell[]): Column {
  return cells.some((cell) => typeof cell === "string")
    ? factorOf(cells.map((cell) => cell?.toString()))
    : Float64Array.from(cells, (cell) => Number(cell ?? NaN));
}

/**
 * @example
 * tableOf(pairs, { change: (pair) => pair.change, period: (_, index) => index }, { time: "period" })
 */
export function tableOf<Row>(
  rows: readonly Row[],
  cells: Readonly<Record<string, (row: Row, index: number) => Cell>>,
  index: Pick<Table, "unit" | "time"> = {},
): Table {
  const columns = new Map(Object.entries(cells).map(([name, cell]) => [name, columnOf(rows.map(cell))]));
  return { rows: rows.length, columns, ...index };
}

/** The column at the given rows; a row of −1 gives a missing value. */
export function take<C extends Column>(column: C, rows: Int32Array): C;
export function take(column: Column, rows: Int32Array): Column {
  if (isFactor(column)) {
    const codes = new Int32Array(rows.length);
    for (let i = 0; i < rows.length; i++) codes[i] = rows[i] < 0 ? -1 : column.codes[rows[i]];
    return { codes, levels: column.levels };
  }
  const values = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) values[i] = rows[i] < 0 ? NaN : column[rows[i]];
  return values;
}

export function isPresent(column: Column, row: number): boolean {
  return isFactor(column) ? column.codes[row] >= 0 : Number.isFinite(column[row]);
}
