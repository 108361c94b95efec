import type { IsoDate } from "../../math/dates.js";
import { DEFAULT_CURVE } from "../../methods/liabilities/assumptions.js";
import { didYouMean } from "../../runtime/suggest.js";
import { readCurveDates, readCurveSpans } from "../../store/read/catalogues.js";
import { selectFacts } from "../../store/read/select.js";
import { cached, type Snapshot } from "../snapshot.js";
import type { CurveHistory, DatedCurve } from "./curve-history.js";

export const loadCurveSpans = cached({ method: "curve-spans", reads: ["curves"] }, ({ db, revision }) =>
  readCurveSpans(db, revision),
);

const curveDatesOf = cached({ method: "curve-dates", reads: ["curves"] }, ({ db, revision }, name: string) =>
  readCurveDates(db, revision, name),
);

const curvesAt = cached(
  { method: "curves", reads: ["curves"] },
  async ({ db, revision }, name: string, dates: readonly IsoDate[]): Promise<DatedCurve[]> => {
    if (dates.length === 0) return [];
    const curves = await selectFacts(db, "curves", revision, {
      columns: ["name", "date", "tenors", "zeroRates", "sourceId", "bootstrapped"],
      where: { name, date: dates, insurerId: null },
    });
    const byDate = new Map(curves.map((curve) => [curve.date, curve]));
    return dates.flatMap((date) => byDate.get(date) ?? []);
  },
);

/** The stored market-wide curves of a name. */
export async function storedCurves(snapshot: Snapshot, name: string): Promise<CurveHistory> {
  const dates = await curveDatesOf(snapshot, name);
  const known =
    dates.length > 0 ? [] : (await loadCurveSpans(snapshot)).map((span) => span.name).filter((other) => other !== name);
  const advice =
    name === DEFAULT_CURVE
      ? "Import the Federal Reserve's zero-curve file or Treasury's par yields for that year, or assume a flatRate."
      : `Import a file that has it.${didYouMean(name, known)}`;
  return { name, dates, advice, load: (some) => curvesAt(snapshot, name, some) };
}
