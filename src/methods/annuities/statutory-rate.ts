import { yearOf, type DatedValues } from "../../math/dates.js";
import { groupBy } from "../../math/group.js";
import { mean } from "../../math/sum.js";

// The maximum valuation interest rates of the NAIC's Standard Valuation Law. All rates here are compounded yearly.

/** Means of a corporate bond yield over the months up to June of a year. */
export interface CorporateAverage {
  readonly year: number;
  readonly twelveMonths: number;
  readonly thirtySixMonths: number | null;
}

export interface StatutoryRate {
  /** The year of issue. */
  readonly year: number;
  /** The corporate yield R that enters the formula. */
  readonly referenceRate: number;
  readonly rate: number;
  /** Whether the rate depends on an earlier one that the yields do not give. */
  readonly carryOverAssumed: boolean;
}

/** The law starts the chain of life rates here, whenever a state adopted it. */
export const FIRST_LIFE_YEAR = 1980;

/** The formula dates from the amendments of 1980, and covers annuities from the year after a state adopted them. */
export const FIRST_ANNUITY_YEAR = 1981;

/** From this year of issue, VM-22 sets the rate for immediate annuities instead. */
export const FIRST_VM22_YEAR = 2018;

const QUARTER_POINTS = 400;
const JUNE = 6;

/** Keyed by 12·year + month. */
function monthlyMeans({ dates, values }: DatedValues): Map<number, number> {
  const months = groupBy(dates.keys(), (i) => 12 * yearOf(dates[i]) + Number(dates[i].slice(5, 7)));
  return new Map([...months].map(([month, rows]) => [month, mean(rows.map((i) => values[i]))]));
}

/** The mean of one or more series over the `length` months that end with month `last` of a year; null if one is missing. */
export function trailingMeans(series: readonly DatedValues[], last: number, length: number): Map<number, number> {
  const monthly = series.map(monthlyMeans);
  const means = new Map<number, number>();
  for (const end of monthly[0].keys()) {
    if ((end - last) % 12 !== 0) continue;
    const window = monthly.flatMap((months) => Array.from({ length }, (_, back) => months.get(end - back)));
    if (window.every((value) => value !== undefined)) means.set((end - last) / 12, mean(window));
  }
  return means;
}

/** For each year whose twelve months to June are in every one of the series. */
export function corporateAverages(series: readonly DatedValues[]): CorporateAverage[] {
  const longer = trailingMeans(series, JUNE, 36);
  return [...trailingMeans(series, JUNE, 12)].map(([year, twelveMonths]) => ({
    year,
    twelveMonths,
    thirtySixMonths: longer.get(year) ?? null,
  }));
}

/** Rounded first to nine places, so that an exact half always goes up. */
const toQuarterPoints = (rate: number) => Math.round(Number((rate * QUARTER_POINTS).toFixed(9)));

export function immediateAnnuityRates(averages: readonly CorporateAverage[]): StatutoryRate[] {
  return averages
    .filter(({ year }) => year >= FIRST_ANNUITY_YEAR)
    .map(({ year, twelveMonths }) => ({
      carryOverAssumed: false,
      year,
      referenceRate: twelveMonths,
      rate: toQuarterPoints(0.03 + 0.8 * (twelveMonths - 0.03)) / QUARTER_POINTS,
    }));
}

function lifeWeight(guaranteeYears: number): number {
  if (guaranteeYears <= 10) return 0.5;
  return guaranteeYears <= 20 ? 0.45 : 0.35;
}

/**
 * From averages in ascending years. 1980 takes the formula's rate. So does a later year whose predecessor is unknown,
 * though a rate a quarter point to either side could have stood. All three are followed until they meet.
 */
export function lifeInsuranceRates(averages: readonly CorporateAverage[], guaranteeYears: number): StatutoryRate[] {
  const weight = lifeWeight(guaranteeYears);
  const possibleByYear = new Map<number, number[]>();
  return averages.flatMap(({ year, twelveMonths, thirtySixMonths }) => {
    const issueYear = year + 1;
    if (thirtySixMonths === null || issueYear < FIRST_LIFE_YEAR) return [];
    const reference = Math.min(twelveMonths, thirtySixMonths);
    const formula = toQuarterPoints(
      0.03 + weight * (Math.min(reference, 0.09) - 0.03) + (weight / 2) * (Math.max(reference, 0.09) - 0.09),
    );
    const standing =
      possibleByYear.get(year) ?? (issueYear === FIRST_LIFE_YEAR ? [formula] : [formula, formula - 1, formula + 1]);
    const possible = standing.map((points) => (Math.abs(formula - points) < 2 ? points : formula));
    possibleByYear.set(issueYear, possible);
    const carryOverAssumed = new Set(possible).size > 1;
    return [{ year: issueYear, referenceRate: reference, rate: possible[0] / QUARTER_POINTS, carryOverAssumed }];
  });
}
