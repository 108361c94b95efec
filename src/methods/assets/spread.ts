import { DAYS_A_YEAR } from "../../math/dates.js";

const LOWEST_SPREAD = -0.2;
const HIGHEST_SPREAD = 1;

const FIRST_GUESS = 0.01;
// Newton's method squares the error, so after a step this small about 1e-12 of it is left.
const LAST_STEP = 3e-7;
const MOST_STEPS = 50;

/** A bond's remaining payments: the first `count` coupons of a cycle, and par with the last. */
export interface Payments {
  readonly par: number;
  /** Money paid each half-year. */
  readonly coupon: number;
  readonly count: number;
  readonly days: Int32Array;
  readonly years: Float64Array;
  readonly discounts: Float64Array;
}

// Coupons are 181 to 184 days apart, so four factors discount a spread over all of them, where a plain sum would
// take an exponential for each.
const SHORTEST_PERIOD = 181;
const periodFactors = new Float64Array(4);

function setPeriodFactors(spread: number): void {
  const oneDay = Math.exp(-spread / DAYS_A_YEAR);
  periodFactors[0] = Math.exp((-spread * SHORTEST_PERIOD) / DAYS_A_YEAR);
  for (let extra = 1; extra < periodFactors.length; extra++) periodFactors[extra] = periodFactors[extra - 1] * oneDay;
}

/**
 * The constant spread s over the zero curve with Σ c·exp(−t·(z + s)) = price, or null if none is in [−0.2, 1].
 * The logarithm of the sum is convex and nearly linear in s, so Newton's method on it converges from any start.
 */
export function solveSpread({ par, coupon, count, days, discounts }: Payments, price: number): number | null {
  let spread = FIRST_GUESS;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    setPeriodFactors(spread);
    // Rolled back from maturity, so both end up as of the first coupon.
    let value = (par + coupon) * discounts[count - 1];
    let dayWeighted = value * days[count - 1];
    for (let k = count - 2; k >= 0; k--) {
      const factor = periodFactors[days[k + 1] - days[k] - SHORTEST_PERIOD];
      value = value * factor + coupon * discounts[k];
      dayWeighted = dayWeighted * factor + coupon * discounts[k] * days[k];
    }
    const step = (DAYS_A_YEAR * Math.log(value / price) - spread * days[0]) / (dayWeighted / value);
    const next = Math.min(Math.max(spread + step, LOWEST_SPREAD), HIGHEST_SPREAD);
    if (Math.abs(step) < LAST_STEP) return next;
    if (next === spread) return null;
    spread = next;
  }
  return null;
}

/** Adds each payment's time in years, and its present value at the spread, to `flows`. */
export function discountPayments(
  { par, coupon, count, days, years, discounts }: Payments,
  spread: number,
  flows: { add(years: number, value: number): void },
): void {
  setPeriodFactors(spread);
  let factor = Math.exp(-spread * years[0]);
  for (let k = 0; k < count - 1; k++) {
    flows.add(years[k], coupon * discounts[k] * factor);
    factor *= periodFactors[days[k + 1] - days[k] - SHORTEST_PERIOD];
  }
  flows.add(years[count - 1], (par + coupon) * discounts[count - 1] * factor);
}
