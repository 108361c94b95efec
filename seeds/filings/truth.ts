import type { ReserveType } from "../../src/methods/valuation-standards/index.js";

/** Decay moves by this much of the change in the year-end 10-year zero rate since a block's mean issue year. */
export const TRUE_RATE_SENSITIVITY = 0.2;

/**
 * The noise in a block's decay is uniform within this. With rates at most 13 points below their level at issue, an
 * annuity's decay stays positive, so the rules of the decay sample cut off no tail and bias no estimate.
 */
export const DECAY_NOISE = 0.025;

/** The mean decay of a simulated block while rates stay where they were at its issue. */
export function trueDecay(type: ReserveType, age: number): number {
  switch (type) {
    case "LIFE":
      return 0.03 + 0.0012 * age - 0.24 * Math.exp(-(age - 1) / 4);
    case "IMMEDIATE_ANNUITY":
      return 0.088 + 0.001 * age;
    case "DEFERRED_ANNUITY":
      // Surrenders peak when the surrender charges run out.
      return 0.11 - 0.06 * Math.exp(-(age - 1) / 2) + 0.06 * Math.exp(-(((age - 8) / 3) ** 2));
    case "OTHER_ANNUITY":
      return (trueDecay("IMMEDIATE_ANNUITY", age) + trueDecay("DEFERRED_ANNUITY", age)) / 2;
  }
}
