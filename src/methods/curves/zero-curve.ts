import { interpolate } from "../../math/interpolate.js";

/** Continuously compounded zero rates, as fractions, at ascending tenors in years. */
export interface ZeroCurve {
  readonly tenors: readonly number[];
  readonly zeroRates: readonly number[];
}

/** Linear between the curve's tenors, flat outside them. */
export function zeroRate(curve: ZeroCurve, years: number): number {
  return interpolate(curve.tenors, curve.zeroRates, years);
}

export function discountFactor(curve: ZeroCurve, years: number): number {
  return Math.exp(-years * zeroRate(curve, years));
}

export function flatCurve(rate: number): ZeroCurve {
  return { tenors: [1], zeroRates: [rate] };
}

export function shiftCurve(curve: ZeroCurve, shift: number): ZeroCurve {
  return { tenors: curve.tenors, zeroRates: curve.zeroRates.map((rate) => rate + shift) };
}

/** The weighted mean of one or more curves, at every tenor that any of them has. Equal weights by default. */
export function meanCurve(curves: readonly ZeroCurve[], weights: readonly number[] = curves.map(() => 1)): ZeroCurve {
  const tenors = [...new Set(curves.flatMap((curve) => curve.tenors))].sort((a, b) => a - b);
  const total = weights.reduce((a, b) => a + b);
  const meanAt = (tenor: number) => curves.reduce((sum, curve, i) => sum + weights[i] * zeroRate(curve, tenor), 0);
  return { tenors, zeroRates: tenors.map((tenor) => meanAt(tenor) / total) };
}
