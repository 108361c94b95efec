import type { Derivation } from "../../methods/balance-sheet/figures.js";
import { isUnavailable, type Unavailable } from "../../methods/unavailable.js";
import { loadYearlyRates } from "../facts/rate-series.js";
import type { Snapshot } from "../snapshot.js";

export async function yearlyMeans(
  snapshot: Snapshot,
  name: string,
): Promise<ReadonlyMap<number, number> | Unavailable> {
  const rates = await loadYearlyRates(snapshot, name);
  return isUnavailable(rates) ? rates : rates.means;
}

/** A rate that is the same for all insurers need not be stored for each: a series of its name stands in. */
export async function fromRateSeries(snapshot: Snapshot, name: string): Promise<(year: number) => Derivation> {
  const rates = await loadYearlyRates(snapshot, name);
  const formula = `the last December value of a series of rates named ${name}`;
  return (year) => ({
    name,
    formula,
    from: [],
    value: () => (isUnavailable(rates) ? rates : (rates.closes.get(year) ?? null)),
  });
}
