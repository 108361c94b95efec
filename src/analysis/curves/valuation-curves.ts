import { type IsoDate, yearEnd, yearOf } from "../../math/dates.js";
import type { ResolvedAssumptions } from "../../methods/liabilities/assumptions.js";
import { isUnavailable, type Unavailable } from "../../methods/unavailable.js";
import { flatCurve, shiftCurve, type ZeroCurve } from "../../methods/curves/zero-curve.js";
import type { Snapshot } from "../snapshot.js";
import { curvesOn, yearAverage } from "./curve-history.js";
import { namedCurves } from "./named-curves.js";

/** The curve that a statement year is valued on, shift included. */
export interface ValuationCurve extends ZeroCurve {
  /** Null for a flat rate. */
  readonly name: string | null;
  /** Null for a flat rate or a year's average. */
  readonly date: IsoDate | null;
  /** For an average, how many months it is over. */
  readonly months?: number;
  readonly sourceId?: number;
}

async function unshifted(snapshot: Snapshot, assumptions: ResolvedAssumptions, years: readonly number[]) {
  const { flatRate, curve: name, curveDate, curveTiming } = assumptions;
  if (flatRate !== null) return years.map(() => ({ ...flatCurve(flatRate), name: null, date: null }));
  const history = await namedCurves(snapshot, name);
  const dates = years.map((year) => curveDate ?? yearEnd(year));
  if (curveTiming === "YEAR_END") return curvesOn(history, dates);
  const averages = await Promise.all(dates.map((date) => yearAverage(history, yearOf(date))));
  return averages.map((average) => (isUnavailable(average) ? average : { ...average, name, date: null }));
}

/** By statement year. May read any kind of fact. */
export async function valuationCurves(
  snapshot: Snapshot,
  assumptions: ResolvedAssumptions,
  years: readonly number[],
): Promise<ReadonlyMap<number, ValuationCurve | Unavailable>> {
  const curves = await unshifted(snapshot, assumptions, years);
  return new Map(
    curves.map((curve, i) => [
      years[i],
      isUnavailable(curve) ? curve : { ...curve, ...shiftCurve(curve, assumptions.shift) },
    ]),
  );
}
