import { describe, expect, test } from "vitest";
import { calibrate } from "../../../src/methods/surrender-simulation/calibration.js";
import { checkPath, withOverrides } from "../../../src/methods/surrender-simulation/checks.js";
import { DEFAULTS } from "../../../src/methods/surrender-simulation/defaults.js";
import { Markets } from "../../../src/methods/surrender-simulation/markets.js";
import { OUTPUTS } from "../../../src/methods/surrender-simulation/outputs.js";
import { simulate } from "../../../src/methods/surrender-simulation/simulate.js";
import { BalanceSheet } from "../../../src/methods/surrender-simulation/year.js";
import { fixtureJson } from "../../support/fixtures.js";
import { expectSeries, givenPath } from "./support.js";

const reference = fixtureJson("surrender-simulation.json");

test("the defaults are the reference's", () => {
  expect(DEFAULTS).toEqual(reference.defaults);
  expect(withOverrides(reference.defaults)).toEqual(DEFAULTS);
});

describe.each(Object.entries(reference.deterministic))(
  "the given path %s",
  (_, { overrides, path, start, expected }) => {
    const parameters = withOverrides(overrides);

    test("starts from the reference's year 0", () => {
      const { curve, policies, assets } = new BalanceSheet({
        ...calibrate(parameters).parameters,
        surrenderModel: "DYNAMIC",
      });
      const [{ coupon, price, duration }] = assets.ladders;
      const ours = {
        ...policies,
        zeroRate: curve.rate.subarray(1),
        couponDE: coupon,
        priceDE: price,
        durationDE: duration,
      };
      for (const name of Object.keys(start)) expectSeries([...ours[name]], start[name], name);
    });

    test("gives every output", async () => {
      const { bands, missedTargets } = await simulate({
        parameters,
        seed: 1,
        path: checkPath(givenPath(path), parameters),
      });
      expect(Object.keys(expected).sort()).toEqual(OUTPUTS.map(({ name }) => name).sort());
      expect(missedTargets).toEqual([]);
      for (const { name } of OUTPUTS)
        expectSeries(
          bands[name].map((band) => band && band.p50),
          expected[name],
          name,
        );
    });
  },
);

test("markets step from independent normals", () => {
  const { spreads, ...returns } = reference.marketSteps.expected;
  const years = new Markets(DEFAULTS).follow(reference.marketSteps.independentNormals);
  for (const name of Object.keys(returns))
    expectSeries(
      years.map((year) => year[name]),
      returns[name],
      name,
    );
  DEFAULTS.issuers.forEach(({ name }, i) =>
    expectSeries(
      years.map((year) => year.spreads[i]),
      spreads[name] ?? [0, 0],
      name,
    ),
  );
});

test.each(Object.entries(reference.monteCarlo))("random paths: %s", async (_, { overrides, ...percentiles }) => {
  const { bands, livePaths } = await simulate({ parameters: withOverrides(overrides), seed: 1 });
  expect(livePaths.at(-1)).toBe(4000);
  for (const [percentile, outputs] of Object.entries(percentiles)) {
    for (const [name, { value, tolerance }] of Object.entries(outputs)) {
      const ours = bands[name].map((band) => band && band[percentile]);
      expectSeries(ours, value, `${percentile} of ${name}`, (year) => tolerance[year]);
    }
  }
});
