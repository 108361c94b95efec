import { dayNumber, type IsoDate, yearEnd, yearOf } from "../../math/dates.js";
import { groupBy } from "../../math/group.js";
import { ascending, quantile } from "../../math/quantile.js";
import { mean, sumBy } from "../../math/sum.js";
import type { YearlyValue } from "./language/yearly.js";

export interface DatedValue {
  readonly date: IsoDate;
  readonly value: number;
}

const LEAST_REACH_DAYS = 31;
const HOLIDAY_DAYS = 7;

/**
 * One value a year from values in date order. A year that the values cover only in part has none, since the mean or
 * sum of a few months would pass for the year's.
 */
export function summariseYears(
  points: readonly DatedValue[],
  { summary, from }: Pick<YearlyValue, "summary" | "from">,
): Map<number, number> {
  const reach = reachOf(points);
  const years = groupBy(points, ({ date }) => yearOf(date));
  const running = runningSums(years, from);
  const result = new Map<number, number>();
  for (const [year, own] of years) {
    const [first, last] = [own[0], own[own.length - 1]];
    const starts = dayNumber(first.date) - dayNumber(yearEnd(year - 1)) <= reach;
    const ends = dayNumber(yearEnd(year)) - dayNumber(last.date) <= reach;
    // Events come at uneven times, so only the two ends of their record can cut a year short.
    const [recordStarts, recordEnds] = [starts || years.has(year - 1), ends || years.has(year + 1)];
    const months = [...groupBy(own, ({ date }) => date.slice(0, 7)).values()].map((month) => month.map(valueOf));
    const value = {
      yearEnd: ends ? last.value : undefined,
      yearMean: starts && ends ? mean(months.map(mean)) : undefined,
      monthEndMean: starts && ends ? mean(months.map((month) => month[month.length - 1])) : undefined,
      yearSum: recordStarts && recordEnds ? sumBy(own, valueOf) : undefined,
      runningSum: recordEnds ? running.get(year) : undefined,
    }[summary];
    if (value !== undefined) result.set(year, value);
  }
  return result;
}

function valueOf({ value }: DatedValue): number {
  return value;
}

/** How many days one value stands for: a month for daily data, a year for yearly data. */
function reachOf(points: readonly DatedValue[]): number {
  const gaps = points.slice(1).map(({ date }, i) => dayNumber(date) - dayNumber(points[i].date));
  return gaps.length === 0 ? Infinity : Math.max(LEAST_REACH_DAYS, quantile(ascending(gaps), 0.75) + HOLIDAY_DAYS);
}

/** They stop at the first year without values. */
function runningSums(years: ReadonlyMap<number, readonly DatedValue[]>, from = Math.min(...years.keys())) {
  const sums = new Map<number, number>();
  for (let year = from; years.has(year); year++) {
    sums.set(year, (sums.get(year - 1) ?? 0) + sumBy(years.get(year) ?? [], valueOf));
  }
  return sums;
}
