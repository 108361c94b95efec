import { ascending, quantile } from "./quantile.js";

/**
 * The `df` + 1 knots of a natural cubic spline, at even quantiles of the distinct values. Null if these are too few.
 * @example
 * splineKnots([1, 1, 1, 2, 5], 2) // [1, 2, 5]
 */
export function splineKnots(values: Iterable<number>, df: number): number[] | null {
  const distinct = ascending([...new Set(values)]);
  if (distinct.length <= df) return null;
  return Array.from({ length: df + 1 }, (_, j) => quantile(distinct, j / df));
}

/**
 * The truncated-power basis of a natural cubic spline, without its constant: one function fewer than there are knots.
 * The first runs linearly from 0 at the first knot to 1 at the last, and all are linear outside the knots.
 */
export function splineBasis(knots: readonly number[]): ((x: number) => number)[] {
  const df = knots.length - 1;
  const scaled = (x: number) => (x - knots[0]) / (knots[df] - knots[0]);
  const cube = (v: number) => (v > 0 ? v * v * v : 0);
  const truncated = (v: number, knot: number) => (cube(v - knot) - cube(v - 1)) / (1 - knot);
  const last = scaled(knots[df - 1]);
  const curved = (knot: number) => (x: number) => truncated(scaled(x), knot) - truncated(scaled(x), last);
  return [scaled, ...knots.slice(0, -2).map(scaled).map(curved)];
}
