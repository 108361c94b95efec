import { yearEnd } from "../../math/dates.js";
import { lastAtMost } from "../../math/interpolate.js";
import { isUnavailable, unavailable, type Unavailable } from "../../methods/unavailable.js";
import { storedCurves } from "../curves/stored-curves.js";
import { GOVERNMENT_CURVES, yearEndRates } from "../curves/year-end-rates.js";
import { insurersOf, insurerYearsOf } from "../facts/insurers.js";
import { seriesOf } from "../facts/series.js";
import type { Snapshot } from "../snapshot.js";

/** The series in which each currency's 10-year government yield is looked for, before its curve. */
const SERIES = new Map([
  ["USD", ["DGS10", "GS10"]],
  ["EUR", ["IRLTLT01DEM156N"]],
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
  const yields = await yearEndRates(await storedCurves(snapshot, name), years, TENOR);
  return (year) => yields.get(year);
}

/** The year's change in the 10-year government yield of each insurer's currency. Both ends come from one source. */
export async function yieldChanges(
  snapshot: Snapshot,
): Promise<(insurerId: string, year: number) => number | Unavailable> {
  const [insurers, insurerYears] = await Promise.all([insurersOf(snapshot), insurerYearsOf(snapshot)]);
  const years = [...new Set([...insurerYears.values()].flat().flatMap((year) => [year - 1, year]))].sort();
  const yields = new Map<string, YearEndYield[]>();
  for (const [currency, curve] of GOVERNMENT_CURVES) {
    const series = SERIES.get(currency) ?? [];
    const sources = [...series.map((name) => fromSeries(snapshot, name)), fromCurve(snapshot, curve, years)];
    yields.set(currency, await Promise.all(sources));
  }

  return (insurerId, year) => {
    const currency = insurers.get(insurerId)?.currency ?? "";
    for (const yieldAt of yields.get(currency) ?? []) {
      const [opening, closing] = [yieldAt(year - 1), yieldAt(year)];
      if (opening !== undefined && closing !== undefined) return closing - opening;
    }
    const [series, curve] = [SERIES.get(currency), GOVERNMENT_CURVES.get(currency)];
    const options = series ? `the series ${series.join(" or ")}, the ${curve} curve, or ` : "";
    return unavailable(
      "NO_SERIES",
      `There is no ${currency} 10-year yield for the ends of ${year - 1} and ${year}. Import ${options}yieldChange as a figure.`,
    );
  };
}
