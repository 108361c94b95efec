import { yearOf } from "../../math/dates.js";
import { groupBy } from "../../math/group.js";
import { mean } from "../../math/sum.js";
import type { Derivation } from "../../methods/balance-sheet/figures.js";
import { isUnavailable, unavailable, type Unavailable } from "../../methods/unavailable.js";
import { seriesOf } from "../facts/series.js";
import { cached, type Snapshot } from "../snapshot.js";

/** A stored series of rates by year: its mean, and its last value if that is of December. Empty if it is not stored. */
const yearlyRatesOf = cached({ method: "yearly-rates", reads: ["series"] }, async (snapshot, name: string) => {
  const series = await seriesOf(snapshot, name);
  const [means, closes] = [new Map<number, number>(), new Map<number, number>()];
  if (isUnavailable(series)) return { means, closes };
  if (series.unit !== "RATE") {
    return unavailable("NO_SERIES", `The series "${name}" is not stored as rates. Import it again with --rate-unit.`);
  }
  const { dates, values } = series;
  for (const [year, rows] of groupBy(dates.keys(), (row) => yearOf(dates[row]))) {
    const last = rows[rows.length - 1];
    means.set(year, mean(rows.map((row) => values[row])));
    if (dates[last] >= `${year}-12-01`) closes.set(year, values[last]);
  }
  return { means, closes };
});

export async function yearlyMeans(
  snapshot: Snapshot,
  name: string,
): Promise<ReadonlyMap<number, number> | Unavailable> {
  const rates = await yearlyRatesOf(snapshot, name);
  return isUnavailable(rates) ? rates : rates.means;
}

/** A rate that is the same for all insurers need not be stored for each: a series of its name stands in. */
export async function fromRateSeries(snapshot: Snapshot, name: string): Promise<(year: number) => Derivation> {
  const rates = await yearlyRatesOf(snapshot, name);
  const formula = `the last December value of a series of rates named ${name}`;
  return (year) => ({
    name,
    formula,
    from: [],
    value: () => (isUnavailable(rates) ? rates : (rates.closes.get(year) ?? null)),
  });
}
