import { type PassThrough, statutoryPassThrough } from "../../methods/annuities/pass-through.js";
import {
  type CorporateAverage,
  corporateAverages,
  immediateAnnuityRates,
  lifeInsuranceRates,
  type StatutoryRate,
  trailingMeans,
} from "../../methods/annuities/statutory-rate.js";
import { isAvailable } from "../../methods/balance-sheet/combine.js";
import { DEFAULT_CURVE } from "../../methods/liabilities/assumptions.js";
import { atMostOne, between } from "../../methods/ranges.js";
import { isUnavailable, type Unavailable, unavailable } from "../../methods/unavailable.js";
import { zeroRate } from "../../methods/curves/zero-curve.js";
import { Refusal } from "../../runtime/refusal.js";
import { yearAverage } from "../curves/curve-history.js";
import { storedCurves } from "../curves/stored-curves.js";
import { rateSeriesOf } from "../facts/rate-series.js";
import { cached, type Snapshot } from "../snapshot.js";

/** The law uses Moody's average corporate yield. The mean of these two is close to it, and free. */
export const CORPORATE_SERIES = ["AAA", "BAA"];

const MOST_SERIES = 10;
const HIGHEST_YIELD = 0.5;

interface StatutoryRateRequest {
  /** Of life insurance; absent for immediate annuities. */
  readonly guaranteeYears?: number | null;
  readonly series?: readonly string[] | null;
  readonly averages?: readonly CorporateAverage[] | null;
  /** Years of issue. */
  readonly from?: number | null;
  readonly to?: number | null;
}

const storedAverages = cached(
  { method: "corporate-averages", reads: ["series"] },
  async (snapshot, names: readonly string[]) => {
    between("The number of series", names.length, 1, MOST_SERIES);
    const found = await Promise.all(names.map((name) => rateSeriesOf(snapshot, name)));
    return found.find(isUnavailable) ?? corporateAverages(found.filter(isAvailable));
  },
);

function checkedAverages(averages: readonly CorporateAverage[]): CorporateAverage[] {
  const sorted = averages
    .map((average) => ({ ...average, thirtySixMonths: average.thirtySixMonths ?? null }))
    .sort((a, b) => a.year - b.year);
  sorted.forEach(({ year, twelveMonths, thirtySixMonths }, i) => {
    if (year === sorted[i - 1]?.year) throw new Refusal(`The averages give ${year} twice.`);
    if (Math.max(Math.abs(twelveMonths), Math.abs(thirtySixMonths ?? 0)) > HIGHEST_YIELD) {
      throw new Refusal(`An average for ${year} is outside ±${HIGHEST_YIELD}. Rates are fractions: write 9% as 0.09.`);
    }
  });
  return sorted;
}

/** By year of issue. */
export async function statutoryRatesOf(
  snapshot: Snapshot,
  { guaranteeYears, series, averages, from, to }: StatutoryRateRequest,
): Promise<StatutoryRate[] | Unavailable> {
  atMostOne({ series, averages }, "series", "averages");
  const yields = averages ? checkedAverages(averages) : await storedAverages(snapshot, series ?? CORPORATE_SERIES);
  if (isUnavailable(yields)) return yields;
  const forLife = typeof guaranteeYears === "number";
  const rates = forLife ? lifeInsuranceRates(yields, guaranteeYears) : immediateAnnuityRates(yields);
  const chosen = rates.filter(({ year }) => year >= (from ?? year) && year <= (to ?? year));
  if (chosen.length > 0) return chosen;
  if (rates.length > 0) {
    const span = `${rates[0].year} to ${rates[rates.length - 1].year}`;
    return unavailable("NO_SERIES", `The corporate yields give no rate in these years. They span ${span}.`);
  }
  return unavailable(
    "NO_SERIES",
    `No year has corporate yields for all ${forLife ? 36 : 12} months to June. Import a longer series.`,
  );
}

const curveYearMeans = cached(
  { method: "curve-year-means", reads: ["curves"] },
  async (snapshot, name: string, horizon: number, years: readonly number[]) => {
    const history = await storedCurves(snapshot, name);
    const means = new Map<number, number>();
    let missing: Unavailable | undefined;
    for (const year of years) {
      const average = await yearAverage(history, year);
      if (isUnavailable(average)) missing = average;
      else if (average.months === 12) means.set(year, zeroRate(average, horizon));
    }
    return means.size === 0 && missing ? missing : means;
  },
);

interface TreasuryChoice {
  readonly horizon: number;
  readonly treasuryCurve?: string | null;
  readonly treasurySeries?: string | null;
}

async function treasuryYearMeans(
  snapshot: Snapshot,
  { horizon, treasuryCurve, treasurySeries }: TreasuryChoice,
  years: readonly number[],
) {
  atMostOne({ treasuryCurve, treasurySeries }, "treasuryCurve", "treasurySeries");
  if (!treasurySeries) return curveYearMeans(snapshot, treasuryCurve ?? DEFAULT_CURVE, horizon, years);
  const series = await rateSeriesOf(snapshot, treasurySeries);
  return isUnavailable(series) ? series : trailingMeans([series], 12, 12);
}

/** Only years with a Treasury rate in all twelve months count. */
export async function statutoryPassThroughOf(
  snapshot: Snapshot,
  rates: readonly StatutoryRate[] | Unavailable,
  choice: TreasuryChoice,
): Promise<PassThrough> {
  if (isUnavailable(rates)) return { observations: 0, fit: rates };
  const means = await treasuryYearMeans(
    snapshot,
    choice,
    rates.map(({ year }) => year),
  );
  return isUnavailable(means) ? { observations: 0, fit: means } : statutoryPassThrough(rates, means);
}
