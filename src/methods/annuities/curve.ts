import { sum, sumBy } from "../../math/sum.js";
import { meanCurve, type ZeroCurve, zeroRate } from "../curves/zero-curve.js";
import { combine, forwardLoadings, type ForwardSpline, varianceOf, zeroLoadings } from "./forward-spline.js";
import { MAX_YEARS } from "./terms.js";

/** Fitted to quotes, or stored as zero rates. Either serves wherever the other does. */
export type Curve = ForwardSpline | ZeroCurve;

const isSpline = (curve: Curve) => "coefficients" in curve;

export function zeroRateOn(curve: Curve, years: number): number {
  return isSpline(curve) ? combine(zeroLoadings(years), curve.coefficients) : zeroRate(curve, years);
}

/** The instantaneous forward rate. At a stored curve's own tenors, where it jumps, the rate just before. */
export function forwardRateOn(curve: Curve, years: number): number {
  if (isSpline(curve)) return combine(forwardLoadings(years), curve.coefficients);
  const { tenors, zeroRates } = curve;
  const i = tenors.findLastIndex((tenor) => tenor < years);
  const slope = i < 0 || i === tenors.length - 1 ? 0 : (zeroRates[i + 1] - zeroRates[i]) / (tenors[i + 1] - tenors[i]);
  return zeroRate(curve, years) + years * slope;
}

export function zeroRateError(curve: Curve, years: number): number | null {
  if (!isSpline(curve) || !curve.covariance) return null;
  return Math.sqrt(Math.max(varianceOf(zeroLoadings(years), curve.covariance), 0));
}

const MONTH_ENDS = Array.from({ length: 12 * MAX_YEARS + 1 }, (_, month) => month / 12);

/** As zero rates, for methods that take a stored curve. A spline is exact at every month's end. */
export function toZeroCurve(curve: Curve): ZeroCurve {
  return isSpline(curve) ? { tenors: MONTH_ENDS, zeroRates: MONTH_ENDS.map((t) => zeroRateOn(curve, t)) } : curve;
}

/** Zero rates are linear in the coefficients, so a mean of splines is a spline. The fits are taken as independent. */
function meanSpline(splines: readonly ForwardSpline[], weights: readonly number[]): ForwardSpline {
  const total = sum(weights);
  const parts = splines.map((spline, i) => ({ ...spline, share: weights[i] / total })).filter(({ share }) => share > 0);
  const coefficients = parts[0].coefficients.map((_, k) => sumBy(parts, (part) => part.share * part.coefficients[k]));
  const measured = parts.flatMap(({ share, covariance }) => (covariance ? [{ share, covariance }] : []));
  if (measured.length < parts.length) return { coefficients, covariance: null };
  const entry = (j: number, k: number) => sumBy(measured, ({ share, covariance }) => share ** 2 * covariance[j][k]);
  return { coefficients, covariance: coefficients.map((_, j) => coefficients.map((_, k) => entry(j, k))) };
}

/** The weighted mean of the zero rates of one or more curves. Equal weights by default. */
export function meanOfCurves(curves: readonly Curve[], weights: readonly number[] = curves.map(() => 1)): Curve {
  return curves.every(isSpline) ? meanSpline(curves, weights) : meanCurve(curves.map(toZeroCurve), weights);
}
