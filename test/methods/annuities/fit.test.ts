import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../../src/math/random.js";
import { type Curve, forwardRateOn, zeroRateError, zeroRateOn } from "../../../src/methods/annuities/curve.js";
import { fitCurve } from "../../../src/methods/annuities/fit.js";
import { marketCurve } from "../../../src/methods/annuities/market.js";
import { offersIn } from "../../../src/methods/annuities/offer.js";
import { flagReturns } from "../../../src/methods/annuities/screen.js";
import type { Quote } from "../../../src/methods/annuities/terms.js";
import { valueOrNull } from "../../../src/methods/unavailable.js";
import { flatCurve } from "../../../src/methods/curves/zero-curve.js";
import { pricedOn, quoteOf } from "../../support/annuities.js";
import { expectClose } from "../../support/close.js";
import { csvRows, fixtureJson, fixturePath } from "../../support/fixtures.js";

const HORIZONS = [0, 1, 5, 10, 20, 30, 50];
const offerIn2020 = offersIn(2020, {});
const fit2020 = (quotes: Quote[]) => fitCurve(quotes.map(offerIn2020));
const curveOf = (quotes: Quote[]) => valueOrNull(fit2020(quotes).curve)!;
const SLOPED: Curve = { coefficients: [0.02, 0.025, 0.035, 0.04, 0.042], covariance: null };
const MENU = [
  ...[5, 10, 15, 20, 25, 30].map((certainYears) => quoteOf({ product: "PERIOD_CERTAIN", certainYears })),
  ...(["M", "F"] as const).flatMap((sex) =>
    [55, 60, 65, 70, 75, 80, 85].flatMap((age) =>
      [0, 10, 20].map((certainYears) => quoteOf({ sex, age, certainYears })),
    ),
  ),
].map((quote) => pricedOn(SLOPED, quote));

function referenceQuote(row: Record<string, string>) {
  return quoteOf({
    product: row.product as Quote["product"],
    sex: (row.sex || null) as Quote["sex"],
    age: Number(row.age),
    certainYears: Number(row.certain_years),
    deferralYears: Number(row.deferral_years),
    increase: Number(row.increase),
    secondSex: (row.second_sex || null) as Quote["sex"],
    secondAge: Number(row.second_age),
    survivorShare: Number(row.survivor_share),
    premium: Number(row.premium),
    monthlyIncome: Number(row.monthly_income),
  });
}

const anyQuote = fc
  .record({
    product: fc.constantFrom("PERIOD_CERTAIN", "LIFE", "JOINT"),
    sex: fc.constantFrom("M", "F"),
    age: fc.integer({ min: 30, max: 95 }),
    certainYears: fc.integer({ min: 1, max: 30 }),
    deferralYears: fc.integer({ min: 0, max: 15 }),
    increase: fc.constantFrom(0, 0.03),
    secondSex: fc.constant("F"),
    secondAge: fc.integer({ min: 30, max: 95 }),
  })
  .map(quoteOf);

describe("fitCurve", () => {
  it("matches an independent implementation on simulated quotes", () => {
    const rows = csvRows(fixturePath("annuities/quotes.csv"));
    for (const expected of fixtureJson("annuities/annuity-curves.json")) {
      const quotes = rows.filter((row) => row.insurer_id === expected.insurer && row.date === expected.date);
      const fit = fitCurve(quotes.map(referenceQuote).map(offersIn(Number(expected.date.slice(0, 4)), {})));
      const curve = valueOrNull(fit.curve)!;
      expect(fit.quoteCount).toBe(expected.quotes);
      expect(fit.pricingError).toBeCloseTo(expected.pricingError, 9);
      expected.horizons.forEach((horizon: number, i: number) => {
        expectClose(zeroRateOn(curve, horizon), expected.zeroRates[i], 1e-6);
        if (expected.standardErrors) expectClose(zeroRateError(curve, horizon), expected.standardErrors[i], 1e-6);
        else expect(zeroRateError(curve, horizon)).toBeNull();
      });
    }
  });

  it("gives back any flat curve, negative ones included", () => {
    const rates = fc.double({ min: -0.049, max: 0.2, noNaN: true });
    const property = fc.property(fc.array(anyQuote, { minLength: 1, maxLength: 8 }), rates, (quotes, rate) => {
      const curve = curveOf(quotes.map((quote) => pricedOn(flatCurve(rate), quote)));
      for (const horizon of HORIZONS) expect(zeroRateOn(curve, horizon)).toBeCloseTo(rate, 8);
    });
    fc.assert(property, { seed: 5, numRuns: 100 });
  });

  it("gives back a flat curve from a cash refund", () => {
    const quote = pricedOn(flatCurve(0.03), quoteOf({ product: "CASH_REFUND", increase: 0.02, deferralYears: 3 }));
    expect(zeroRateOn(curveOf([quote]), 10)).toBeCloseTo(0.03, 9);
  });

  it("is unchanged when each premium and its income are scaled together", () => {
    const quotes = [...MENU.slice(0, 9), pricedOn(SLOPED, quoteOf({ product: "CASH_REFUND" }))];
    const expected = curveOf(quotes);
    const scales = fc.array(fc.double({ min: 1e-4, max: 1e6, noNaN: true }), { minLength: 10, maxLength: 10 });
    const property = fc.property(scales, (by) => {
      const curve = curveOf(
        quotes.map((q, i) => ({ ...q, premium: q.premium * by[i], monthlyIncome: q.monthlyIncome * by[i] })),
      );
      for (const horizon of HORIZONS) expect(zeroRateOn(curve, horizon)).toBeCloseTo(zeroRateOn(expected, horizon), 10);
    });
    fc.assert(property, { seed: 6, numRuns: 30 });
  });

  it("has 95% intervals that hold the true rate about as often as they claim", () => {
    const random = new Random(7);
    const covered = Array.from({ length: 200 }, () => {
      const curve = curveOf(
        MENU.map((quote) => ({ ...quote, premium: quote.premium * (1 + 0.005 * random.normal()) })),
      );
      return Math.abs(zeroRateOn(curve, 10) - zeroRateOn(SLOPED, 10)) < 1.96 * zeroRateError(curve, 10)!;
    });
    expect(covered.filter(Boolean).length).toBeGreaterThanOrEqual(184);
  });

  it("leaves out a yearly income typed as monthly, and still reports it", () => {
    const fit = fit2020([...MENU, { ...MENU[9], monthlyIncome: 6000 }]);
    expect(fit).toMatchObject({ quoteCount: 48, curve: curveOf(MENU) });
    expect(fit.quotes[48].flag).toBe("IMPLAUSIBLE_RETURN");
    expectClose(fit.quotes[48].pricingError, 11, 0.01);
  });

  it("gives a reason when no quote is usable", () => {
    const fit = fit2020([quoteOf({ monthlyIncome: 6000 }), quoteOf({ monthlyIncome: 1e-300 })]);
    expect(fit).toMatchObject({ curve: { reason: "NO_QUOTES" }, quoteCount: 0, pricingError: null });
  });

  it("compares with the median only among three or more plausible returns", () => {
    expect(flagReturns([0.02, 0.09])).toEqual([null, null]);
    expect(flagReturns([0.02, 0.03, 0.09])).toEqual([null, null, "FAR_FROM_MEDIAN"]);
    expect(flagReturns([0.02, 0.7, null])).toEqual([null, "IMPLAUSIBLE_RETURN", "IMPLAUSIBLE_RETURN"]);
  });
});

describe("a curve's forward rate", () => {
  const stored = { tenors: [1, 10, 30], zeroRates: [0.01, 0.03, 0.035] };

  it.each([0.5, 7, 22, 45])("is the slope of t·z(t) at %d years", (t) => {
    for (const curve of [SLOPED, stored]) {
      const slope = ((t + 1e-5) * zeroRateOn(curve, t + 1e-5) - (t - 1e-5) * zeroRateOn(curve, t - 1e-5)) / 2e-5;
      expect(forwardRateOn(curve, t)).toBeCloseTo(slope, 8);
    }
  });
});

describe("marketCurve", () => {
  const member = (rate: number, annuityPremiums: number | null, annuityReserves: number | null) => ({
    curve: flatCurve(rate),
    annuityPremiums,
    annuityReserves,
  });

  it.each([
    [[member(0.02, 3, 1), member(0.06, 1, 3)], "ANNUITY_PREMIUMS", 0.03],
    [[member(0.02, 3, 1), member(0.06, 0, 3)], "ANNUITY_PREMIUMS", 0.02],
    [[member(0.02, 3, 1), member(0.06, null, 3)], "ANNUITY_RESERVES", 0.05],
    [[member(0.02, 3, 1), member(0.06, -1, null)], "EQUAL", 0.04],
    [[member(0.02, 0, 0), member(0.06, 0, 0)], "EQUAL", 0.04],
  ])("takes the first weights that serve every insurer (case %#)", (members, weighting, rate) => {
    const market = marketCurve(members);
    expect(market.weighting).toBe(weighting);
    expectClose(zeroRateOn(market.curve, 10), rate);
  });

  it("has the error of a mean of independent fits", () => {
    const fitted = { curve: curveOf(MENU), annuityPremiums: null, annuityReserves: null };
    const { curve } = marketCurve([fitted, fitted, fitted, fitted]);
    expectClose(zeroRateError(curve, 10), zeroRateError(fitted.curve, 10)! / 2);
    expect(zeroRateError(marketCurve([fitted, { ...fitted, curve: SLOPED }]).curve, 10)).toBeNull();
  });
});
