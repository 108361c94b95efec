import { type Curve, zeroRateOn } from "./curve.js";
import type { Payments } from "./payments.js";

export interface Valuation {
  readonly value: number;
  /** The value-weighted mean time of the payments in years; null when none is left. */
  readonly duration: number | null;
}

/** Values any number of payment streams on one curve, whose discount factors are worked out once. */
export function valuerOn(curve: Curve): (payments: Payments) => Valuation {
  const discounts: number[] = [];
  return (payments) => {
    for (let month = discounts.length; month < payments.length; month++) {
      discounts.push(Math.exp((-month / 12) * zeroRateOn(curve, month / 12)));
    }
    let value = 0;
    let monthWeighted = 0;
    for (let month = 1; month < payments.length; month++) {
      value += payments[month] * discounts[month];
      monthWeighted += month * payments[month] * discounts[month];
    }
    return { value, duration: value > 0 ? monthWeighted / 12 / value : null };
  };
}

const FIRST_GUESS = 0.04;
const MAX_STEPS = 60;
/** Newton's error after a step is of the order of that step squared. */
const LAST_STEP = 1e-7;

/**
 * The flat continuous rate at which the payments are worth the premium, or null if there is none. The logarithm of
 * the value is convex and nearly straight in the rate, so Newton's method on it converges from any guess.
 */
export function rateOfReturn(payments: Payments, premium: number): number | null {
  let rate = FIRST_GUESS;
  for (let steps = 0; steps < MAX_STEPS && Number.isFinite(rate); steps++) {
    const monthly = Math.exp(-rate / 12);
    let discount = 1;
    let value = 0;
    let monthWeighted = 0;
    for (let month = 1; month < payments.length; month++) {
      discount *= monthly;
      value += payments[month] * discount;
      monthWeighted += month * payments[month] * discount;
    }
    const step = (Math.log(value / premium) * 12 * value) / monthWeighted;
    rate += step;
    if (Math.abs(step) < LAST_STEP) return rate;
  }
  return null;
}
