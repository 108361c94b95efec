import { annuityCurveAdvice } from "../../methods/annuities/curve-advice.js";
import type { CurvesOnDate, PassThrough } from "../../methods/annuities/pass-through.js";
import { isUnavailable, reasonOrNull, type Unavailable, unavailable } from "../../methods/unavailable.js";
import { threads } from "../../runtime/threads.js";
import { loadCurveSpans } from "../curves/stored-curves.js";
import { cached, type Snapshot } from "../snapshot.js";
import type { AnnuityCurve, CurveChoice } from "./annuity-curve.js";
import { annuityCurves } from "./market-curves.js";
import { passThroughTask } from "./pass-through-task.js";
import { treasuryCurves } from "./spreads.js";

interface PassThroughRequest extends CurveChoice {
  readonly horizons: readonly number[];
  readonly insurer?: string | null;
  readonly treasuryCurve?: string | null;
  readonly levelInteraction?: boolean | null;
}

interface HorizonPassThrough extends PassThrough {
  readonly horizon: number;
  /** The first of the curves, which tells their name and mortality. */
  readonly sample?: AnnuityCurve;
  /** Dates that have quotes or an annuity curve, and no usable curve or no Treasury curve. */
  readonly droppedDates: readonly string[];
}

async function noCurves(snapshot: Snapshot): Promise<Unavailable> {
  const advice = annuityCurveAdvice(await loadCurveSpans(snapshot), "annuityCurve");
  return unavailable("NO_QUOTES", `There is no annuity curve for these dates. ${advice}`);
}

export const estimatePassThrough = cached(
  { method: "pass-through", reads: ["quotes", "mortality", "curves", "figures", "filings", "insurers", "names"] },
  async (snapshot, request: PassThroughRequest): Promise<HorizonPassThrough[]> => {
    const curves = await annuityCurves(snapshot, request.insurer ?? null, request);
    const treasuryOn = await treasuryCurves(
      snapshot,
      request.treasuryCurve,
      curves.map(({ date }) => date),
    );
    const dates: CurvesOnDate[] = [];
    const dropped = new Map<string, Unavailable | null>();
    for (const { date, curve: annuity } of curves) {
      const treasury = treasuryOn(date);
      if (isUnavailable(annuity) || isUnavailable(treasury))
        dropped.set(date, reasonOrNull(annuity) ?? reasonOrNull(treasury));
      else dates.push({ date, annuity, treasury });
    }
    const { horizons, levelInteraction } = request;
    const why = dates.length > 0 ? null : ([...dropped.values()].at(0) ?? (await noCurves(snapshot)));
    const fits = why
      ? horizons.map(() => ({ observations: 0, fit: why }))
      : await threads.run(passThroughTask, { dates, horizons, levelInteraction: levelInteraction ?? false });
    return fits.map((fit, i) => ({
      ...fit,
      horizon: horizons[i],
      sample: curves.at(0),
      droppedDates: [...dropped.keys()],
    }));
  },
);
