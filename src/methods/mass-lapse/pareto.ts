// The generalised Pareto distribution of an excess z over a threshold, with shape ξ > −1 and scale β.
// It is fitted in ξ and ν = log(β(1 + ξ)), which are orthogonal (Chavez-Demoulin, Embrechts and Hofert, 2016).

export function scaleOf(xi: number, nu: number): number {
  return Math.exp(nu) / (1 + xi);
}

/** Exp(1) if the model holds. Infinite at and beyond the upper end that a negative shape implies. */
export function residualOf(excess: number, xi: number, beta: number): number {
  const t = excess / beta;
  const x = xi * t;
  if (x <= -1) return Infinity;
  return x === 0 ? t : (t * Math.log1p(x)) / x;
}

/** The inverse of `residualOf`. */
export function excessOf(residual: number, xi: number, beta: number): number {
  return xi === 0 ? beta * residual : (beta * Math.expm1(xi * residual)) / xi;
}

export function logDensity(excess: number, xi: number, nu: number): number {
  if (xi <= -1) return -Infinity;
  const beta = scaleOf(xi, nu);
  return -Math.log(beta) - (1 + xi) * residualOf(excess, xi, beta);
}

/** The first and second derivatives of `logDensity` in ξ and ν. */
export function logDensityDerivatives(excess: number, xi: number, nu: number) {
  const t = excess / scaleOf(xi, nu);
  const x = xi * t;
  const w = 1 + x;
  // g and its slope cancel badly near x = 0, where their series take over.
  const nearZero = Math.abs(x) < 0.001;
  const g = nearZero ? 1 / 2 - (2 * x) / 3 + (3 * x * x) / 4 : (Math.log1p(x) - x / w) / (x * x);
  const gSlope = nearZero ? -2 / 3 + (3 * x) / 2 - (12 * x * x) / 5 : (1 / (w * w) - 2 * g) / x;
  const tByXi = t / (1 + xi);
  const xByXi = t + xi * tByXi;

  const byNu = (t - 1) / w;
  const byXiNu = (tByXi - byNu * xByXi) / w;
  const byXiXi =
    2 * t * tByXi * g + t * t * gSlope * xByXi - (tByXi - (t * xByXi) / w) / w - (byXiNu - byNu / (1 + xi)) / (1 + xi);
  return { byXi: t * t * g - t / w - byNu / (1 + xi), byNu, byXiXi, byXiNu, byNuNu: -(t + x) / (w * w) };
}

/** A value exceeds `threshold` with probability `rho`, and then by a generalised Pareto excess. */
export interface Tail {
  readonly threshold: number;
  readonly rho: number;
  readonly xi: number;
  readonly beta: number;
}

/**
 * The value that is not exceeded with probability `level`. Null where that lies at or below the threshold.
 * @example
 * tailQuantile({ threshold: 1, rho: 0.1, xi: 1, beta: 2 }, 0.99) // 19
 */
export function tailQuantile({ threshold, rho, xi, beta }: Tail, level: number): number | null {
  // The margin is for rounding: 1 − 0.9 falls just short of 0.1.
  if (rho <= 1 - level + 1e-15) return null;
  return threshold + excessOf(Math.log(rho / (1 - level)), xi, beta);
}

/** The probability of exceeding `value`. Null below the threshold. */
export function probabilityAbove({ threshold, rho, xi, beta }: Tail, value: number): number | null {
  return value < threshold ? null : rho * Math.exp(-residualOf(value - threshold, xi, beta));
}

/** The level at which `shock` is the quantile. Null below the threshold. */
export function impliedLevel(tail: Tail, shock: number): number | null {
  const above = probabilityAbove(tail, shock);
  return above === null ? null : 1 - above;
}
