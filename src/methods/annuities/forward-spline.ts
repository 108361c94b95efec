import { bSplineIntegrals, bSplines } from "../../math/b-spline.js";
import { MAX_YEARS } from "./terms.js";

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

type Loadings = (years: number) => readonly number[];

/** Nearly every horizon asked for is a whole month, and there are few enough of those to keep. */
function keptByMonth(loadingsAt: Loadings): Loadings {
  const kept = new Map<number, readonly number[]>();
  return (years) => {
    const loadings = kept.get(years) ?? loadingsAt(years);
    if (years <= MAX_YEARS && years === Math.round(12 * years) / 12) kept.set(years, loadings);
    return loadings;
  };
}

/** The weight of each coefficient in the forward rate. */
export const forwardLoadings = keptByMonth((years) => bSplines(KNOTS, DEGREE, Math.min(years, LAST_KNOT)));

/** The weight of each coefficient in the zero rate, which is the mean forward rate up to `years`. */
export const zeroLoadings = keptByMonth((years) => {
  if (years === 0) return forwardLoadings(0);
  const integrals = bSplineIntegrals(KNOTS, DEGREE, Math.min(years, LAST_KNOT));
  integrals[COEFFICIENTS - 1] += Math.max(years - LAST_KNOT, 0);
  return integrals.map((integral) => integral / years);
});

/** Σ loadings[k]·coefficients[k]. */
export function combine(loadings: readonly number[], coefficients: readonly number[]): number {
  return loadings.reduce((total, loading, k) => total + loading * coefficients[k], 0);
}

/** The variance of such a sum. */
export function varianceOf(loadings: readonly number[], covariance: readonly (readonly number[])[]): number {
  return covariance.reduce((total, row, k) => total + loadings[k] * combine(loadings, row), 0);
}
