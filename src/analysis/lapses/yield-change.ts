import { yearEnd } from "../../math/dates.js";
import { lastAtMost } from "../../math/interpolate.js";
import { isUnavailable, unavailable, type Unavailable } from "../../methods/unavailable.js";
import { zeroRate } from "../../methods/yield-curve/zero-curve.js";
import { curvesOn } from "../curves/curve-history.js";
import { storedCurves } from "../curves/stored-curves.js";
import { insurersOf, insurerYearsOf } from "../facts/insurers.js";
import { seriesOf } from "../facts/series.js";
import type { Snapshot } from "../snapshot.js";

/** Where each currency's 10-year government yield is looked for, in order. */
const SOURCES = new Map([
  ["USD", { series: ["DGS10", "GS10"], curve: "UST" }],
  ["EUR", { series: ["IRLTLT01DEM156N"], curve: "BUND" }],
]);

const TENOR = 10;

type YearEndYield = (year: number) => number | undefined;

/** The last value in December. */
async function fromSeries(snapshot: Snapshot, name: string): Promise<YearEndYield> {
  const series = await seriesOf(snapshot, name);
  if (isUnavailable(series) || series.unit !== "RATE") return () => undefined;
  return (year) => {
    const last = lastAtMost(series.dates, yearEnd(year));
    return series.dates[last]?.startsWith(`${year}-12`) ? series.values[last] : undefined;
  };
}

async function fromCurve(snapshot: Snapshot, name: string, years: readonly number[]): Promise<YearEndYield> {
  const curves = await curvesOn(await storedCurves(snapshot, name), years.map(yearEnd));
  const yields = new Map(
    curves.flatMap((curve, i) => (isUnavailable(curve) ? [] : [[years[i], zeroRate(curve, TENOR)]])),
  );
  return (year) => yields.get(year);
}

/** The year's change in the 10-year government yield of each insurer's currency. Both ends come from one source. */
export async function yieldChanges(
  snapshot: Snapshot,
): Promise<(insurerId: string, year: number) => number | Unavailable> {
  const [insurers, insurerYears] = await Promise.all([insurersOf(snapshot), insurerYearsOf(snapshot)]);
  const years = [...new Set([...insurerYears.values()].flat().flatMap((year) => [year - 1, year]))].sort();
  const yields = new Map<string, YearEndYield[]>();
  for (const [currency, { series, curve }] of SOURCES) {
    const sources = [...series.map((name) => fromSeries(snapshot, name)), fromCurve(snapshot, curve, years)];
    yields.set(currency, await Promise.all(sources));
  }

  return (insurerId, year) => {
    const currency = insurers.get(insurerId)?.currency ?? "";
    for (const yieldAt of yields.get(currency) ?? []) {
      const [opening, closing] = [yieldAt(year - 1), yieldAt(year)];
      if (opening !== undefined && closing !== undefined) return closing - opening;
    }
    const sources = SOURCES.get(currency);
    const options = sources ? `the series ${sources.series.join(" or ")}, the ${sources.curve} curve, or ` : "";
    return unavailable(
      "NO_SERIES",
      `There is no ${currency} 10-year yield for the ends of ${year - 1} and ${year}. Import ${options}yieldChange as a figure.`,
    );
  };
}
