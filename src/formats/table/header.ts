import { Refusal } from "../../runtime/refusal.js";
import { didYouMean } from "../../runtime/suggest.js";
import { quoted, type Reading, someOf } from "../reading.js";
import { COMMON_COLUMNS } from "./columns.js";
import type { Grid, GridRow } from "./grid.js";
import { headerKey } from "./header-key.js";
import { describeMiss, lacking, lackingKeys } from "./missing-columns.js";
import { subheadings, withYearsBelow } from "./subheadings.js";
import { withoutUnit } from "./units.js";
import { yearColumns } from "./year-columns.js";

/** From each column's name to its other spellings, likeliest first. Case, spaces and punctuation do not matter. */
export type Columns<Key extends string> = Readonly<Record<Key, readonly string[]>>;

export interface TableSpec<Key extends string> {
  readonly columns: Columns<Key>;
  /** The columns that make a row the header. A list stands for any one of its members. */
  readonly required: readonly (NoInfer<Key> | readonly NoInfer<Key>[])[];
  /** What each row must also have, from a column or else from the flag of that name. */
  readonly keys?: readonly ("insurer" | "year" | "date" | "premium")[];
  /** A further test of the header, for a layout whose other columns are data, such as tenors or years. */
  readonly accept?: (others: readonly Column[]) => boolean;
}

export interface Column {
  readonly index: number;
  readonly header: string;
}

export interface Header<Key extends string> {
  readonly row: GridRow;
  readonly known: ReadonlyMap<Key, number>;
  /** The columns with a header that the layout does not name. */
  readonly others: readonly Column[];
  /** The row below that gives the columns' units. */
  readonly units?: GridRow;
  /** The number of the header's last row, if it has several. */
  readonly end?: number;
}

const LONGEST_HEADER = 300;

/** The first row with every required column. Failing that, the reading learns how close the best row came. */
export function findHeader<Key extends string>(
  grid: Grid,
  reading: Reading,
  spec: TableSpec<Key>,
): Header<Key> | undefined {
  const match = matcher(spec.columns, reading.options.map ?? {});
  let closest: Header<Key> | undefined;
  for (const [index, row] of grid.head.entries()) {
    const alone = match(row);
    const { years, units, codes, end } = subheadings(alone.header.known, grid.head.slice(index + 1));
    const { header, rivals } = years ? match(withYearsBelow(row, years)) : alone;
    if (lacking(header, spec).length > 0) {
      if (!closest || header.known.size > closest.known.size) closest = header;
    } else if (spec.accept?.(header.others) ?? true) {
      if (rivals.length > 0) throw new Refusal(`Row ${row.number}: ${someOf(rivals)}. Remove or rename one.`);
      // The layout would find these one at a time.
      if (lackingKeys(header, spec, grid, reading.options).length > 1)
        throw new Refusal(`The header in ${describeMiss(header, spec, grid, reading.options).message}`);
      checkMap(grid, row, spec.columns, reading);
      if (codes) reading.warn(`Row ${codes.number} was taken for a vendor's field codes, and skipped.`);
      return { ...header, units, end };
    }
  }
  if (closest) {
    const miss = describeMiss(closest, spec, grid, reading.options);
    if (!reading.miss || (miss.narrow && !reading.miss.narrow)) reading.miss = miss;
  }
  return undefined;
}

function checkMap(grid: Grid, row: GridRow, columns: Columns<string>, reading: Reading): void {
  if (!reading.options.map) return;
  const headers = row.cells.map(String);
  // A figure's name may stand in a row, or beside a year.
  const labels = yearColumns(headers.map((header, index) => ({ index, header }))).map(({ label }) => label);
  const names = [...labels, ...grid.head.flatMap(({ number, cells }) => (number >= row.number ? cells : []))];
  for (const [from, to] of Object.entries(reading.options.map ?? {})) {
    if (!names.some((name) => headerKey(name) === headerKey(from))) {
      reading.warn(`--map names ${quoted(from)}, which is not a header in this file.${didYouMean(from, headers)}`);
    } else if (!Object.keys(columns).some((key) => headerKey(key) === headerKey(to))) {
      const hint = didYouMean(to, Object.keys(columns));
      if (hint) reading.warn(`--map names the column ${quoted(to)}, which this layout does not know.${hint}`);
    }
  }
}

interface Candidate<Key> {
  readonly key: Key;
  /** Lower is likelier. */
  readonly rank: number;
}

/** A cell's keys as it stands, with `#` as "no", and without its unit. Null for one that can be no header. */
type CellKeys = { readonly plain: string; readonly numbered: string; readonly loose: string } | null;

/** Every layout searches the same rows. */
const KEYS_OF_ROW = new WeakMap<GridRow, readonly CellKeys[]>();

function keysOf(row: GridRow): readonly CellKeys[] {
  const keys =
    KEYS_OF_ROW.get(row) ??
    row.cells.map(String).map((header) => {
      // `Company:` labels the cell beside it, in a title.
      if (header === "" || header.length > LONGEST_HEADER || header.endsWith(":")) return null;
      const [plain, numbered, loose] = [header, header.replace(/(?<=.)#/, "no"), withoutUnit(header)].map(headerKey);
      return { plain, numbered, loose };
    });
  KEYS_OF_ROW.set(row, keys);
  return keys;
}

function matcher<Key extends string>(columns: Columns<Key>, map: Readonly<Record<string, string>>) {
  const spellings = new Map<string, Candidate<Key>>();
  for (const key of Object.keys(columns) as Key[]) {
    [key, ...columns[key]].forEach((spelling, rank) => {
      const written = headerKey(spelling);
      if (rank < (spellings.get(written)?.rank ?? Infinity)) spellings.set(written, { key, rank });
    });
  }
  const renamed = new Map(Object.entries(map).map(([from, to]) => [headerKey(from), to]));

  function identify(header: string, keys: CellKeys): { header: string; candidate?: Candidate<Key> } {
    if (!keys) return { header };
    const target = renamed.get(keys.plain);
    if (target !== undefined) {
      const meant = spellings.get(headerKey(target));
      return meant ? { header, candidate: { key: meant.key, rank: -1 } } : { header: target };
    }
    const exact = spellings.get(keys.numbered) ?? spellings.get(keys.plain);
    const loose = exact ? undefined : spellings.get(keys.loose);
    return { header, candidate: loose ? { key: loose.key, rank: loose.rank + 0.5 } : exact };
  }

  return (row: GridRow) => {
    const cells = keysOf(row).map((keys, index) => ({ index, ...identify(String(row.cells[index]), keys) }));
    const ranked = cells
      .flatMap(({ index, header, candidate }) => (candidate ? [{ index, header, ...candidate }] : []))
      .sort((a, b) => a.rank - b.rank);
    const chosen = new Map<Key, (typeof ranked)[number]>();
    const rivals: string[] = [];
    for (const column of ranked) {
      const first = chosen.get(column.key);
      if (!first) chosen.set(column.key, column);
      else if (first.rank === column.rank && !COMMON_COLUMNS.has(column.key)) {
        rivals.push(`both ${quoted(first.header)} and ${quoted(column.header)} could be the column ${column.key}`);
      }
    }
    const known = new Map([...chosen].map(([key, { index }]) => [key, index]));
    const taken = new Set(known.values());
    const others = cells
      .filter(({ index, header }) => header !== "" && !taken.has(index))
      .map(({ index, header }) => ({ index, header }));
    return { header: { row, known, others }, rivals };
  };
}
