import { yearEnd } from "../../math/dates.js";
import { isUnavailable } from "../../methods/unavailable.js";
import { zeroRate } from "../../methods/curves/zero-curve.js";
import { type CurveHistory, curvesOn } from "./curve-history.js";

/** The name of each currency's government curve. */
export const GOVERNMENT_CURVES: ReadonlyMap<string, string> = new Map([
  ["USD", "UST"],
  ["EUR", "BUND"],
]);

/** One tenor's zero rate at the end of each of the years that have a curve then. */
export async function yearEndRates(
  history: CurveHistory,
  years: readonly number[],
  tenor: number,
): Promise<Map<number, number>> {
  const curves = await curvesOn(history, years.map(yearEnd));
  return new Map(curves.flatMap((curve, i) => (isUnavailable(curve) ? [] : [[years[i], zeroRate(curve, tenor)]])));
}
