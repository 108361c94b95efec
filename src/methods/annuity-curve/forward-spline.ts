import { bSplineIntegrals, bSplines } from "../../math/b-spline.js";

const LAST_KNOT = 30;
const KNOTS = [0, 0, 0, 0, 15, LAST_KNOT, LAST_KNOT, LAST_KNOT, LAST_KNOT];
const DEGREE = 3;

export const COEFFICIENTS = KNOTS.length - DEGREE - 1;

/** An instantaneous forward rate that is a cubic B-spline up to 30 years, and flat beyond. */
export interface ForwardSpline {
  readonly coefficients: readonly number[];
  /** Null where too few quotes are left over to measure the noise. */
  readonly covariance: readonly (readonly number[])[] | null;
}

/** The weight of each coefficient in the forward rate. */
export function forwardLoadings(years: number): number[] {
  return bSplines(KNOTS, DEGREE, Math.min(years, LAST_KNOT));
}

/** The weight of each coefficient in the zero rate, which is the mean forward rate up to `years`. */
export function zeroLoadings(years: number): number[] {
  if (years === 0) return forwardLoadings(0);
  const integrals = bSplineIntegrals(KNOTS, DEGREE, Math.min(years, LAST_KNOT));
  integrals[COEFFICIENTS - 1] += Math.max(years - LAST_KNOT, 0);
  return integrals.map((integral) => integral / years);
}

/** Σ loadings[k]·coefficients[k]. */
export function combine(loadings: readonly number[], coefficients: readonly number[]): number {
  return loadings.reduce((total, loading, k) => total + loading * coefficients[k], 0);
}

/** The variance of such a sum. */
export function varianceOf(loadings: readonly number[], covariance: readonly (readonly number[])[]): number {
  return covariance.reduce((total, row, k) => total + loadings[k] * combine(loadings, row), 0);
}
