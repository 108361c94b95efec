import { Refusal } from "../../runtime/refusal.js";
import { didYouMean } from "../../runtime/suggest.js";
import { type Miss, quoted, type Reading, someOf } from "../reading.js";
import { INSURER_COLUMNS } from "./columns.js";
import type { Cell, Grid, GridRow } from "./grid.js";
import { isUnitsRow, withYearsBelow } from "./subheadings.js";
import { withoutUnit } from "./units.js";

/** From each column's name to its other spellings, likeliest first. Case, spaces and punctuation do not matter. */
export type Columns<Key extends string> = Readonly<Record<Key, readonly string[]>>;

export interface TableSpec<Key extends string> {
  readonly columns: Columns<Key>;
  /** The columns that make a row the header. A list stands for any one of its members. */
  readonly required: readonly (NoInfer<Key> | readonly NoInfer<Key>[])[];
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
  /** The row below, if it gives the columns' units. */
  readonly units?: GridRow;
  /** The number of the header's last row, if it has several. */
  readonly end?: number;
}

/** Most tables have these, so they say nothing of a table's kind. */
const COMMON = new Set(["insurer_id", "insurer_name", "reporting_currency", "year", "date"]);
const INSURER_HEADERS = new Set(
  Object.entries(INSURER_COLUMNS)
    .flat(2)
    .filter((header) => !/^(?:id|code|name)$/.test(header))
    .map(headerKey),
);
const LONGEST_HEADER = 300;

/** A header as it is compared: `Co. No`, `co_no` and `CoNo` are one. */
export function headerKey(header: Cell): string {
  const text = String(header).toLowerCase();
  if (/^[ -~]*$/.test(text)) return text.replace(/[^a-z\d]/g, "");
  return text
    .normalize("NFKC")
    .replace(/[äöü]/g, (umlaut) => `${umlaut.normalize("NFD")[0]}e`)
    .replaceAll("ß", "ss")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** The first row with every required column. Failing that, the reading learns how close the best row came. */
export function findHeader<Key extends string>(
  grid: Grid,
  reading: Reading,
  spec: TableSpec<Key>,
): Header<Key> | undefined {
  const match = matcher(spec.columns, reading.options.map ?? {});
  let closest: Header<Key> | undefined;
  for (const [index, row] of grid.head.entries()) {
    const below = grid.head.at(index + 1);
    const alone = match(row);
    const joined = below && couldHaveYearsBelow(alone.header, below) ? withYearsBelow(row, below) : undefined;
    const { header, rivals } = joined ? match(joined) : alone;
    if (lacking(header, spec).length > 0) {
      if (!closest || header.known.size > closest.known.size) closest = header;
    } else if (spec.accept?.(header.others) ?? true) {
      if (rivals) throw new Refusal(`Row ${row.number}: ${rivals}. Remove or rename one.`);
      checkMap(row, spec.columns, reading);
      if (below && isUnitsRow(below)) return { ...header, units: below, end: below.number };
      return { ...header, end: joined && below?.number };
    }
  }
  if (closest) {
    const miss = describeMiss(closest, spec);
    if (!reading.miss || (miss.narrow && !reading.miss.narrow)) reading.miss = miss;
  }
  return undefined;
}

/** The header names insurers and no year, and the next row is nobody's. */
function couldHaveYearsBelow({ known }: Header<string>, below: GridRow): boolean {
  const insurer = Object.keys(INSURER_COLUMNS).flatMap((key) => known.get(key) ?? []);
  return insurer.length > 0 && !known.has("year") && insurer.every((index) => !below.cells[index]);
}

function checkMap(row: GridRow, columns: Columns<string>, reading: Reading): void {
  const headers = row.cells.map(String);
  for (const [from, to] of Object.entries(reading.options.map ?? {})) {
    if (!headers.some((header) => headerKey(header) === headerKey(from))) {
      reading.warn(`--map names ${quoted(from)}, which is no header here.${didYouMean(from, headers)}`);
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
    let rivals: string | undefined;
    for (const column of ranked) {
      const first = chosen.get(column.key);
      if (!first) chosen.set(column.key, column);
      else if (first.rank === column.rank && !COMMON.has(column.key)) {
        rivals = `both ${quoted(first.header)} and ${quoted(column.header)} could be the column ${column.key}`;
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

function requirements<Key extends string>(spec: TableSpec<Key>): (readonly Key[])[] {
  return spec.required.map((need) => (typeof need === "string" ? [need] : need));
}

function lacking<Key extends string>(header: Header<Key>, spec: TableSpec<Key>): (readonly Key[])[] {
  return requirements(spec).filter((keys) => !keys.some((key) => header.known.has(key)));
}

/** Short words are all near each other (`date`, `rate`), so they must also start alike. */
function isMisspelling(written: string, key: string): boolean {
  if (key.length <= 3 || (key.length <= 5 && written[0] !== key[0])) return false;
  return didYouMean(written, [key]) !== "";
}

function describeMiss<Key extends string>(header: Header<Key>, spec: TableSpec<Key>): Miss {
  const missing = lacking(header, spec);
  const telling = requirements(spec).filter((keys) => keys.some((key) => header.known.has(key) && !COMMON.has(key)));
  const wanted = missing.flat();
  const misspelt = header.others.flatMap(({ header: text }) => {
    const key = wanted.find((key) => isMisspelling(headerKey(text), headerKey(key)));
    return key ? [`--map ${quoted(`${text}=${key}`)}`] : [];
  });
  const names = missing.map((keys) => keys.join(" or ")).join(", and none for ");
  const found = someOf(header.row.cells.filter((cell) => cell !== "").map(quoted), 12);
  const fix = misspelt.length > 0 ? misspelt.join(" ") : `--map "HEADER=${wanted[0]}"`;
  const close = telling.length > missing.length || (telling.length > 0 && misspelt.length >= missing.length);
  // A table of insurers is no near miss of a layout that has none.
  const ofInsurers =
    !("insurer_id" in spec.columns) && header.others.some((other) => INSURER_HEADERS.has(headerKey(other.header)));
  return {
    narrow: close && !ofInsurers,
    columnsFound: header.known.size,
    message: `row ${header.row.number} has no column for ${names}. Its headers are ${found}. Rename one, or pass ${fix}.`,
  };
}
