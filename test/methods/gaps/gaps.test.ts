import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sumBy } from "../../../src/math/sum.js";
import { Figures } from "../../../src/methods/balance-sheet/figures.js";
import { franchise } from "../../../src/methods/gaps/franchise.js";
import { addGaps, durationGap, exposure } from "../../../src/methods/gaps/gap.js";
import { assetDerivations, assetsAreAtBook, liabilityDerivations } from "../../../src/methods/gaps/inputs.js";
import { keyRateGaps, rateScenario, shiftsAtKeys } from "../../../src/methods/gaps/scenario.js";
import { between } from "../../support/arbitraries.js";
import { expectClose } from "../../support/close.js";
import { expectCase } from "../../support/reference-cases.js";

const BOOK = { netReserve: 500, valueToReserve: 0.9, duration: 12 };
const STATEMENT = { assetsBook: 1000, hiddenReserves: -50, liabilitiesBook: 920, fundsWithheld: 200, surplus: 80 };
const HOLDINGS = { covered: { count: 1, value: 90, bookValue: 100 }, uncovered: [], hasBothValues: true };

const figures = (stored, holdings = null) =>
  new Figures(new Map(Object.entries(stored)), [...assetDerivations(holdings), ...liabilityDerivations(BOOK)]);

const gapOf = (stored, assetDuration = 8) => durationGap(figures(stored), assetDuration);

describe("the duration gap", () => {
  it("takes funds withheld off both sides", () => {
    const moneyYears = 760 * 8 - 648 * 12;
    const expected = { assets: 760, liabilities: 648, gap: moneyYears / 760 };
    const durations = { netAssetDuration: moneyYears / 112, surplusDuration: moneyYears / 80 };
    expectCase(gapOf(STATEMENT), { ...expected, ...durations }, 1e-12);
  });

  it("gives the published 2019 surplus duration from its inputs", () => {
    const gap = gapOf({ assetsMarket: 4.23999e12, durationGap: -2.84767, surplus: 4.6626e11 });
    expect(gap.surplusDuration.toFixed(1)).toBe("-25.9");
    expect(Math.round((0.01 * exposure(gap)) / 1e9)).toBe(-121);
  });

  it.each([
    [{ assetsMarket: 700, hiddenReserves: -50 }, HOLDINGS, 700],
    [{ hiddenReserves: -50 }, HOLDINGS, 950],
    [{}, HOLDINGS, 900],
    [{}, { ...HOLDINGS, hasBothValues: false }, 1000],
    [{}, null, 1000],
  ])("finds the assets' market value from %o", (stored, holdings, expected) => {
    const given = figures({ assetsBook: 1000, ...stored }, holdings);
    expect(durationGap(given, 8).assets).toBe(expected);
    expect(assetsAreAtBook(given)).toBe(expected === 1000);
  });

  it("falls back on the filing's net reserve", () => {
    expect(gapOf({ assetsBook: 1000 }).liabilities).toBe(450);
  });

  it("says why a result is missing", () => {
    expect(gapOf({}).gap).toMatchObject({ reason: "MISSING_INPUT", message: expect.stringContaining("assetsBook") });
    expect(gapOf({ assetsMarket: 1000, fundsWithheld: 10 }).gap.message).toContain("assetsBook");
    expect(gapOf({ ...STATEMENT, fundsWithheld: 1000 }).gap.reason).toBe("NON_POSITIVE_VALUE");
    expect(gapOf({ assetsBook: 450 }).netAssetDuration.reason).toBe("NON_POSITIVE_EQUITY");
    expect(gapOf({ assetsBook: 450 }).surplusDuration.message).toContain("surplus");
    expect(gapOf({ ...STATEMENT, surplus: 0 }).surplusDuration.reason).toBe("NON_POSITIVE_EQUITY");
  });

  it("is the same for an insurer split in two, and for a portfolio of one", () => {
    const property = fc.property(between(0.05, 0.95), between(2, 15), (share, assetDuration) => {
      const part = (scale) =>
        gapOf(Object.fromEntries(Object.entries(STATEMENT).map(([name, v]) => [name, v * scale])), assetDuration);
      expectCase(addGaps([part(share), part(1 - share)]), part(1), 1e-10);
      expect(addGaps([part(share)])).toEqual(part(share));
    });
    fc.assert(property, { seed: 7 });
  });

  it("counts an insurer without net assets in a portfolio, and one without a surplus in all but its duration", () => {
    const [sound, insolvent] = [gapOf(STATEMENT), gapOf({ assetsBook: 440 })];
    const both = addGaps([sound, insolvent]);
    expectClose(both.netAssetDuration, (1200 * 8 - 1098 * 12) / 102);
    expectClose(both.surplusDuration, sound.surplusDuration);
  });
});

describe("the franchise", () => {
  it("has the duration that completes the equity's", () => {
    const { value, duration } = franchise([{ marketCap: 150, equityDuration: -6, netAssets: 100, exposure: -2000 }]);
    expect([value, duration]).toEqual([50, 22]);
    const none = franchise([{ marketCap: 100, equityDuration: -6, netAssets: 100, exposure: -2000 }]);
    expect(none.duration.reason).toBe("ZERO_DENOMINATOR");
  });
});

describe("rate scenarios", () => {
  const flows = fc
    .array(fc.tuple(between(0.1, 60), between(1, 100)), { minLength: 1, maxLength: 10 })
    .map((pairs) => ({ times: pairs.map(([time]) => time), values: pairs.map(([, value]) => value) }));

  it("revalue two zero bonds exactly", () => {
    const sides = { assets: { times: [5], values: [100] }, liabilities: { times: [20], values: [90] } };
    const scenario = rateScenario(sides, shiftsAtKeys({ shift: -0.01, keyRateShifts: [{ tenor: 20, shift: -0.01 }] }));
    expectClose(scenario.netAssetChange, 100 * Math.expm1(0.05) - 90 * Math.expm1(0.4));
    expectClose(scenario.firstOrderChange, 5 - 36);
  });

  it("agree with each key rate's gap for a small shift", () => {
    const property = fc.property(flows, flows, (assets, liabilities) => {
      const value = sumBy(assets.values, (each) => each);
      for (const { tenor, gap } of keyRateGaps({ assets, liabilities })) {
        const change = (shift) =>
          rateScenario({ assets, liabilities }, shiftsAtKeys({ keyRateShifts: [{ tenor, shift }] })).netAssetChange;
        expectCase((change(-1e-6) - change(1e-6)) / 2e-6 / value, gap, 1e-6);
      }
    });
    fc.assert(property, { seed: 7 });
  });

  it.each([
    [{}, /Give a shift/],
    [{ shift: 1 }, /write 1% as 0.01/],
    [{ keyRateShifts: [{ tenor: 7, shift: 0.01 }] }, /not a key tenor/],
    [{ keyRateShifts: [5, 5].map((tenor) => ({ tenor, shift: 0.01 })) }, /twice/],
  ])("refuse %j", (move, message) => {
    expect(() => shiftsAtKeys(move)).toThrow(message);
  });
});
