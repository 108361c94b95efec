import { expect, it } from "vitest";
import {
  estimateExposure,
  type Exposure,
  flatCurve,
  Refusal,
  type ReserveValue,
  valueReserves,
} from "../../src/index.js";
import { SIMULATED } from "../methods/exposure/support.js";
import { expectClose } from "../support/close.js";
import { fixtureJson } from "../support/fixtures.js";

const { figures, lines } = SIMULATED.get("95001");
const INPUT = { figures, productLines: lines, curve: flatCurve(0.045) };

it("gives the reference exposure from plain data", () => {
  const [{ netAssets, scenarios }, expected] = [
    estimateExposure(INPUT) as Exposure,
    fixtureJson("exposure/results.json")["95001"],
  ];
  expectClose(netAssets, expected.netAssets);
  expected.scenarios.forEach((scenario, i) => {
    for (const [name, value] of Object.entries(scenario)) expectClose(scenarios[i][name], value as number, 1e-8, name);
  });
});

it("times life lines by the positions given, half a year sooner than their own duration", () => {
  const reserves = [{ type: "LIFE", age: 20, rate: 0.04, reserve: 5 } as const];
  const { classes } = estimateExposure({
    ...INPUT,
    figures: { assetsBook: 110, liabilitiesBook: 100, lifeReserve: 100, assetDuration: 5 },
    productLines: [{ segment: "individualLife", product: "wholeLife", closing: 100 }],
    reserves,
  }) as Exposure;
  const { value, duration } = valueReserves(reserves, INPUT.curve) as ReserveValue;
  const life = classes.find(({ name }) => name === "LIFE");
  expectClose(life.duration, duration - 0.5, 1e-5);
  expectClose(life.value, (20 * value * Math.exp(0.045 / 2)) / Math.sqrt(1.04));
});

it("warns of an assumption that has nothing to act on", () => {
  const { warnings } = estimateExposure({ ...INPUT, model: { healthMaturity: 5, depositMaturity: 5 } }) as Exposure;
  expect(warnings.filter((warning) => warning.includes("no effect"))).toEqual([
    "healthMaturity has no effect: there are no health reserves.",
  ]);
});

it("says what is missing", () => {
  const { lifeReserve, ...rest } = figures;
  expect(estimateExposure({ ...INPUT, figures: rest })).toMatchObject({
    message: expect.stringContaining("lifeReserve"),
  });
});

it.each([
  [{ figures: { ...figures, funds_withheld: 1 } }, "Spell it fundsWithheld"],
  [{ figures: { ...figures, bonds: NaN } }, "figures.bonds"],
  [{ productLines: [{ ...lines[0], product: "term" }] }, "productLines.0.product"],
  [{ productLines: [{ ...lines[0], cash_surrender_value: 1 }] }, "cash_surrender_value"],
  [{ productLines: [lines[0], lines[0]] }, "twice"],
  [{ curve: flatCurve(4.5) }, "write 4.5% as 0.045"],
  [{ model: { floatingShare: 25 } }, "floatingShare is 25"],
  [{ model: { floating: 0.2 } }, "floating"],
  [{ shifts: [100] }, "write 1% as 0.01"],
  [{ reserves: [{ type: "LIFE", age: 1, rate: 4, reserve: 1 }] }, "Block 0"],
])("refuses bad input %#, naming it", (change, message) => {
  const run = () => estimateExposure({ ...INPUT, ...change } as never);
  expect(run).toThrow(Refusal);
  expect(run).toThrow(message);
});
