import { describe, expect, it } from "vitest";
import { net } from "../../../src/methods/exposure/classes.js";
import { DEFAULT_SHIFTS, scenarioRange, viewChanges } from "../../../src/methods/exposure/scenarios.js";
import { classDuration, predictedAnnuityPayments, valueBalanceSheet } from "../../../src/methods/exposure/valuation.js";
import { fixtureJson } from "../../support/fixtures.js";
import { MARKET, moves, sheetFrom, SIMULATED } from "./support.js";

const RESULTS = fixtureJson("exposure/results.json");

describe.each([...SIMULATED])("the exposure of simulated insurer %s, against another implementation", (id, inputs) => {
  const expected = RESULTS[id];
  const sheet = sheetFrom(inputs);
  const expectMoney = (actual, right, label) =>
    expect(Math.abs(actual - right), label).toBeLessThan(1e-8 * inputs.figures.assetsBook);

  it("has each class's value and duration", () => {
    const valuation = valueBalanceSheet(sheet, MARKET);
    expectMoney(net(valuation.value), expected.netAssets, "net assets");
    for (const [name, { value, duration }] of Object.entries(expected.classes)) {
      expectMoney(valuation.value[name], value, name);
      if (duration === null) expect(classDuration(valuation, name), name).toBeNull();
      else expect(Math.abs(classDuration(valuation, name) - duration), name).toBeLessThan(1e-6);
    }
  });

  it("has each scenario with its range", () => {
    expect(expected.scenarios.map(({ shift }) => shift)).toEqual(DEFAULT_SHIFTS);
    viewChanges(sheet, MARKET.unmoved, moves(...DEFAULT_SHIFTS)).forEach((changes, i) => {
      const actual = { ...scenarioRange(changes), ...changes, change: changes.chosen };
      for (const name of ["change", "low", "high", "withoutSurrenders"])
        expectMoney(actual[name], expected.scenarios[i][name], `${name} at ${DEFAULT_SHIFTS[i]}`);
    });
  });

  it("has the first year's annuity payments", () => {
    const annuities = Object.entries(expected.firstYearPayments).filter(([line]) => line.includes("Annuities"));
    const total = annuities.reduce((sum, [, amount]) => sum + amount, 0);
    expectMoney(predictedAnnuityPayments(sheet), total, "payments");
  });
});
