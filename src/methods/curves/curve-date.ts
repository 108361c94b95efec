import { dayNumber, type IsoDate } from "../../math/dates.js";
import { lastAtMost } from "../../math/interpolate.js";

export const OLDEST_CURVE_DAYS = 31;

/** Of some curves' dates, ascending, the last on or before a date, if that is recent enough to stand for it. */
export function curveDateFor(dates: readonly IsoDate[], date: IsoDate): IsoDate | undefined {
  const last: IsoDate | undefined = dates[lastAtMost(dates, date)];
  return last !== undefined && dayNumber(date) - dayNumber(last) <= OLDEST_CURVE_DAYS ? last : undefined;
}
