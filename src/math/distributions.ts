import betainc from "@stdlib/math-base-special-betainc";
import gammainc from "@stdlib/math-base-special-gammainc";
import cdfOfNormal from "@stdlib/stats-base-dists-normal-cdf";
import quantileOfNormal from "@stdlib/stats-base-dists-normal-quantile";
import cdfOfT from "@stdlib/stats-base-dists-t-cdf";
import quantileOfT from "@stdlib/stats-base-dists-t-quantile";

// Tails are computed directly, never as 1 − cdf, which has no digits left below 1e-16.

/** P(Z ≤ z) for the standard normal. */
export function normalCdf(z: number): number {
  return cdfOfNormal(z, 0, 1);
}

export function normalQuantile(p: number): number {
  return quantileOfNormal(p, 0, 1);
}

/** P(T > t) for Student's t. */
export function tUpperTail(t: number, df: number): number {
  return cdfOfT(-t, df);
}

export function tQuantile(p: number, df: number): number {
  return quantileOfT(p, df);
}

/** P(χ² > x). */
export function chiSquareUpperTail(x: number, df: number): number {
  return x <= 0 ? 1 : gammainc(x / 2, df / 2, true, true);
}

/** P(F > x). */
export function fUpperTail(x: number, df1: number, df2: number): number {
  return x <= 0 ? 1 : betainc(df2 / (df2 + df1 * x), df2 / 2, df1 / 2);
}
