import { Refusal } from "../runtime/refusal.js";

export const MB = 1024 * 1024;

/** What one file may hold. Ten million reserve lines, about 850 MB of CSV, fit. */
export const LIMITS = {
  fileBytes: 1024 * MB,
  xmlBytes: 32 * MB,
  xtbmlBytes: 8 * MB,
  /** Of an archive or workbook, with every archive inside it. */
  unpackedBytes: 1024 * MB,
  /** How many times its own size a file may unpack to, once past `alwaysUnpackedBytes`. Real tables reach 30. */
  packingRatio: 200,
  alwaysUnpackedBytes: 32 * MB,
  members: 50_000,
  archiveDepth: 3,
  rows: 12_000_000,
  columns: 5_000,
  /** Between a sheet's filled cells, besides one for each of its bytes. They cost memory, but no room in the file. */
  emptyCells: 5_000_000,
  cellLength: 10_000,
  /** Of any name. PostgreSQL limits an index entry to 2,704 bytes, and one may hold an insurer's id too. */
  nameBytes: 1_500,
  rowLength: 1_000_000,
  pdfPages: 50_000,
  /** Unpacked. A page of dense print has about one megabyte. */
  pdfStreamBytes: 64 * MB,
  /** Listed for one file; the rest are counted. */
  problems: 50,
} as const;

export const megabytes = (bytes: number) => `${Math.ceil(bytes / MB).toLocaleString("en-US")} MB`;

/** @example pastLimit("The table", LIMITS.rows, "rows") */
export function pastLimit(subject: string, limit: number, unit: string): Refusal {
  return new Refusal(`${subject} has more than the limit of ${limit.toLocaleString("en-US")} ${unit}.`);
}
