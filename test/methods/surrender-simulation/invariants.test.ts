import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sum, sumBy } from "../../../src/math/sum.js";
import { calibrate } from "../../../src/methods/surrender-simulation/calibration.js";
import { withOverrides } from "../../../src/methods/surrender-simulation/checks.js";
import { Curve, discountFactor, shortRateFor } from "../../../src/methods/surrender-simulation/curve.js";
import { DEFAULTS } from "../../../src/methods/surrender-simulation/defaults.js";
import { highest, Markets } from "../../../src/methods/surrender-simulation/markets.js";
import { OUTPUTS } from "../../../src/methods/surrender-simulation/outputs.js";
import { Policies } from "../../../src/methods/surrender-simulation/policies.js";
import { tiltWeights } from "../../../src/methods/surrender-simulation/tilt.js";
import { Valuation } from "../../../src/methods/surrender-simulation/valuation.js";
import { BalanceSheet } from "../../../src/methods/surrender-simulation/year.js";
import { expectClose } from "../../support/close.js";
import { anyParameters, anySeed, between } from "./support.js";

const holds = (property) => fc.assert(property, { seed: 8, numRuns: 25 });

/** Steps a balance sheet along one random path, yielding each year that does not fail. */
function* years(parameters, seed) {
  const sheet = new BalanceSheet(parameters);
  for (const market of new Markets(parameters).draw(seed, 0)) {
    const before = new BalanceSheet(parameters);
    before.restore(sheet);
    const flows = sheet.passYear(market);
    if (!flows) return;
    yield { before, sheet, market, figures: { ...flows, ...sheet.position() } };
  }
}

const holdings = ({ ladders, stocks, realEstate }) => [
  ...ladders.flatMap(({ face, price, book }) => [...face].map((f, i) => ({ market: f * price[i], book: book[i] }))),
  stocks,
  realEstate,
];

describe("on any path", () => {
  test("holdings sum to the assets, trades to the cash, and no book value exceeds market", () => {
    holds(
      fc.property(anyParameters, anySeed, (parameters, seed) => {
        for (const { before, sheet, market, figures } of years(parameters, seed)) {
          const cash = figures.freeCashFlowRatio * before.assets.value - figures.fireSaleCost;
          const after = holdings(sheet.assets);
          expectClose(
            sumBy(after, (holding) => holding.market),
            figures.assets,
          );
          expectClose(figures.assetsBeforeCash + cash, figures.assets);
          expect(after.filter(({ book, market }) => !(book <= market * (1 + 1e-12)))).toEqual([]);

          before.curve.moveTo(market.shortRate);
          before.assets.passYear(market);
          const trades = holdings(before.assets).map((holding, i) => after[i].market - holding.market);
          expect(sum(trades)).toBeCloseTo(cash, 7);
        }
      }),
    );
  });

  test("cash values change by interest and premiums, less maturities and surrenders", () => {
    holds(
      fc.property(anyParameters, anySeed, (parameters, seed) => {
        for (const { before, figures } of years(parameters, seed)) {
          const { cashValue, surrenderRate, guarantee } = before.policies;
          const leaving = cashValue.map((value, i) => surrenderRate[i] * value);
          const interest = cashValue.map(
            (value, i) => (value - leaving[i]) * Math.max(guarantee[i], figures.profitRate),
          );
          const change = sum(interest) + figures.premiums - figures.maturities - sum(leaving);
          expectClose(figures.cashValue, sum(cashValue) + change);
        }
      }),
    );
  });

  test("matching holds the ratio of the two durations while every target is in reach", () => {
    const issuers = DEFAULTS.issuers.map((issuer) => ({ ...issuer, duration: 5 }));
    const parameters = withOverrides({ strategy: "DURATION_MATCHING", issuers });
    const first = new BalanceSheet(parameters).position();
    holds(
      fc.property(anySeed, (seed) => {
        for (const { figures } of years(parameters, seed)) {
          expectClose(figures.bondDuration / figures.liabilityDuration, first.bondDuration / first.liabilityDuration);
        }
      }),
    );
  });

  test("without price impact, only money depends on the market's size", () => {
    holds(
      fc.property(anyParameters, anySeed, between(0.01, 100), (parameters, seed, scale) => {
        const [one, other] = [1, scale].map(
          (size) => [...years({ ...parameters, priceImpact: 0, marketSize: 1000 * size }, seed)].at(-1).figures,
        );
        for (const { name, unit } of OUTPUTS) {
          expect(other[name] / (unit === "money" ? scale : 1), name).toBeCloseTo(one[name], 8);
        }
      }),
    );
  });
});

describe("on a flat curve", () => {
  const flat = (theta, more = {}) => withOverrides({ sigma: 0, r0: theta, theta, ...more });

  test("every zero rate is the mean, and new coupons add the spread", () => {
    holds(
      fc.property(between(-0.02, 0.1), anySeed, (theta, seed) => {
        const [{ sheet, market }] = years(flat(theta), seed);
        for (const rate of sheet.curve.rate.subarray(1)) expect(rate).toBeCloseTo(Math.expm1(theta), 13);
        sheet.assets.ladders.forEach(({ coupon }, i) => {
          expect(coupon.at(-1)).toBeCloseTo(Math.expm1(theta) + market.spreads[i], 13);
        });
      }),
    );
  });

  test("a cohort credited the market rate is worth its cash value, with a duration in closed form", () => {
    holds(
      fc.property(between(0, 0.1), between(0.01, 0.9), fc.integer({ min: 1, max: 40 }), (theta, lambda, n) => {
        const parameters = flat(theta, { penalty: 0 });
        const y = Math.expm1(theta);
        const valuation = new Valuation(parameters, new Curve(parameters));
        valuation.update({
          cashValue: new Float64Array(40).fill(7, n - 1, n),
          guarantee: new Float64Array(40).fill(y / 2),
          surrenderRate: new Float64Array(40).fill(lambda),
          profitRates: new Float64Array(10).fill(y),
        });
        expectClose(valuation.value, 7);
        expectClose(valuation.duration, ((1 - lambda) * (1 - (1 - lambda) ** n)) / (lambda * (1 + y)));
      }),
    );
  });

  test.each([
    [0.0316, 0.246],
    [0.01225, 0.063],
  ])("new policies credited 3.16%% surrender, at a rate of %f, with probability %f", (y, expected) => {
    const parameters = flat(Math.log1p(y));
    expect(new Policies(parameters, new Curve(parameters)).surrenderRate[39]).toBeCloseTo(expected, 3);
  });
});

test("calibration meets all three targets at once", () => {
  holds(
    fc.property(between(0, 0.05), between(0.005, 0.3), between(3, 11), (guarantee, rate, duration) => {
      const targets = { targetGuarantee: guarantee, targetSurrenderRate: rate, targetBondDuration: duration };
      const { parameters, missed } = calibrate(withOverrides(targets));
      const { policies, assets } = new BalanceSheet(parameters);
      expect(missed).toEqual([]);
      expect(policies.meanOf(policies.guarantee)).toBeCloseTo(guarantee, 12);
      expectClose(policies.meanOf(policies.surrenderRate), rate);
      expectClose(assets.bondDuration(), duration);
    }),
  );
});

test("a target out of reach is reported with the nearest value", () => {
  const [missed] = calibrate(withOverrides({ targetBondDuration: 25 })).missed;
  expect(missed).toMatchObject({ name: "targetBondDuration", target: 25 });
  expectClose(
    missed.reached,
    new BalanceSheet(calibrate(withOverrides({ targetBondDuration: 99 })).parameters).assets.bondDuration(),
  );
  expect(missed.reached).toBeLessThan(20);
});

test("weights tilt as far as they can towards a duration out of reach", () => {
  const weights = new Float64Array(2);
  tiltWeights(Float64Array.of(1, 2), 3, weights);
  expectClose(weights[1] / weights[0], Math.exp(5));
  tiltWeights(Float64Array.of(1, 2), 0.5, weights);
  expectClose(weights[1] / weights[0], Math.exp(-5));
});

test("the curve tends to that of a random walk as mean reversion vanishes", () => {
  const { logRate } = new Curve(withOverrides({ kappa: 1e-12, r0: 0.03, sigma: 0.01 }));
  expectClose(logRate[30], 0.03 - (0.01 * 30) ** 2 / 6);
});

test("the short rate solved from a 10-year rate gives it back", () => {
  expectClose(new Curve({ ...DEFAULTS, r0: shortRateFor(0.025, DEFAULTS) }).logRate[10], 0.025);
  expect(discountFactor(1, 3)).toBe(0.125);
});

test("the tail keeps the highest rates, and the earlier of equal ones", () => {
  expect([...highest(Float64Array.of(2, 1, 2, 2, 5), 3)]).toEqual([0, 2, 4]);
});
