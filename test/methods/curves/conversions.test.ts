import fc from "fast-check";
import { expect, it } from "vitest";
import { sumBy } from "../../../src/math/sum.js";
import { bootstrap } from "../../../src/methods/curves/bootstrap.js";
import { toContinuous } from "../../../src/methods/curves/compounding.js";
import { svenssonRate } from "../../../src/methods/curves/svensson.js";
import { discountFactor } from "../../../src/methods/curves/zero-curve.js";
import { expectClose } from "../../support/close.js";

it("converts a rate to the continuous one of equal growth", () => {
  expectClose(Math.exp(toContinuous(0.05, "annual")), 1.05);
  expectClose(Math.exp(toContinuous(-0.01, "semiannual")), 0.995 ** 2);
  expect(toContinuous(0.05, "continuous")).toBe(0.05);
});

it("bootstraps a flat par curve to a flat zero curve", () => {
  const curve = bootstrap([1, 30], [0.04, 0.04])!;
  expect([curve.tenors[0], curve.tenors.length]).toEqual([0.5, 60]);
  for (const rate of curve.zeroRates) expectClose(rate, 2 * Math.log(1.02));
});

it("prices every bootstrapped bond at par", () => {
  const tenors = [0.5, 1, 2, 5, 10, 30];
  const wiggles = fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 6, maxLength: 6 });
  fc.assert(
    fc.property(fc.integer({ min: -50, max: 700 }), wiggles, (level, offsets) => {
      const yields = offsets.map((offset) => (level + offset) / 1e4);
      const curve = bootstrap(tenors, yields)!;
      tenors.forEach((tenor, i) => {
        const dates = curve.tenors.filter((date) => date <= tenor);
        const coupons = sumBy(dates, (date) => (yields[i] / 2) * discountFactor(curve, date));
        expectClose(coupons + discountFactor(curve, tenor), 1);
      });
    }),
    { seed: 1 },
  );
});

it("finds no curve where the coupons alone cost more than the bond", () => {
  expect(bootstrap([20, 30], [0.01, 0.4])).toBeNull();
});

it("gives the Svensson rate, from β0 + β1 at once to β0 in the long run", () => {
  const parameters = { BETA0: 4, BETA1: -2, BETA2: 1, BETA3: 3, TAU1: 2, TAU2: 2 };
  expectClose(svenssonRate(parameters, 1e-12), 2);
  expectClose(svenssonRate(parameters, 1e12), 4);
  expectClose(svenssonRate(parameters, 2), 4 - 2 * (1 - 1 / Math.E) + 4 * (1 - 2 / Math.E));
});
