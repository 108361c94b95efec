import fc from "fast-check";
import { expect } from "vitest";
import { withOverrides } from "../../../src/methods/surrender-simulation/checks.js";
import { STRATEGIES, SURRENDER_MODELS } from "../../../src/methods/surrender-simulation/parameters.js";

/** Nulls in the same places, and numbers within 1e-8 × max(1, |expected|) unless told otherwise. */
export function expectSeries(actual, expected, label, tolerance = (i) => 1e-8 * Math.max(1, Math.abs(expected[i]))) {
  expect(actual.length, label).toBe(expected.length);
  const wrong = expected.flatMap((value, i) => {
    const close =
      value === null || actual[i] === null ? value === actual[i] : Math.abs(actual[i] - value) <= tolerance(i);
    return close ? [] : [`${label}[${i}]: ${actual[i]} against ${value}`];
  });
  expect(wrong).toEqual([]);
}

/** A reference case's path, whose spreads are keyed by issuer, as the product takes it. */
export function givenPath({ spreads = {}, ...returns }) {
  return { ...returns, spreads: Object.entries(spreads).map(([issuer, values]) => ({ issuer, values })) };
}

export const between = (low, high) => fc.integer({ min: 0, max: 1e6 }).map((step) => low + ((high - low) * step) / 1e6);

export const anySeed = fc.integer();

export const anyParameters = fc
  .record({
    surrenderModel: fc.constantFrom(...SURRENDER_MODELS),
    strategy: fc.constantFrom(...STRATEGIES),
    years: fc.integer({ min: 1, max: 14 }),
    term: fc.integer({ min: 15, max: 45 }),
    shortMaturity: fc.integer({ min: 0, max: 22 }),
    r0: between(-0.01, 0.06),
    sigma: between(0, 0.015),
    penalty: between(0, 0.1),
    participation: between(0.5, 1),
    payoutShare: between(0, 1),
    newBusiness: between(0, 2),
    guaranteeShare: between(0.3, 1.5),
    capitalRatio: between(0, 0.3),
    governmentDurationScale: between(0.5, 2),
    priceImpact: between(0, 0.001),
  })
  .map((overrides) => withOverrides({ ...overrides, paths: 20, tailShare: 0.25 }));
