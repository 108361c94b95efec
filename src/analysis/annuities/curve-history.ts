import { toZeroCurve } from "../../methods/annuities/curve.js";
import { isUnavailable } from "../../methods/unavailable.js";
import type { CurveHistory } from "../curves/curve-history.js";
import type { Snapshot } from "../snapshot.js";
import { FITTED } from "./annuity-curve.js";
import { insurersCurveNames } from "./insurer-curves.js";
import { annuityCurves } from "./market-curves.js";
import type { MortalityChoice } from "./mortality.js";

const ADVICE =
  "Annuity curves exist only on the dates of their quotes: import more, or name one of those dates (for liabilities, assume a curveDate or YEAR_AVERAGE timing).";

/** The annuity curves that `name` means, if any: `ANNUITY` for the market's, `ANNUITY:12345` for one insurer's. */
export async function annuityCurveHistory(
  snapshot: Snapshot,
  name: string,
  mortality?: MortalityChoice | null,
): Promise<CurveHistory | undefined> {
  const annuityCurve = [FITTED, ...(await insurersCurveNames(snapshot))].find(
    (known) => name === known || name.startsWith(`${known}:`),
  );
  if (annuityCurve === undefined) return undefined;
  const insurerId = name === annuityCurve ? null : name.slice(annuityCurve.length + 1);
  const curves = await annuityCurves(snapshot, insurerId, { annuityCurve, mortality });
  const byDate = new Map(curves.flatMap(({ date, curve }) => (isUnavailable(curve) ? [] : [[date, curve] as const])));
  return {
    name,
    dates: [...byDate.keys()],
    advice: ADVICE,
    load: async (dates) =>
      dates.flatMap((date) => {
        const curve = byDate.get(date);
        return curve ? { name, date, ...toZeroCurve(curve) } : [];
      }),
  };
}
