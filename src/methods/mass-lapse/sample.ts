import { ascending, quantile } from "../../math/quantile.js";

export type Cell = number | string | null;

/** Variables by name, each with one cell for every row. */
export type Variables = ReadonlyMap<string, readonly Cell[]>;

/** The rows that a tail is fitted to. No variable that a term names has an empty cell. */
export interface TailSample {
  readonly values: readonly number[];
  readonly variables: Variables;
}

export interface Exceedances {
  /** Their positions in the sample. */
  readonly rows: readonly number[];
  readonly excesses: Float64Array;
  readonly variables: Variables;
}

export function cellsOf(variables: Variables, name: string): readonly Cell[] {
  const cells = variables.get(name);
  if (!cells) throw new Error(`The sample has no variable "${name}".`);
  return cells;
}

/** The pooled quantile of a sample that has at least one row. */
export function thresholdAt(sample: TailSample, level: number): number {
  return quantile(ascending(sample.values), level);
}

export function exceedancesOf({ values, variables }: TailSample, threshold: number): Exceedances {
  const rows = [...values.keys()].filter((row) => values[row] > threshold);
  return {
    rows,
    excesses: Float64Array.from(rows, (row) => values[row] - threshold),
    variables: new Map([...variables].map(([name, cells]) => [name, rows.map((row) => cells[row])])),
  };
}

/** Each cell's decile among the numbers: one more than the count of the nine cut points below it. */
export function decilesOf(cells: readonly Cell[]): (number | null)[] {
  const sorted = ascending(cells.filter((cell) => typeof cell === "number"));
  const cuts = Array.from({ length: 9 }, (_, j) => quantile(sorted, (j + 1) / 10));
  return cells.map((cell) => (typeof cell === "number" ? 1 + cuts.filter((cut) => cut < cell).length : null));
}
