import { dateOfDay, dayNumber, type IsoDate, monthEnd, yearOf } from "../../math/dates.js";
import { Refusal } from "../../runtime/refusal.js";
import { SHARE_PRICE_LIMITS } from "./sensitivity.js";

export type Step = "WEEK" | "MONTH" | "QUARTER" | "YEAR";

const MONTHS = { MONTH: 1, QUARTER: 3, YEAR: 12 };
const A_SUNDAY = dayNumber("1970-01-04");

/** The ends of weeks, months, quarters or years, from one day through another. */
export function windowEnds(from: IsoDate, to: IsoDate, step: Step): IsoDate[] {
  if (from > to) throw new Refusal(`from is ${from}, after to, ${to}.`);
  const firstSunday = A_SUNDAY + 7 * Math.ceil((dayNumber(from) - A_SUNDAY) / 7);
  const endOf = (n: number) =>
    step === "WEEK" ? dateOfDay(firstSunday + 7 * n) : monthEnd(yearOf(from), (n + 1) * MONTHS[step]);
  const ends: IsoDate[] = [];
  for (let n = 0; dayNumber(endOf(n)) <= dayNumber(to); n++) {
    if (endOf(n) >= from && ends.push(endOf(n)) > SHARE_PRICE_LIMITS.dates) {
      throw new Refusal(
        `That is more than the limit of ${SHARE_PRICE_LIMITS.dates} windows. Choose a longer step or fewer years.`,
      );
    }
  }
  return ends;
}
