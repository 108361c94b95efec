import { groupBy } from "../../math/group.js";
import { ascending, quantile } from "../../math/quantile.js";

/** The rows that share a year or a decile. */
export interface RowGroup {
  readonly key: number;
  readonly rows: readonly number[];
}

/** By ascending key. A row without a key is in no group. */
export function rowGroups(keys: readonly (number | null)[]): RowGroup[] {
  return [...groupBy(keys.keys(), (row) => keys[row])]
    .flatMap(([key, rows]) => (key === null ? [] : [{ key, rows }]))
    .sort((a, b) => a.key - b.key);
}

/** Quantiles of the figures that are not null; null if all are. */
export function quantilesOf(figures: readonly (number | null)[], levels: readonly number[]): number[] | null {
  const sorted = ascending(figures.filter((figure) => figure !== null));
  return sorted.length === 0 ? null : levels.map((level) => quantile(sorted, level));
}

export function medianOf(figures: readonly (number | null)[]): number | null {
  return quantilesOf(figures, [0.5])?.[0] ?? null;
}

export function quartilesOf(figures: readonly (number | null)[]) {
  const [lowerQuartile = null, median = null, upperQuartile = null] = quantilesOf(figures, [0.25, 0.5, 0.75]) ?? [];
  return { lowerQuartile, median, upperQuartile };
}
