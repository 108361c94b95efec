import type { IsoDate } from "../../math/dates.js";
import { groupBy } from "../../math/group.js";
import { lastAtMost } from "../../math/interpolate.js";
import { unavailable, type Unavailable } from "../../methods/unavailable.js";
import { curveDateFor, OLDEST_CURVE_DAYS } from "../../methods/curves/curve-date.js";
import { meanCurve, type ZeroCurve } from "../../methods/curves/zero-curve.js";

export interface DatedCurve extends ZeroCurve {
  readonly name: string;
  readonly date: IsoDate;
  /** Absent for a curve that is estimated rather than stored. */
  readonly sourceId?: number;
  readonly bootstrapped?: boolean;
}

/** The curves that share a name, stored or estimated. Only those asked for are loaded. */
export interface CurveHistory {
  readonly name: string;
  /** Ascending; empty for an unknown name. */
  readonly dates: readonly IsoDate[];
  /** The curves of some of those dates, in the order given. */
  readonly load: (dates: readonly IsoDate[]) => Promise<readonly DatedCurve[]>;
  /** A sentence on how to get more of them. */
  readonly advice: string;
}

function noCurve({ name, dates, advice }: CurveHistory, when: string, date: IsoDate): Unavailable {
  const nearest = dates[Math.max(lastAtMost(dates, date), 0)];
  const stored = dates.length === 0 ? "none is stored" : `the nearest is of ${nearest}`;
  return unavailable("NO_CURVE", `There is no ${name} yield curve ${when}: ${stored}. ${advice}`);
}

/** For each date, the last curve on or before it, if that is recent enough. */
export async function curvesOn(
  history: CurveHistory,
  dates: readonly IsoDate[],
): Promise<(DatedCurve | Unavailable)[]> {
  const found = dates.map((date) => curveDateFor(history.dates, date));
  const loaded = await history.load([...new Set(found.filter((date) => date !== undefined))]);
  const byDate = new Map<IsoDate | undefined, DatedCurve>(loaded.map((curve) => [curve.date, curve]));
  return dates.map(
    (date, i) => byDate.get(found[i]) ?? noCurve(history, `for ${date} or the ${OLDEST_CURVE_DAYS} days before`, date),
  );
}

/** The mean within each month, then over the months that have a curve. */
export async function yearAverage(
  history: CurveHistory,
  year: number,
): Promise<(ZeroCurve & { months: number }) | Unavailable> {
  const curves = await history.load(history.dates.filter((date) => date.startsWith(`${year}-`)));
  if (curves.length === 0) return noCurve(history, `in ${year}`, `${year}-01-01`);
  const months = Array.from(groupBy(curves, ({ date }) => date.slice(0, 7)).values(), (days) => meanCurve(days));
  return { ...meanCurve(months), months: months.length };
}
