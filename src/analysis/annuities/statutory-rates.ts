import { type PassThrough, statutoryPassThrough } from "../../methods/annuities/pass-through.js";
import {
  type CorporateAverage,
  corporateAverages,
  FIRST_ANNUITY_YEAR,
  FIRST_LIFE_YEAR,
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
import { loadRateSeries } from "../facts/rate-series.js";
import { cached, type Snapshot } from "../snapshot.js";
import { count } from "../../math/format.js";

/**
 * The law uses Moody's average corporate yield. The mean of these two is close to it, and free. From 1955 on, it
 * gives 74 of 75 official life rates; from 1990 only 20 of 39, since each rate is carried over from the year before.
 */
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
    const found = await Promise.all(names.map((name) => loadRateSeries(snapshot, name)));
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

/** Why a year of issue has no rate whatever the yields, or null. */
export function beforeFormula(year: number, forLife: boolean): Unavailable | null {
  const [first, product] = forLife ? [FIRST_LIFE_YEAR, "life insurance"] : [FIRST_ANNUITY_YEAR, "immediate annuities"];
  if (year >= first) return null;
  return unavailable(
    "NO_RATE",
    `The formula gives no rate for ${product} issued before ${first}: statutes fixed those rates.`,
  );
}

/** Measured against the official rates in the tests on real data. */
const STAND_IN =
  "The mean of AAA and BAA stands in for Moody's average yield, which the law uses. A rate can be off by 0.0025, and a " +
  "life rate by 0.005: for 2021 and guarantees over 20 years it gives 3.50% against the official 3.00%. Give Moody's " +
  "own means as averages for the official rates.";

export function statutoryWarnings(
  { series, averages, guaranteeYears, from }: StatutoryRateRequest,
  rates: readonly StatutoryRate[],
): string[] {
  if (rates.length === 0) return [];
  const standIn = !averages && (series ?? CORPORATE_SERIES).every((name) => CORPORATE_SERIES.includes(name));
  const assumed = rates.filter(({ carryOverAssumed }) => carryOverAssumed).map(({ year }) => year);
  return [
    standIn && STAND_IN,
    assumed.length > 0 &&
      `The carry-over is assumed for ${count(assumed.length, "year")} from ${assumed[0]} to ${assumed.at(-1)}, whose rates ` +
        `can be off by 0.0025 or more. The law starts it in ${FIRST_LIFE_YEAR}: give yields from July 1976 on, without a gap.`,
    typeof from === "number" && beforeFormula(from, typeof guaranteeYears === "number")?.message,
  ].filter((warning) => typeof warning === "string");
}

/** By year of issue. */
export async function computeStatutoryRates(
  snapshot: Snapshot,
  { guaranteeYears, series, averages, from, to }: StatutoryRateRequest,
): Promise<StatutoryRate[] | Unavailable> {
  atMostOne({ series, averages }, "series", "averages");
  const yields = averages ? checkedAverages(averages) : await storedAverages(snapshot, series ?? CORPORATE_SERIES);
  const forLife = typeof guaranteeYears === "number";
  const tooEarly = typeof to === "number" && beforeFormula(to, forLife);
  if (tooEarly) return tooEarly;
  if (isUnavailable(yields)) return yields;
  const rates = forLife ? lifeInsuranceRates(yields, guaranteeYears) : immediateAnnuityRates(yields);
  const chosen = rates.filter(({ year }) => year >= (from ?? year) && year <= (to ?? year));
  if (chosen.length > 0) return chosen;
  if (rates.length > 0) {
    const span = `${rates[0].year} to ${rates[rates.length - 1].year}`;
    return unavailable("NO_SERIES", `The corporate yields give no rate in these years. They span ${span}.`);
  }
  const last = yields.at(-1);
  return (
    (last && beforeFormula(last.year + (forLife ? 1 : 0), forLife)) ??
    unavailable(
      "NO_SERIES",
      `No year has corporate yields for all ${forLife ? 36 : 12} months to June. Import a longer series.`,
    )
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
  const series = await loadRateSeries(snapshot, treasurySeries);
  return isUnavailable(series) ? series : trailingMeans([series], 12, 12);
}

/** Only years with a Treasury rate in all twelve months count. */
export async function estimateStatutoryPassThrough(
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
