import { grouped } from "../../math/format.js";
import { Refusal } from "../../runtime/refusal.js";

/** Both ends are included. With neither, it keeps the rows that have a value. */
export interface Bounds {
  readonly min?: number | null;
  readonly max?: number | null;
}

export interface MetricRange extends Bounds {
  readonly metric: string;
}

/** The rows whose value is within the bounds. Those with none are left out too, and a warning counts them. */
export function keepWithin<Row>(
  rows: readonly Row[],
  name: string,
  bounds: Bounds,
  valueOf: (row: Row) => number | null,
): { rows: Row[]; warnings: string[] } {
  const [min, max] = [bounds.min ?? -Infinity, bounds.max ?? Infinity];
  if (min > max) throw new Refusal(`The range of ${name} is empty: its min, ${min}, is above its max, ${max}.`);
  let missing = 0;
  const kept = rows.filter((row) => {
    const value = valueOf(row);
    if (value === null) missing++;
    return value !== null && value >= min && value <= max;
  });
  const warning = `The range of ${name} leaves out ${grouped(missing)} with no value.`;
  return { rows: kept, warnings: missing > 0 ? [warning] : [] };
}
