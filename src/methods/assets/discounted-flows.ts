import { sum } from "../../math/sum.js";
import { addToKeyRates, KEY_TENORS } from "../curves/key-rates.js";

/** Present values by their time in years: all that durations and revaluation need of either side of a balance sheet. */
export interface DiscountedFlows {
  readonly times: readonly number[];
  readonly values: readonly number[];
}

export function presentValue(flows: DiscountedFlows): number {
  return sum(flows.values);
}

function meanOver(flows: DiscountedFlows, ofTime: (years: number) => number): number {
  return sum(flows.values.map((value, i) => value * ofTime(flows.times[i]))) / presentValue(flows);
}

/**
 * In years, of flows with a positive value.
 * @example
 * duration({ times: [1, 5], values: [75, 25] }) // 2
 */
export function duration(flows: DiscountedFlows): number {
  return meanOver(flows, (years) => years);
}

export function convexity(flows: DiscountedFlows): number {
  return meanOver(flows, (years) => years * years);
}

/** One for each key tenor. They sum to the duration. */
export function keyRateDurations(flows: DiscountedFlows): number[] {
  const value = presentValue(flows);
  const durations = KEY_TENORS.map(() => 0);
  flows.times.forEach((years, i) => addToKeyRates(durations, years, (years * flows.values[i]) / value));
  return durations;
}

/** The change in value when each zero rate moves by `shiftAt` its time. Spreads stay as they are. */
export function changeInValue(flows: DiscountedFlows, shiftAt: (years: number) => number): number {
  return sum(flows.times.map((years, i) => flows.values[i] * Math.expm1(-years * shiftAt(years))));
}

/** The same pattern in time, worth `value`. */
export function scaledTo(flows: DiscountedFlows, value: number): DiscountedFlows {
  const factor = value / presentValue(flows);
  return { times: flows.times, values: flows.values.map((each) => each * factor) };
}

export function joinFlows(all: readonly DiscountedFlows[]): DiscountedFlows {
  return { times: all.flatMap(({ times }) => times), values: all.flatMap(({ values }) => values) };
}
