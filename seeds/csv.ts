import { stringify } from "csv-stringify/sync";

/** A table under a header that is given as its line. */
export function csv(header: string, rows: Iterable<readonly (string | number | null)[]>): string {
  return stringify([header.split(","), ...rows]);
}
