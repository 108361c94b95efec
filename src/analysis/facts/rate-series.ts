import { yearOf } from "../../math/dates.js";
import { groupBy } from "../../math/group.js";
import { mean } from "../../math/sum.js";
import { isUnavailable, unavailable, type Unavailable } from "../../methods/unavailable.js";
import { type Series, loadSeries } from "./series.js";
import { cached, type Snapshot } from "../snapshot.js";

function notRates(name: string): Unavailable {
  return unavailable("NO_SERIES", `The series "${name}" is not stored as rates. Import it again with --rate-unit.`);
}

export async function loadRateSeries(snapshot: Snapshot, name: string): Promise<Series | Unavailable> {
  const series = await loadSeries(snapshot, name);
  return isUnavailable(series) || series.unit === "RATE" ? series : notRates(name);
}

/** A stored series of rates by year: its mean, and its last value if that is of December. Empty if it is not stored. */
export const loadYearlyRates = cached({ method: "yearly-rates", reads: ["series"] }, async (snapshot, name: string) => {
  const series = await loadSeries(snapshot, name);
  const [means, closes] = [new Map<number, number>(), new Map<number, number>()];
  if (isUnavailable(series)) return { means, closes };
  if (series.unit !== "RATE") return notRates(name);
  const { dates, values } = series;
  for (const [year, rows] of groupBy(dates.keys(), (row) => yearOf(dates[row]))) {
    const last = rows[rows.length - 1];
    means.set(year, mean(rows.map((row) => values[row])));
    if (dates[last] >= `${year}-12-01`) closes.set(year, values[last]);
  }
  return { means, closes };
});
