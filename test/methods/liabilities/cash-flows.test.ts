import fc from "fast-check";
import { expect, it } from "vitest";
import { sumBy } from "../../../src/math/sum.js";
import {
  discount,
  discountFactors,
  duration,
  keyRateDurations,
  unitCashFlows,
} from "../../../src/methods/liabilities/cash-flows.js";
import { CELLS } from "../../../src/methods/liabilities/decay-profile.js";
import { flatCurve } from "../../../src/methods/curves/zero-curve.js";
import { expectClose } from "../../support/close.js";

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const paying = (amounts: Record<number, number>) => Array.from({ length: 80 }, (_, i) => amounts[i + 1] ?? 0);

it("is worth the reserve at the reserve rate, for any profile", () => {
  const profiles = fc.array(between(-0.1, 1.5), { minLength: CELLS, maxLength: CELLS });
  fc.assert(
    fc.property(profiles, fc.nat(3), fc.nat(120), between(0.005, 0.15), (profile, type, age, rate) => {
      const flows = unitCashFlows(Float64Array.from(profile), type, age, rate);
      expectClose(discount(flows, discountFactors(flatCurve(Math.log(1 + rate)))).value, 1, 1e-9);
    }),
    { seed: 1 },
  );
});

it("has the duration of a geometric run-off under a constant decay", () => {
  const [decay, rate, zero] = [0.5, 0.04, 0.03];
  const sums = discount(
    unitCashFlows(new Float64Array(CELLS).fill(decay), 0, 5, rate),
    discountFactors(flatCurve(zero)),
  );
  expectClose(duration(sums), 1 / (1 - (1 + rate - decay) * Math.exp(-zero)), 1e-12);
  expectClose(sums.value, decay / (Math.exp(zero) - (1 + rate - decay)), 1e-12);
});

it("can be longer than the last payment when cash flows change sign", () => {
  const sums = discount(paying({ 1: -50, 10: 200 }), discountFactors(flatCurve(Math.log(1.05))));
  expect(duration(sums)).toBeCloseTo(15.7018, 4);
});

it("adds first and divides last, and has no duration without a positive value", () => {
  expect(duration({ value: 80, timeWeighted: 800, squareWeighted: 0 })).toBe(10);
  expect(duration({ value: 0, timeWeighted: 800, squareWeighted: 0 })).toMatchObject({ reason: "VALUE_NOT_POSITIVE" });
});

it("splits a payment between its two nearest key rates, and gives all beyond 30 years to the last", () => {
  const keys = keyRateDurations(paying({ 8: 1, 50: 1 }), discountFactors(flatCurve(0)))!;
  expect(keys.map((key) => key.duration)).toEqual([0, 0, 1.6, 2.4, 0, 25].map((years) => expect.closeTo(years, 12)));
  expect(sumBy(keys, (key) => key.duration)).toBeCloseTo(29, 12);
});
