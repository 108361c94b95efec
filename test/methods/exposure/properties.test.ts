import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { subsidiariesCountedTwice } from "../../../src/methods/balance-sheet/subsidiaries.js";
import { flatCurve } from "../../../src/methods/curves/zero-curve.js";
import { extraSurrenders } from "../../../src/methods/exposure/annuities.js";
import { classBasis } from "../../../src/methods/exposure/basis.js";
import { net } from "../../../src/methods/exposure/classes.js";
import { CurveMove } from "../../../src/methods/exposure/curve-move.js";
import { checkModel } from "../../../src/methods/exposure/model.js";
import { lineClass } from "../../../src/methods/exposure/product-lines.js";
import { addViewChanges, classChanges, scenarioRange, viewChanges } from "../../../src/methods/exposure/scenarios.js";
import { classDuration, marketOn, valueBalanceSheet } from "../../../src/methods/exposure/valuation.js";
import { expectClose } from "../../support/close.js";
import { MARKET, moves, sheetFrom, SIMULATED } from "./support.js";

const SEEDED = { seed: 20_241_231, numRuns: 200 };
const between = (min, max) => fc.double({ min, max, noNaN: true });
const anyInsurer = fc.constantFrom(...SIMULATED.values());
const anyModel = fc.record(
  {
    outflowScale: between(0.1, 5),
    renewalPassThrough: between(0, 1),
    mortgageMaturity: between(0.5, 50),
    floatingShare: between(0, 1),
    lifePassThrough: between(0, 1),
    dynamicSurrenders: fc.boolean(),
  },
  { requiredKeys: [] },
);

/** An insurer with one line of 1,000 that earns `rate`, and assets that have no duration. */
function oneLine({ segment, product, rate, outflow, figures = {}, ...rest }) {
  const line = { segment, product, opening: 1000, premiums: 0, interest: 1000 * rate, deductions: 1000 * outflow };
  return sheetFrom({
    figures: { assetsBook: 1100, liabilitiesBook: 1000, lifeReserve: 1000, assetDuration: 0, ...figures },
    lines: [{ ...line, surrenders: 0, closing: 1000, cashSurrenderValue: 900 }],
    ...rest,
  });
}

const PAYOUT = { segment: "individualAnnuities", product: "payout", rate: 0.03, outflow: 0.25 };
const DEFERRED = { ...PAYOUT, product: "fixed" };
const LIFE = { segment: "individualLife", product: "wholeLife", rate: 0.03, outflow: 0 };

const changeAt = (sheet, shift) => net(classChanges(sheet, MARKET.unmoved, moves(shift))[0]);

describe("an exposure", () => {
  it("values a line with a constant outflow as a geometric series", () => {
    const valuation = valueBalanceSheet(oneLine(PAYOUT), MARKET);
    const ratio = (1.03 - 0.25) * Math.exp(-0.045);
    expectClose(valuation.value.PAYOUT, (250 * Math.exp(-0.045 / 2)) / Math.sqrt(1.03) / (1 - ratio), 1e-9);
    expectClose(classDuration(valuation, "PAYOUT"), 0.5 + ratio / (1 - ratio), 1e-6);
  });

  it("finds each class's payments worth its reserve at its own rate", () => {
    const lines = fc.constantFrom(PAYOUT, DEFERRED, LIFE);
    fc.assert(
      fc.property(lines, between(0, 0.1), between(0, 0.9), anyModel, (line, rate, outflow, model) => {
        const market = marketOn(flatCurve(Math.log1p(rate)));
        const { value } = valueBalanceSheet(oneLine({ ...line, rate, outflow, model, market }), market);
        expectClose(value[lineClass(line)], 1000, 1e-10);
      }),
      SEEDED,
    );
  });

  it("holds the estimate within its range, and gives each view the change of a run with that value", () => {
    fc.assert(
      fc.property(anyInsurer, anyModel, between(-0.05, 0.05), (insurer, model, shift) => {
        const [changes] = viewChanges(sheetFrom({ ...insurer, model }), MARKET.unmoved, moves(shift));
        const { low, high, drivers } = scenarioRange(changes);
        expect(low).toBeLessThanOrEqual(changes.chosen);
        expect(high).toBeGreaterThanOrEqual(changes.chosen);
        const given = Object.keys(model).filter((name) => name !== "outflowScale");
        expect(drivers.filter(({ assumption }) => given.includes(assumption))).toEqual([]);

        const runs = [1, 3, 5].map((depositMaturity) =>
          changeAt(sheetFrom({ ...insurer, model: { ...model, depositMaturity } }), shift),
        );
        const driver = drivers.find(({ assumption }) => assumption === "depositMaturity");
        expect(Math.abs(driver.low - Math.min(...runs))).toBeLessThan(1e-12 * insurer.figures.assetsBook);
      }),
      SEEDED,
    );
  });

  it("of a group changes by the sum of its members' changes, within a range no wider than theirs", () => {
    fc.assert(
      fc.property(fc.subarray([...SIMULATED.values()], { minLength: 2 }), between(-0.05, 0.05), (members, shift) => {
        const sheets = members.map(sheetFrom);
        const each = sheets.map((sheet) => viewChanges(sheet, MARKET.unmoved, moves(shift))[0]);
        const group = addViewChanges(each);
        expectClose(
          group.chosen,
          sheets.reduce((sum, sheet) => sum + changeAt(sheet, shift), 0),
          1e-12,
        );
        const lows = each.reduce((sum, changes) => sum + scenarioRange(changes).low, 0);
        expect(scenarioRange(group).low).toBeGreaterThanOrEqual(lows - 1e-3);
      }),
      { ...SEEDED, numRuns: 30 },
    );
  });

  it("takes an equal move of every key rate, or a move to such a curve, as a parallel one", () => {
    const sheet = sheetFrom(SIMULATED.get("95003"));
    const { curve } = MARKET.unmoved;
    const same = [CurveMove.atKeyRates(curve, Array(6).fill(0.02)), CurveMove.to(curve, flatCurve(0.065))];
    for (const changes of classChanges(sheet, MARKET.unmoved, same)) expectClose(net(changes), changeAt(sheet, 0.02));
  });

  it("lets nobody leave for half a point, and follows the Valuation Manual beyond it", () => {
    expect(extraSurrenders(0.005, 2)).toBe(0);
    expectClose(extraSurrenders(0.025, 2), 0.05);
    expectClose(extraSurrenders(-0.02, 2), -0.05);
  });

  it("adds the hedges that the user enters", () => {
    const hedged = oneLine({ ...PAYOUT, figures: { hedgeDv01: 0.2 } });
    expectClose(changeAt(hedged, 0.01) - changeAt(oneLine(PAYOUT), 0.01), -20);
  });

  it("takes the caller's assumption over an imported one, and that over the default", () => {
    const figures = { depositMaturity: 7, healthMaturity: 9 };
    const { values, origins } = oneLine({ ...PAYOUT, figures, model: { healthMaturity: 11 } }).model;
    expect(values).toMatchObject({ mortgageMaturity: 6, depositMaturity: 7, healthMaturity: 11 });
    expect(origins).toMatchObject({
      mortgageMaturity: "DEFAULT",
      depositMaturity: "IMPORTED",
      healthMaturity: "CALLER",
    });
    expect(oneLine({ ...PAYOUT, figures: { floatingShare: 25 } })).toMatchObject({ reason: "OUT_OF_RANGE" });
    expect(() => checkModel({ floatingShare: 25 })).toThrow("write 40% as 0.4");
  });

  it("follows Exhibit 5 for life lines, unless their own net outflow is quicker", () => {
    const exhibitLifePayments = new Float64Array(80);
    exhibitLifePayments[19] = 2;
    const slow = oneLine({ ...LIFE, exhibitLifePayments });
    expectClose(classDuration(valueBalanceSheet(slow, MARKET), "LIFE"), 19.5, 1e-6);
    expect(classBasis([slow], "LIFE").origin).toBe("FILED");
    expect(oneLine({ ...LIFE, outflow: 0.2, exhibitLifePayments }).life.reserves.NET_OUTFLOW).toBe(1000);
    expect(classBasis([oneLine(LIFE)], "LIFE").origin).toBe("ASSUMED");
  });

  it("is withheld where the product lines miss the reserve by over 5%", () => {
    expect(oneLine({ ...PAYOUT, figures: { lifeReserve: 1050 } }).book.PAYOUT).toBe(1000);
    expect(oneLine({ ...PAYOUT, figures: { lifeReserve: 1060 } })).toMatchObject({
      reason: "MISSING_INPUT",
      message: expect.stringContaining("1,000, but lifeReserve is 1,060"),
    });
  });
});

describe("subsidiaries", () => {
  const member = (surplus, affiliatedCommonStocks, group = "1") => ({ surplus, affiliatedCommonStocks, group });

  it("leave a sum by the smaller of the stock held and their own surplus", () => {
    expect(subsidiariesCountedTwice([member(6155, 4500), member(4022, 0)])).toBe(4022);
    expect(subsidiariesCountedTwice([member(6155, 900), member(4022, 0)])).toBe(900);
  });

  it("stay in where they belong to another group, or to none", () => {
    expect(subsidiariesCountedTwice([member(6155, 4500), member(4022, 0, "2")])).toBe(0);
    expect(subsidiariesCountedTwice([member(6155, 4500, null), member(4022, 0, null)])).toBe(0);
  });
});
