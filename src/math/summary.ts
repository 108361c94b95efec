import { lastAtMost } from "./interpolate.js";
import { ascending, quantile } from "./quantile.js";
import { mean, standardDeviation } from "./sum.js";

export interface Percentiles {
  readonly p5: number;
  readonly p25: number;
  readonly p50: number;
  readonly p75: number;
  readonly p95: number;
}

export interface Summary extends Percentiles {
  readonly n: number;
  readonly mean: number;
  /** Over n − 1; null for a single value. */
  readonly sd: number | null;
  readonly min: number;
  readonly max: number;
}

/** Counts the values from `from` up to but not including `to`; the last bin includes `to`. */
export interface Bin {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

/** Of at least one ascending value, by R's type 7. */
export function percentilesOf(sorted: ArrayLike<number>): Percentiles {
  const [p5, p25, p50, p75, p95] = [0.05, 0.25, 0.5, 0.75, 0.95].map((p) => quantile(sorted, p));
  return { p5, p25, p50, p75, p95 };
}

/** Describes at least one finite value. */
export function summarise(values: ArrayLike<number>): Summary {
  const sorted = ascending(values);
  const n = sorted.length;
  const sd = n > 1 ? standardDeviation(sorted) : null;
  return { n, mean: mean(sorted), sd, min: sorted[0], ...percentilesOf(sorted), max: sorted[n - 1] };
}

/**
 * Bins of equal width from the least finite value to the greatest; one bin where all are equal.
 * @example
 * histogram([0, 1, 2, 4], 2) // [{ from: 0, to: 2, count: 2 }, { from: 2, to: 4, count: 2 }]
 */
export function histogram(values: ArrayLike<number>, bins: number): Bin[] {
  if (values.length === 0) return [];
  const sorted = ascending(values);
  const [min, max] = [sorted[0], sorted[sorted.length - 1]];
  const length = min === max ? 1 : bins;
  const starts = Array.from({ length }, (_, i) => min + ((max - min) * i) / length);
  const counts = new Int32Array(length);
  for (const value of sorted) counts[lastAtMost(starts, value)]++;
  return starts.map((from, i) => ({ from, to: starts[i + 1] ?? max, count: counts[i] }));
}
