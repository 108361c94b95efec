import { Refusal } from "../../runtime/refusal.js";
import { didYouMean } from "../../runtime/suggest.js";
import { type Miss, quoted, type Reading, someOf } from "../reading.js";
import type { Cell, Grid, GridRow } from "./grid.js";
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
}

/** The columns that `TableRow.insurer` reads. */
export const INSURER_COLUMNS = {
  insurer_id: [
    ...["naic", "naic code", "naic company code", "naic co code", "naic no", "naic number", "naic id", "naic cocode"],
    ...["cocode", "company code", "company id", "company no", "company number", "co num", "insurer code"],
    ...["insurer no", "insurer number", "entity id", "firm id", "lei", "bafin id", "registernummer", "id", "code"],
  ],
  insurer_name: [
    ...["company name", "co name", "entity name", "firm name", "insurer", "company", "insurance company", "carrier"],
    ...["entity", "firm", "undertaking", "relatienaam", "versicherer", "unternehmen", "gesellschaft", "name"],
  ],
} as const;

/** For tables in which a currency is the insurer's own, and not a bond's. `TableRow.insurer` reads it too. */
export const CURRENCY_COLUMN = { reporting_currency: ["currency", "ccy", "währung"] } as const;

/** The column that `TableRow.year` reads. */
export const YEAR_COLUMN = {
  year: [
    ...["statement year", "filing year", "report year", "reporting year", "fiscal year", "financial year", "data year"],
    ...["calendar year", "yr", "fy", "year end", "jahr", "geschäftsjahr", "jaar", "period", "periode", "period end"],
    ...["statement date", "report date", "reporting date", "reference date", "as of", "as of date", "stichtag", "date"],
  ],
} as const;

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
  return String(header)
    .toLowerCase()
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
  for (const row of grid.head) {
    const { header, rivals } = match(row);
    if (lacking(header, spec).length > 0) {
      if (!closest || header.known.size > closest.known.size) closest = header;
    } else if (spec.accept?.(header.others) ?? true) {
      if (rivals) throw new Refusal(`Row ${row.number}: ${rivals}. Remove or rename one.`);
      checkMap(row, spec.columns, reading);
      return header;
    }
  }
  if (closest) {
    const miss = describeMiss(closest, spec);
    if (!reading.miss || (miss.narrow && !reading.miss.narrow)) reading.miss = miss;
  }
  return undefined;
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

function matcher<Key extends string>(columns: Columns<Key>, map: Readonly<Record<string, string>>) {
  const spellings = new Map<string, Candidate<Key>>();
  for (const key of Object.keys(columns) as Key[]) {
    [key, ...columns[key]].forEach((spelling, rank) => {
      const taken = spellings.get(headerKey(spelling));
      if (!taken || rank < taken.rank) spellings.set(headerKey(spelling), { key, rank });
    });
  }
  const renamed = new Map(Object.entries(map).map(([from, to]) => [headerKey(from), to]));

  function identify(cell: Cell): { header: string; candidate?: Candidate<Key> } {
    const header = String(cell);
    // `Company:` labels the cell beside it, in a title.
    if (header === "" || header.length > LONGEST_HEADER || header.endsWith(":")) return { header };
    const target = renamed.get(headerKey(header));
    if (target !== undefined) {
      const meant = spellings.get(headerKey(target));
      return meant ? { header, candidate: { key: meant.key, rank: -1 } } : { header: target };
    }
    const exact = spellings.get(headerKey(header.replace(/(?<=.)#/, "no"))) ?? spellings.get(headerKey(header));
    const loose = exact ? undefined : spellings.get(headerKey(withoutUnit(header)));
    return { header, candidate: loose ? { key: loose.key, rank: loose.rank + 0.5 } : exact };
  }

  return (row: GridRow) => {
    const cells = row.cells.map((cell, index) => ({ index, ...identify(cell) }));
    const ranked = cells
      .flatMap(({ candidate, ...column }) => (candidate ? [{ ...column, ...candidate }] : []))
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
