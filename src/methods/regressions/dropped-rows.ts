import { grouped } from "../../math/format.js";

/** Rows left out, by cause, in the order in which the causes apply. */
export interface DroppedRows {
  readonly filtered: number;
  readonly missing: number;
  readonly zeroWeight: number;
  readonly singleton: number;
  /** How many of the rows that pass the filter lack each variable. One row can lack several. */
  readonly missingBy: readonly { readonly variable: string; readonly rows: number }[];
}

/** The causes in words, or "" where no row was dropped. */
export function describeDropped({ filtered, missing, zeroWeight, singleton, missingBy }: DroppedRows): string {
  const lacking = missingBy.map(({ variable, rows }) => `${variable} in ${grouped(rows)}`).join(", ");
  const causes = [
    [filtered, "by the filter"],
    [missing, `for a missing value (${lacking})`],
    [zeroWeight, "for a weight of zero"],
    [singleton, "alone in a fixed effect's group"],
  ] as const;
  return causes.flatMap(([rows, cause]) => (rows > 0 ? [`${grouped(rows)} ${cause}`] : [])).join("; ");
}
