import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Figures } from "../../../src/methods/balance-sheet/figures.js";
import { bufferSheet, bufferDerivations } from "../../../src/methods/critical-rates/balance-sheet.js";
import { criticalShock, shockAssumptions } from "../../../src/methods/critical-rates/critical-shock.js";
import { criticalRateGroup, shareBelow } from "../../../src/methods/critical-rates/group.js";
import { runModel } from "../../../src/methods/critical-rates/run-model.js";
import { unavailable } from "../../../src/methods/unavailable.js";
import { between } from "../../support/arbitraries.js";
import { expectClose } from "../../support/close.js";
import { fixtureJson } from "../../support/fixtures.js";
import { expectCase } from "../../support/reference-cases.js";

const { cases } = fixtureJson("policyholder-run.json");

function assess({ figures, cashFlows, usStatement = false, ...assumptions }) {
  const flows = cashFlows && {
    times: cashFlows.map(({ time }) => time),
    values: cashFlows.map(({ time, amount, zeroRate }) => amount * Math.exp(-time * zeroRate)),
  };
  const stored = new Figures(new Map(Object.entries(figures)), bufferDerivations({ usStatement }));
  const sheet = bufferSheet(stored, flows ?? unavailable("MISSING_INPUT", "No cash flows."));
  return sheet.reason ? sheet : { sheet, result: criticalShock(sheet, shockAssumptions(assumptions)) };
}

const FUNCTIONS = {
  criticalShock(inputs) {
    const insurer = assess(inputs);
    return insurer.result ?? insurer;
  },
  runGroup({ insurers, shocks, minReserve = null, method, cashFlows }) {
    const assessed = insurers.map((figures, i) => assess({ figures, method, cashFlows: cashFlows?.[i] }));
    const group = criticalRateGroup(assessed, shockAssumptions({ method }), minReserve);
    if (group.reason) return group;
    return {
      excluded: group.excluded,
      aggregate: group.result,
      below: shocks.map((shock) => shareBelow(group.members, shock)),
      criticalShock: group.criticalShocks,
      criticalRate: group.criticalRates,
      bufferShare: group.bufferShares,
    };
  },
  runModel(inputs) {
    const outcome = runModel(inputs);
    const each = (name) => outcome.contracts?.map((contract) => contract[name]);
    return {
      ...outcome,
      surrenderValues: each("surrenderValue"),
      payouts: each("payout"),
      breakEvenRates: each("breakEvenRate"),
      profitsAtMaturity: each("profitAtMaturity"),
      profitsOnSurrender: each("profitOnSurrender"),
    };
  },
};

describe("policyholder runs", () => {
  it.each(cases)("match the reference: $name", (each) => {
    expectCase(FUNCTIONS[each.function](each.inputs), each.expected, each.tolerance);
  });
});

describe("the critical shock", () => {
  const insurer = fc.record({
    surrenderValue: between(60, 110),
    years: between(4, 20),
    surrenderPenalty: between(0, 0.1),
    lossPassThrough: between(0, 0.3),
  });
  const holdingOneBond = ({ surrenderValue, years, ...assumptions }, method) => ({
    figures: { assetsMarket: 100, surrenderValue, otherLiabilities: 5, assetDuration: years, referenceYield: 0.02 },
    cashFlows: [{ time: years, amount: 100, zeroRate: 0 }],
    method,
    ...assumptions,
  });

  it("leaves no buffer when the assets are revalued at it", () => {
    const property = fc.property(insurer, (drawn) => {
      const loss = -Math.expm1(-drawn.years * assess(holdingOneBond(drawn, "CASH_FLOWS")).result.criticalShock);
      const owed = drawn.surrenderValue * (1 - drawn.surrenderPenalty) * (1 - drawn.lossPassThrough * loss);
      expectClose(100 * (1 - loss), owed + 5);
    });
    fc.assert(property, { seed: 7 });
  });

  it("is the same for a group of one insurer", () => {
    const property = fc.property(insurer, fc.constantFrom("LINEAR", "CASH_FLOWS"), (drawn, method) => {
      const inputs = holdingOneBond(drawn, method);
      const member = assess(inputs);
      expect(criticalRateGroup([member], shockAssumptions(inputs), null).result).toEqual(member.result);
    });
    fc.assert(property, { seed: 7 });
  });

  it("counts only shocks strictly below the one asked for", () => {
    const member = assess(cases[0].inputs);
    expect(shareBelow([member], member.result.criticalShock).shareOfInsurers).toBe(0);
  });

  it("never takes a US statement's liabilities for the surrender value", () => {
    const figures = { assetsMarket: 100, liabilitiesBook: 80, otherLiabilities: 5 };
    expect(assess({ figures }).result.buffer).toBe(15);
    expect(assess({ figures, usStatement: true }).message).toContain("surrenderValue");
  });

  it.each([{ surrenderPenalty: 5 }, { lossPassThrough: -0.1 }])("refuses %o", (given) => {
    expect(() => shockAssumptions(given)).toThrow(/from 0 to 1/);
  });
});

describe("the run model", () => {
  const contract = fc.record({
    premium: between(1, 1000),
    commission: between(0, 0.1),
    start: between(0, 5),
    yield: between(-0.01, 0.08),
    participation: between(0, 1),
  });
  const model = fc.record({
    equity: between(0, 50),
    maturity: between(10, 40),
    time: between(5, 9),
    rate: between(-0.02, 0.15),
    contracts: fc.array(contract, { minLength: 1, maxLength: 6 }),
  });

  it("has a run exactly above the critical rate, which is at least the lowest break-even rate", () => {
    const property = fc.property(model, (drawn) => {
      const { run, criticalRate, contracts, shareholders, assets } = runModel(drawn);
      if (Math.abs(drawn.rate - criticalRate) > 1e-12) expect(run).toBe(drawn.rate > criticalRate);
      expect(criticalRate + 1e-12).toBeGreaterThanOrEqual(Math.min(...contracts.map((each) => each.breakEvenRate)));
      expectClose(shareholders + contracts.reduce((total, { payout }) => total + payout, 0), assets);
    });
    fc.assert(property, { seed: 7, numRuns: 300 });
  });

  it("gives a reason where values overflow", () => {
    const contracts = [{ premium: 100, commission: 0, start: 0, yield: 4, participation: 0.9 }];
    expect(runModel({ equity: 5, maturity: 2040, time: 5, rate: 6, contracts }).reason).toBe("OUT_OF_RANGE");
  });
});
