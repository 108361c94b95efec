import { ascending } from "../../math/quantile.js";
import { mean, standardDeviation } from "../../math/sum.js";
import { isUnavailable, type Unavailable } from "../unavailable.js";
import { scaleOf } from "./pareto.js";
import type { Exceedances } from "./sample.js";
import { fitSeverity } from "./severity.js";
import { NO_TERMS } from "./terms.js";

/** The sorted residuals beside the quantiles of Exp(1). They lie on the diagonal if the model holds. */
export function qqPoints(residuals: ArrayLike<number>): { theoretical: number; residual: number }[] {
  const n = residuals.length;
  return Array.from(ascending(residuals), (residual, i) => ({
    theoretical: -Math.log1p(-(i + 1) / (n + 1)),
    residual,
  }));
}

/** The Anderson–Darling statistic A² of the residuals against Exp(1). */
export function andersonDarling(residuals: ArrayLike<number>): number {
  const r = ascending(residuals);
  const n = r.length;
  return -n - mean(r.map((residual, i) => (2 * i + 1) * (Math.log(-Math.expm1(-residual)) - r[n - 1 - i])));
}

export interface ParameterEstimate {
  readonly estimate: number;
  readonly standardError: number | null;
}

/** Linear in the threshold wherever the tail is generalised Pareto. Null without an exceedance. */
export function meanExcess({ excesses }: Exceedances): ParameterEstimate | null {
  const n = excesses.length;
  if (n === 0) return null;
  return { estimate: mean(excesses), standardError: n > 1 ? standardDeviation(excesses) / Math.sqrt(n) : null };
}

/** The classic fit. Wherever the tail is generalised Pareto, ξ and the modified scale do not move with the threshold. */
export interface ClassicFit {
  readonly xi: ParameterEstimate | null;
  readonly beta: ParameterEstimate | null;
  /** β − ξu. */
  readonly modifiedScale: ParameterEstimate | null;
  /** Why there is no fit, or no standard errors. */
  readonly unavailable: Unavailable | null;
}

export function noClassicFit(unavailable: Unavailable): ClassicFit {
  return { xi: null, beta: null, modifiedScale: null, unavailable };
}

export function classicFit(exceedances: Exceedances, threshold: number): ClassicFit {
  const severity = fitSeverity(exceedances, NO_TERMS);
  if (isUnavailable(severity)) return noClassicFit(severity);
  const [xi] = severity.xi.coefficients;
  const [nu] = severity.nu.coefficients;
  const beta = scaleOf(xi.estimate, nu.estimate);

  const byDeltaMethod = (estimate: number, byXi: number, byNu: number): ParameterEstimate => {
    if (xi.standardError === null || nu.standardError === null) return { estimate, standardError: null };
    const own = (byXi * xi.standardError) ** 2 + (byNu * nu.standardError) ** 2;
    return { estimate, standardError: Math.sqrt(own + 2 * byXi * byNu * severity.interceptCovariance) };
  };
  const betaByXi = -beta / (1 + xi.estimate);
  return {
    xi: byDeltaMethod(xi.estimate, 1, 0),
    beta: byDeltaMethod(beta, betaByXi, beta),
    modifiedScale: byDeltaMethod(beta - xi.estimate * threshold, betaByXi - threshold, beta),
    unavailable: severity.irregular,
  };
}
