import { stringify } from "csv-stringify/sync";

/** A table under a header that is given as its line. */
export function csv(header: string, rows: Iterable<readonly (string | number | null)[]>): string {
  return stringify([header.split(","), ...rows]);
}

/** Rows with the first one's keys as the header. */
export function csvOf(rows: Readonly<Record<string, string | number | undefined>>[]): string {
  return stringify(rows, { header: true });
}

export const rounded = (value: number, digits = 0) => Number(value.toFixed(digits));
