import { didYouMean } from "../../runtime/suggest.js";
import type { ReadOptions } from "../read-options.js";
import { type Miss, quoted, someOf } from "../reading.js";
import { COMMON_COLUMNS, INSURER_COLUMNS } from "./columns.js";
import { parseYear } from "./dates.js";
import type { Grid } from "./grid.js";
import { headerKey } from "./header-key.js";
import type { Header, TableSpec } from "./header.js";
import { yearColumns } from "./year-columns.js";

const INSURER_HEADERS = new Set(
  Object.entries(INSURER_COLUMNS)
    .flat(2)
    .filter((header) => !/^(?:id|code|name)$/.test(header))
    .map(headerKey),
);

const KEY_COLUMNS = { insurer: ["insurer_id", "insurer_name"], year: ["year"], date: ["date"], premium: ["premium"] };

function requirements<Key extends string>(spec: TableSpec<Key>): (readonly Key[])[] {
  return spec.required.map((need) => (typeof need === "string" ? [need] : need));
}

export function lacking<Key extends string>(header: Header<Key>, spec: TableSpec<Key>): (readonly Key[])[] {
  return requirements(spec).filter((keys) => !keys.some((key) => header.known.has(key)));
}

/** Short words are all near each other (`date`, `rate`), so they must also start alike. */
function isMisspelling(written: string, key: string): boolean {
  if (key.length <= 3 || (key.length <= 5 && written[0] !== key[0])) return false;
  return didYouMean(written, [key]) !== "";
}

/** The keys that neither a column nor anything in its place gives. */
export function lackingKeys(header: Header<string>, spec: TableSpec<string>, grid: Grid, options: ReadOptions) {
  const yearIsShown = parseYear(grid.sheet ?? "") !== null || yearColumns(header.others).length > 0;
  return (spec.keys ?? []).filter(
    (key) =>
      options[key] === undefined &&
      !(key === "year" && yearIsShown) &&
      !KEY_COLUMNS[key].some((column) => header.known.has(column)),
  );
}

/** Names every column that a header lacks, so that one more try is enough. */
export function describeMiss(header: Header<string>, spec: TableSpec<string>, grid: Grid, options: ReadOptions): Miss {
  const missing = lacking(header, spec);
  const keys = lackingKeys(header, spec, grid, options);
  const all = [...keys.map((key) => KEY_COLUMNS[key]), ...missing];
  const names = all.map((columns) => columns.join(" or ")).join(", and none for ");
  const found = someOf(header.row.cells.filter((cell) => cell !== "").map(quoted), 12);
  const maps = all.map((columns) => `--map ${quoted(misspelling(header, columns) ?? `HEADER=${columns[0]}`)}`);
  const fix = `Rename ${all.length > 1 ? "them" : "one"}, or pass ${maps.join(" ")}.`;
  const flags = keys.length > 0 ? ` For the whole table, ${keys.map((key) => `--${key}`).join(" and ")} will do.` : "";
  return {
    narrow: isNarrow(header, spec),
    columnsFound: header.known.size,
    message: `row ${header.row.number} has no column for ${names}. Its headers are ${found}. ${fix}${flags}`,
  };
}

/** `resreve=reserve`, if a header is nearly one of these columns. */
function misspelling({ others }: Header<string>, columns: readonly string[]): string | undefined {
  for (const { header } of others) {
    const column = columns.find((column) => isMisspelling(headerKey(header), headerKey(column)));
    if (column) return `${header}=${column}`;
  }
  return undefined;
}

function isNarrow(header: Header<string>, spec: TableSpec<string>): boolean {
  const missing = lacking(header, spec);
  const telling = requirements(spec).filter((columns) =>
    columns.some((column) => header.known.has(column) && !COMMON_COLUMNS.has(column)),
  );
  const close =
    telling.length > missing.length || (telling.length > 0 && missing.every((columns) => misspelling(header, columns)));
  // A table of insurers is no near miss of a layout that has none.
  const ofInsurers =
    !("insurer_id" in spec.columns) && header.others.some((other) => INSURER_HEADERS.has(headerKey(other.header)));
  return close && !ofInsurers;
}
