import { describe, expect, it } from "vitest";
import { passThrough, statutoryPassThrough, yearApart } from "../../../src/methods/annuities/pass-through.js";
import { valueOrNull } from "../../../src/methods/unavailable.js";
import { flatCurve } from "../../../src/methods/curves/zero-curve.js";
import { expectClose } from "../../support/close.js";

const TREASURY = [0.05, 0.04, 0.06, 0.03, 0.035, 0.02];
const yearly = (annuity: readonly number[], treasury = TREASURY) =>
  annuity.map((rate, i) => ({ date: `${2000 + i}-06-30`, annuity: flatCurve(rate), treasury: flatCurve(treasury[i]) }));

describe("pass-through", () => {
  it("pairs a date with the one nearest to a year before, within 45 days", () => {
    const dates = ["2001-01-01", "2001-01-20", "2002-01-15", "2002-03-06", "2002-03-07"].map((date) => ({ date }));
    expect(yearApart(dates).map(({ earlier, later }) => [earlier.date, later.date])).toEqual([
      ["2001-01-20", "2002-01-15"],
      ["2001-01-20", "2002-03-06"],
    ]);
  });

  it("recovers a slope that depends on the earlier level", () => {
    const annuity = [0.04];
    for (let i = 1; i < 6; i++)
      annuity.push(annuity[i - 1] + 0.001 + (0.3 + 4 * TREASURY[i - 1]) * (TREASURY[i] - TREASURY[i - 1]));
    const fit = valueOrNull(passThrough(yearly(annuity), 10, true).fit)!;
    expectClose(fit.alpha.estimate, 0.001);
    expectClose(fit.beta.estimate, 0.3);
    expectClose(fit.gamma?.estimate, 4);
  });

  it("has Newey–West errors over one lag, times n ÷ (n − k)", () => {
    const annuity = [0.04, 0.037, 0.046, 0.036, 0.035, 0.031];
    const { alpha, beta } = valueOrNull(passThrough(yearly(annuity), 10).fit)!;
    const [xs, ys] = [TREASURY, annuity].map((rates) => rates.slice(1).map((rate, i) => rate - rates[i]));
    const centred = xs.map((x) => x - (TREASURY[5] - TREASURY[0]) / 5);
    const scores = xs.map((x, i) => centred[i] * (ys[i] - alpha.estimate - beta.estimate * x));
    const meat = scores.reduce((total, score, i) => total + score * (score + (scores[i - 1] ?? 0)), 0);
    expectClose(beta.standardError, Math.sqrt((meat * 5) / 3) / centred.reduce((total, x) => total + x * x, 0));
  });

  it("gives a reason for too few pairs, and for a Treasury rate that never moves", () => {
    expect(passThrough(yearly([0.04, 0.03, 0.05]), 10)).toMatchObject({ observations: 2, fit: { reason: "TOO_FEW" } });
    expect(
      passThrough(
        yearly(
          TREASURY,
          TREASURY.map(() => 0.03),
        ),
        10,
      ).fit,
    ).toMatchObject({ reason: "NO_VARIATION" });
  });

  it("takes no change in the statutory rate across a missing year", () => {
    const years = [2000, 2001, 2002, 2004, 2005, 2006];
    const rates = years.map((year, i) => ({
      year,
      referenceRate: 0,
      rate: TREASURY[i] / 4 + (year > 2003 ? 0.02 : 0),
    }));
    const { observations, fit } = statutoryPassThrough(rates, new Map(years.map((year, i) => [year, TREASURY[i]])));
    expect(observations).toBe(4);
    expectClose(valueOrNull(fit)?.beta.estimate, 0.25);
  });
});
