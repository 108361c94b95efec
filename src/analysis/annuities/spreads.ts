import type { IsoDate } from "../../math/dates.js";
import { lastAtMost } from "../../math/interpolate.js";
import { type Curve, zeroRateOn } from "../../methods/annuities/curve.js";
import { DEFAULT_CURVE } from "../../methods/liabilities/assumptions.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { curvesOn, type DatedCurve } from "../curves/curve-history.js";
import { namedCurves } from "../curves/named-curves.js";
import type { Snapshot } from "../snapshot.js";

type TreasuryOn = (date: IsoDate) => DatedCurve | Unavailable;

/** The last Treasury curve, or other named curve, on or before each of the dates. */
export async function treasuryCurves(
  snapshot: Snapshot,
  name: string | null | undefined,
  dates: readonly IsoDate[],
): Promise<TreasuryOn> {
  const distinct = [...new Set(dates)].sort();
  const curves = await curvesOn(await namedCurves(snapshot, name ?? DEFAULT_CURVE), distinct);
  return (date) => curves[lastAtMost(distinct, date)];
}

/** Positive where the insurer borrows more cheaply than the Treasury. */
export function spreadAt(annuity: Curve, treasury: Curve, horizon: number): number {
  return zeroRateOn(treasury, horizon) - zeroRateOn(annuity, horizon);
}
