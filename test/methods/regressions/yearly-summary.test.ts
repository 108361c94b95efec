import { describe, expect, it } from "vitest";
import { dateOfDay, dayNumber } from "../../../src/math/dates.js";
import type { YearlySummary } from "../../../src/methods/regressions/language/yearly.js";
import { summariseYears } from "../../../src/methods/regressions/yearly-summary.js";

function byYear(values: Record<string, number>, summary: YearlySummary, from?: number) {
  const points = Object.entries(values).map(([date, value]) => ({ date, value }));
  return Object.fromEntries(summariseYears(points, { summary, from }));
}

describe("one value a year", () => {
  // The day of the month, daily from July 2018 to March 2020.
  const dates = Array.from({ length: 640 }, (_, i) => dateOfDay(dayNumber("2018-07-01") + i));
  const daily = Object.fromEntries(dates.map((date) => [date, Number(date.slice(8))]));

  it("leaves out years that are covered only in part", () => {
    expect(byYear(daily, "yearEnd")).toEqual({ 2018: 31, 2019: 31 });
    expect(byYear(daily, "yearMean")).toEqual({ 2019: expect.closeTo((365 / 12 + 1) / 2, 12) });
    expect(byYear(daily, "monthEndMean")).toEqual({ 2019: 365 / 12 });
    expect(byYear(daily, "yearSum")).toEqual({ 2019: 7 * 496 + 4 * 465 + 406 });
  });

  it("lets yearly and quarterly values stand for their periods, wherever they are dated", () => {
    expect(byYear({ "2018-01-01": 1, "2019-01-01": 2 }, "yearEnd")).toEqual({ 2018: 1, 2019: 2 });
    expect(byYear({ "2018-12-31": 1, "2019-12-31": 2 }, "yearMean")).toEqual({ 2018: 1, 2019: 2 });
    const quarterly = { "2018-01-01": 1, "2018-04-01": 2, "2018-07-01": 3, "2018-10-01": 6, "2019-01-01": 9 };
    expect(byYear(quarterly, "yearMean")).toEqual({ 2018: 3 });
  });

  it("runs a sum from a year, and never across a year without values", () => {
    const events = { "2016-03-01": 1, "2016-09-01": 2, "2017-06-01": 4, "2018-11-01": 8, "2020-11-01": 16 };
    expect(byYear(events, "runningSum")).toEqual({ 2016: 3, 2017: 7, 2018: 15 });
    expect(byYear(events, "runningSum", 2017)).toEqual({ 2017: 4, 2018: 12 });
    expect(byYear(events, "runningSum", 2010)).toEqual({});
  });
});
