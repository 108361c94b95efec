import { unavailable, type Unavailable } from "../unavailable.js";
import { addToKeyRates, KEY_TENORS } from "../curves/key-rates.js";
import { discountFactor, type ZeroCurve } from "../curves/zero-curve.js";
import { cellOf, type Profile } from "./decay-profile.js";

/** Cash flows and discount factors run over years 1 to 80, at indexes 0 to 79. */
export const HORIZON = 80;

/**
 * The payments from one unit of reserve. At the reserve rate they are worth exactly 1, whatever the profile.
 * @param decayShift Added to the profile at every age.
 */
export function unitCashFlows(profile: Profile, type: number, age: number, rate: number, decayShift = 0): number[] {
  const flows = new Array<number>(HORIZON);
  let reserve = 1;
  for (let h = 1; h <= HORIZON; h++) {
    // What is left in the last year is paid.
    const decay = h === HORIZON ? 1 + rate : Math.min(profile[cellOf(type, age + h)] + decayShift, 1 + rate);
    flows[h - 1] = decay * reserve;
    reserve = (1 + rate) * reserve - flows[h - 1];
  }
  return flows;
}

export function discountFactors(curve: ZeroCurve): Float64Array {
  return Float64Array.from({ length: HORIZON }, (_, i) => discountFactor(curve, i + 1));
}

/** Σ b·P, Σ h·b·P and Σ h²·b·P. Young life blocks can have a negative value, so books add these and divide last. */
export interface Discounted {
  readonly value: number;
  readonly timeWeighted: number;
  readonly squareWeighted: number;
}

export function discount(flows: ArrayLike<number>, factors: Float64Array): Discounted {
  let value = 0;
  let timeWeighted = 0;
  let squareWeighted = 0;
  for (let h = 1; h <= HORIZON; h++) {
    const present = flows[h - 1] * factors[h - 1];
    value += present;
    timeWeighted += h * present;
    squareWeighted += h * h * present;
  }
  return { value, timeWeighted, squareWeighted };
}

/**
 * Years: −dV/dz ÷ V for a parallel shift of continuously compounded zero rates.
 * @example
 * duration({ value: 80, timeWeighted: 800, squareWeighted: 0 }) // 10
 */
export function duration({ value, timeWeighted }: Discounted): number | Unavailable {
  if (value > 0) return timeWeighted / value;
  return unavailable("VALUE_NOT_POSITIVE", `A value of ${value.toFixed(0)} has no duration. Read cashFlows instead.`);
}

export interface KeyRateDuration {
  readonly tenor: number;
  readonly duration: number;
}

/** They sum to the duration. Null where the value is not positive. */
export function keyRateDurations(flows: ArrayLike<number>, factors: Float64Array): KeyRateDuration[] | null {
  const { value } = discount(flows, factors);
  if (value <= 0) return null;
  const buckets = KEY_TENORS.map(() => 0);
  for (let h = 1; h <= HORIZON; h++) addToKeyRates(buckets, h, h * flows[h - 1] * factors[h - 1]);
  return KEY_TENORS.map((tenor, key) => ({ tenor, duration: buckets[key] / value }));
}
