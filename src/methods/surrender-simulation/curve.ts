import type { SurrenderParameters } from "./parameters.js";

type ShortRateModel = Pick<SurrenderParameters, "kappa" | "theta" | "sigma">;

/** Vasicek's price of 1 due in n years is exp(K − B·r). */
function loadings({ kappa, theta, sigma }: ShortRateModel, n: number): { B: number; K: number } {
  const x = kappa * n;
  const B = -Math.expm1(-x) / kappa;
  // The closed form of ∫B² cancels to noise as κ nears zero, where its series takes over.
  const squares = x < 1e-3 ? n ** 3 * (1 / 3 - x / 4 + (7 * x * x) / 60) : (n - B) / kappa ** 2 - (B * B) / (2 * kappa);
  return { B, K: theta * (B - n) + (sigma * sigma * squares) / 2 };
}

/** The short rate at which the model's continuous 10-year zero rate is the given one. */
export function shortRateFor(tenYearRate: number, model: ShortRateModel): number {
  const { B, K } = loadings(model, 10);
  return (10 * tenYearRate + K) / B;
}

/** The zero curve at one short rate, for as far as any policy or bond runs. Arrays are indexed by years, n. */
export class Curve {
  /** y(n), compounded yearly. */
  readonly rate: Float64Array;
  /** ln(1 + y(n)). */
  readonly logRate: Float64Array;
  /** (1 + y(n))^−n. */
  readonly discount: Float64Array;
  private readonly B: Float64Array;
  private readonly K: Float64Array;

  constructor(parameters: SurrenderParameters) {
    const length = 1 + Math.max(10, parameters.term, ...parameters.issuers.map(({ maturity }) => maturity));
    this.B = Float64Array.from({ length }, (_, n) => loadings(parameters, n).B);
    this.K = Float64Array.from({ length }, (_, n) => loadings(parameters, n).K);
    this.rate = new Float64Array(length);
    this.logRate = new Float64Array(length);
    this.discount = new Float64Array(length).fill(1);
    this.moveTo(parameters.r0);
  }

  moveTo(shortRate: number): void {
    const { B, K, rate, logRate, discount } = this;
    for (let n = 1; n < rate.length; n++) {
      logRate[n] = (B[n] * shortRate - K[n]) / n;
      rate[n] = Math.exp(logRate[n]) - 1;
      discount[n] = discountFactor(rate[n], n);
    }
  }
}

/**
 * (1 + rate)^−years for whole years, by squaring: several times faster than `**`.
 * @example
 * discountFactor(1, 3) // 0.125
 */
export function discountFactor(rate: number, years: number): number {
  let growth = 1;
  for (let base = 1 + rate, left = years; left > 0; left >>= 1, base *= base) {
    if (left & 1) growth *= base;
  }
  return 1 / growth;
}
