import { dayNumber, type IsoDate } from "../../math/dates.js";
import { excessReturns, type ExcessReturns, type TradingDay } from "./returns.js";

export interface WeeklyReturns extends ExcessReturns {
  readonly week: number;
}

// A one-day return may bridge a day on which only bonds did not trade, and a closure of up to a week.
const MOST_SESSIONS = 2;
const MOST_DAYS = 7;

/** Weeks run from Monday to Sunday. Day 0 was a Thursday. */
const weekOf = (day: number) => Math.floor((day + 3) / 7);

/** Between the last trading days of adjacent weeks: the week after one with no trading day has no return. */
export function weeklyReturns(days: readonly TradingDay[]): WeeklyReturns[] {
  const closes = days.filter(({ day }, i) => i === days.length - 1 || weekOf(days[i + 1].day) !== weekOf(day));
  return closes.flatMap((close, i) => {
    const week = weekOf(close.day);
    return i > 0 && weekOf(closes[i - 1].day) === week - 1 ? { ...excessReturns(closes[i - 1], close), week } : [];
  });
}

/** The returns of the last `weeks` calendar weeks that have closed by `end`. */
export function windowEnding(returns: readonly WeeklyReturns[], end: IsoDate, weeks: number): WeeklyReturns[] {
  const endWeek = weekOf(dayNumber(end));
  const stillOpen = returns.some(({ week, date }) => week === endWeek && date > end);
  const last = stillOpen ? endWeek - 1 : endWeek;
  return returns.filter(({ week }) => week <= last && week > last - weeks);
}

/** The one-day returns of those `dates` that have one. Weekly or monthly data have none. */
export function eventReturns(days: readonly TradingDay[], dates: readonly IsoDate[]): ExcessReturns[] {
  if (!days.some(({ day }, i) => i > 0 && day - days[i - 1].day === 1)) return [];
  const events = new Set(dates);
  return days.flatMap((to, i) => {
    if (i === 0 || !events.has(to.date)) return [];
    const from = days[i - 1];
    return to.session - from.session <= MOST_SESSIONS && to.day - from.day <= MOST_DAYS ? excessReturns(from, to) : [];
  });
}
