import { describe, expect, it } from "vitest";
import {
  corporateAverages,
  immediateAnnuityRates,
  lifeInsuranceRates,
} from "../../../src/methods/annuities/statutory-rate.js";
import { expectClose } from "../../support/close.js";
import { csvRows } from "../../support/fixtures.js";
import { describeRealData, realPath } from "../../support/real-data.js";

const steady = (year: number, rate: number) => ({ year, twelveMonths: rate, thirtySixMonths: rate });

describe("the statutory reserve rate", () => {
  it("rounds an annuity's rate to the nearest quarter point", () => {
    expect(
      immediateAnnuityRates([steady(2000, 0.08), steady(2001, 0.0815), steady(2002, 0.082)]).map(({ rate }) => rate),
    ).toEqual([0.07, 0.07, 0.0725]);
  });

  it("keeps a life rate until the formula moves half a point, and starts afresh after a gap", () => {
    const averages = [steady(2000, 0.06), steady(2001, 0.065), steady(2002, 0.07), steady(2004, 0.075)];
    expect(lifeInsuranceRates(averages, 10).map(({ year, rate }) => [year, rate])).toEqual([
      [2001, 0.045],
      [2002, 0.045],
      [2003, 0.05],
      [2005, 0.0525],
    ]);
  });

  it("starts the carry-over in 1980, and gives no rate before a formula applied", () => {
    const averages = [
      steady(1977, 0.08),
      steady(1978, 0.08),
      steady(1979, 0.085),
      steady(1980, 0.08),
      steady(1981, 0.08),
    ];
    expect(lifeInsuranceRates(averages, 10)).toMatchObject(
      [1980, 1981, 1982].map((year) => ({ year, rate: 0.0575, carryOverAssumed: false })),
    );
    expect(immediateAnnuityRates(averages)).toMatchObject([{ year: 1981 }]);
  });

  it("marks the carry-over of a later start as assumed, until every possible start gives the same rate", () => {
    const rates = lifeInsuranceRates(
      [0.06, 0.06, 0.065, 0.09, 0.09].map((rate, i) => steady(2000 + i, rate)),
      10,
    );
    expect(rates.map(({ carryOverAssumed }) => carryOverAssumed)).toEqual([true, true, true, false, false]);
  });

  it("averages by month, over the series, and only over whole years to June", () => {
    const dates = Array.from({ length: 30 }, (_, i) => new Date(Date.UTC(2000, i, 1)).toISOString().slice(0, 10));
    const low = { dates, values: dates.map(() => 0.04) };
    const twiceInMay = { dates: [...dates, "2001-05-15"], values: [...dates.map(() => 0.06), 0.3] };
    const averages = corporateAverages([low, twiceInMay]);
    expect(averages).toMatchObject([{ year: 2001, thirtySixMonths: null }, { year: 2002 }]);
    expectClose(averages[0].twelveMonths, 0.055);
  });
});

describeRealData("the official life rates", () => {
  it.each([
    ["life_guarantee_up_to_10y", 10],
    ["life_guarantee_over_10y_to_20y", 20],
    ["life_guarantee_over_20y", 21],
  ])("follow from Moody's averages for 1982 to 1996: %s", (series, guaranteeYears) => {
    const rows = csvRows(realPath("us/rates/valuation-rates.csv"));
    const official = (name: string, year: number) =>
      Number(rows.find((row) => row.series === name && Number(row.year) === year)?.percent) / 100;
    const averages = Array.from({ length: 17 }, (_, i) => ({
      year: 1979 + i,
      twelveMonths: official("moodys_12m_average_to_june", 1979 + i),
      thirtySixMonths: official("moodys_36m_average_to_june", 1979 + i),
    }));
    const rates = lifeInsuranceRates(averages, guaranteeYears).filter(({ year }) => year >= 1982);
    expect(rates).toHaveLength(15);
    for (const { year, rate } of rates) expectClose(rate, official(series, year), 1e-12, String(year));
  });
});

describeRealData("the mean of AAA and BAA as a stand-in", () => {
  const GUARANTEES = { life_guarantee_up_to_10y: 10, life_guarantee_over_10y_to_20y: 20, life_guarantee_over_20y: 21 };

  function compared(...endings: string[]) {
    const series = ["AAA", "BAA"].map((name) => {
      const rows = endings.flatMap((ending) => csvRows(realPath(`us/curves/fred/${name}${ending}.csv`)));
      const byDate = new Map(rows.map((row) => [String(Object.values(row)[0]), Number(row[name]) / 100]));
      return { dates: [...byDate.keys()], values: [...byDate.values()] };
    });
    const all = csvRows(realPath("us/rates/valuation-rates.csv")).flatMap((row) => {
      const guarantee = GUARANTEES[row.series];
      const ours =
        guarantee &&
        lifeInsuranceRates(corporateAverages(series), guarantee).find(({ year }) => year === Number(row.year));
      return ours ? { ...ours, guarantee, off: Math.round(400 * ours.rate - 4 * Number(row.percent)) } : [];
    });
    return { count: all.length, wrong: all.filter(({ off }) => off !== 0) };
  }

  it("misses only 2021 with yields from 1955", () => {
    expect(compared("-old-header", "")).toMatchObject({
      count: 75,
      wrong: [{ year: 2021, guarantee: 21, rate: 0.035, off: 2 }],
    });
  });

  it("misses the long guarantees by a quarter point with yields from 1990", () => {
    const { count, wrong } = compared("");
    expect([count, wrong.length]).toEqual([39, 19]);
    for (const { guarantee, off } of wrong) expect([guarantee, Math.abs(off)]).toEqual([21, 1]);
  });
});
