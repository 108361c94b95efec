import { unavailable, type Unavailable, valueOrNull } from "../../methods/unavailable.js";
import { storedCurves } from "../curves/stored-curves.js";
import { GOVERNMENT_CURVES, yearEndRates } from "../curves/year-end-rates.js";
import { loadInsurers, loadInsurerYears } from "../facts/insurers.js";
import { loadYearlyRates } from "../facts/rate-series.js";
import type { Snapshot } from "../snapshot.js";

/** The series in which each currency's 10-year government yield is looked for, before its curve. */
const SERIES = new Map([
  ["USD", ["DGS10", "GS10"]],
  ["EUR", ["IRLTLT01DEM156N"]],
]);
const TENOR = 10;

type YearEndYields = ReadonlyMap<number, number>;

async function fromSeries(snapshot: Snapshot, name: string): Promise<YearEndYields> {
  return valueOrNull(await loadYearlyRates(snapshot, name))?.closes ?? new Map();
}

/** The year's change in the 10-year government yield of each insurer's currency. Both ends come from one source. */
export async function yieldChanges(
  snapshot: Snapshot,
): Promise<(insurerId: string, year: number) => number | Unavailable> {
  const [insurers, insurerYears] = await Promise.all([loadInsurers(snapshot), loadInsurerYears(snapshot)]);
  const years = [...new Set([...insurerYears.values()].flat().flatMap((year) => [year - 1, year]))].sort();
  const yields = new Map<string, YearEndYields[]>();
  for (const [currency, curve] of GOVERNMENT_CURVES) {
    const series = SERIES.get(currency) ?? [];
    const ofSeries = await Promise.all(series.map((name) => fromSeries(snapshot, name)));
    yields.set(currency, [...ofSeries, await yearEndRates(await storedCurves(snapshot, curve), years, TENOR)]);
  }

  return (insurerId, year) => {
    const currency = insurers.get(insurerId)?.currency ?? "";
    for (const source of yields.get(currency) ?? []) {
      const [opening, closing] = [source.get(year - 1), source.get(year)];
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
