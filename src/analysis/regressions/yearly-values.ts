import { yearOf } from "../../math/dates.js";
import type { YearlyValue } from "../../methods/regressions/language/yearly.js";
import { type DatedValue, summariseYears } from "../../methods/regressions/yearly-summary.js";
import { isUnavailable, unavailable, type Unavailable } from "../../methods/unavailable.js";
import { zeroRate } from "../../methods/curves/zero-curve.js";
import { FACT_KINDS } from "../../store/fact-tables.js";
import type { CurveHistory } from "../curves/curve-history.js";
import { namedCurves } from "../curves/named-curves.js";
import { yearEndRates } from "../curves/year-end-rates.js";
import { loadSeries } from "../facts/series.js";
import { cached, type Snapshot } from "../snapshot.js";

type ByYear = ReadonlyMap<number, number>;

/** A stored series, or one tenor of a curve, as one value a year. */
export const loadYearlyValues = cached(
  { method: "yearly-values", reads: FACT_KINDS },
  (snapshot, wanted: YearlyValue): Promise<ByYear | Unavailable> =>
    wanted.tenor === undefined ? ofSeries(snapshot, wanted) : ofCurve(snapshot, wanted, wanted.tenor),
);

async function ofSeries(snapshot: Snapshot, wanted: YearlyValue): Promise<ByYear | Unavailable> {
  const { summary, source } = wanted;
  const series = await loadSeries(snapshot, source);
  if (!isUnavailable(series)) {
    const points = series.dates.map((date, i) => ({ date, value: series.values[i] }));
    return summariseYears(points, wanted);
  }
  if ((await namedCurves(snapshot, source)).dates.length === 0) return series;
  return unavailable("NO_SERIES", `"${source}" is a curve, so it needs a tenor, as in ${summary}("${source}", 10).`);
}

async function ofCurve(snapshot: Snapshot, wanted: YearlyValue, tenor: number): Promise<ByYear | Unavailable> {
  const history = await namedCurves(snapshot, wanted.source);
  if (history.dates.length === 0) {
    return unavailable("NO_CURVE", `No yield curve "${wanted.source}" is stored. ${history.advice}`);
  }
  const years = [...new Set(history.dates.map(yearOf))];
  if (wanted.summary !== "yearEnd") return summariseYears(await everyDay(history, years, tenor), wanted);
  // The same curves as liabilities are valued on.
  return yearEndRates(history, years, tenor);
}

/** A year at a time, since decades of daily curves in one read would hold up other requests. */
async function everyDay(history: CurveHistory, years: readonly number[], tenor: number): Promise<DatedValue[]> {
  const points: DatedValue[] = [];
  for (const year of years) {
    const curves = await history.load(history.dates.filter((date) => yearOf(date) === year));
    points.push(...curves.map((curve) => ({ date: curve.date, value: zeroRate(curve, tenor) })));
  }
  return points;
}
