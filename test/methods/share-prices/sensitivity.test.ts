import { describe, expect, it } from "vitest";
import { dateOfDay, dayNumber } from "../../../src/math/dates.js";
import { Random } from "../../../src/math/random.js";
import { weeklyReturns } from "../../../src/methods/share-prices/periods.js";
import { addRiskFree, commonTradingDays, compound } from "../../../src/methods/share-prices/returns.js";
import { eventSensitivity, rollingSensitivity } from "../../../src/methods/share-prices/sensitivity.js";
import { expectClose } from "../../support/close.js";

const MONDAY = dayNumber("2018-01-01");
const DATES = Array.from({ length: 3 * 364 }, (_, day) => day)
  .filter((day) => day % 7 < 5)
  .map((day) => dateOfDay(MONDAY + day));

const random = new Random(7);
const RATES = DATES.map(() => 0.03 + 0.0005 * random.normal());
const EXCESS = DATES.map(() => 0.01 * random.normal());
const RISK_FREE = { dates: DATES, values: DATES.map(() => 0.0001) };

const MARKET = compound(addRiskFree({ dates: DATES, values: EXCESS }, RISK_FREE));

/** A share priced every `step` days up to a Friday, whose excess return is exactly this mix of the market's and the bond's. */
function share(marketBeta, treasuryBeta, step = 1) {
  const priced = [...DATES.keys()].filter((i) => i % step === step - 1);
  const values = priced.map((i) => {
    if (i < step) return 0;
    const [before, riskFree] = [i - step, 1.0001 ** step];
    const days = dayNumber(DATES[i]) - dayNumber(DATES[before]);
    const bond = Math.exp(-10 * (RATES[i] - RATES[before]) + (RATES[before] * days) / 365.25);
    const market = MARKET.values[i] / MARKET.values[before];
    return riskFree - 1 + marketBeta * (market - riskFree) + treasuryBeta * (bond - riskFree);
  });
  return compound({ dates: priced.map((i) => DATES[i]), values });
}

const marketOf = (...shares) => ({
  shares: shares.map((each) => (each.index ? each : { index: each, weight: 1 })),
  market: MARKET,
  riskFree: compound(RISK_FREE),
  tenYearRate: { dates: DATES, values: RATES },
});

const only = ({ dates, values }, keep) => ({
  dates: dates.filter(keep),
  values: values.filter((_, i) => keep(dates[i])),
});

const rolling = (market, end) => rollingSensitivity({ market, ends: [end], weeks: 104 })[0];

describe("rolling share-price sensitivity", () => {
  it("finds the betas that a share's weekly returns were made from", () => {
    const { betas, observations, to } = rolling(marketOf(share(1.2, -0.7, 5)), "2020-12-27");
    expect([observations, to]).toEqual([104, "2020-12-25"]);
    expectClose(betas.market.estimate, 1.2);
    expectClose(betas.equityDuration, -7);
  });

  it("gives a basket the weighted mean of its members' betas", () => {
    const basket = marketOf({ index: share(1, 0), weight: 3 }, { index: share(0, 1, 5), weight: 1 });
    const { betas } = rolling(basket, "2020-12-27");
    expectClose(betas.market.estimate, 0.75);
    expectClose(betas.treasury.estimate, 0.25);
  });

  it("leaves out a week that has not closed by the end", () => {
    expect(rolling(marketOf(share(1, 0)), "2020-07-01")).toMatchObject({ to: "2020-06-26", observations: 104 });
  });

  it("closes a week on its last common day, and takes no return across a missing week", () => {
    const traded = (date) => date !== "2018-01-12" && !(date >= "2018-01-22" && date <= "2018-01-26");
    const returns = weeklyReturns(commonTradingDays(marketOf(only(share(1, 0), traded))));
    expect(returns.slice(0, 3).map(({ date }) => date)).toEqual(["2018-01-11", "2018-01-19", "2018-02-09"]);
    for (const each of returns) expectClose(each.share, each.market, 1e-8);
  });

  it("needs half the window, and serves no stale one", () => {
    const market = marketOf(share(1, 0));
    expect(rolling(market, "2019-01-06").betas.reason).toBeUndefined();
    expect(rolling(market, "2018-12-30")).toMatchObject({ observations: 51, betas: { reason: "TOO_FEW" } });
    expect(rolling(market, "2030-12-31").betas.message).toContain("from 2018-01-12 to 2020-12-25");
  });
});

describe("share-price sensitivity on event days", () => {
  const events = DATES.filter((_, i) => i % 31 === 5);

  it("finds exact betas, and lists the dates that have no return", () => {
    const dates = [...events, events[0], "2018-01-06", "2018-01-01"];
    const { betas, observations, skipped } = eventSensitivity({ market: marketOf(share(1.5, -0.6)), dates });
    expectClose(betas.market.estimate, 1.5);
    expectClose(betas.treasury.estimate, -0.6);
    expect([observations, skipped]).toEqual([events.length, ["2018-01-01", "2018-01-06"]]);
  });

  it("never takes a week's return for a day's", () => {
    const weekly = share(1, 0, 5);
    expect(eventSensitivity({ market: marketOf(weekly), dates: weekly.dates }).betas.reason).toBe("TOO_FEW");
  });
});
