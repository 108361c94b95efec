import { type IsoDate, isIsoDate, yearOf } from "../../math/dates.js";
import { survivalIn } from "../../methods/annuities/payments.js";
import { type Annuity, type Price, priceAnnuity } from "../../methods/annuities/price.js";
import { type ComparisonYear, compareWithReserve } from "../../methods/annuities/reserve-comparison.js";
import { HIGHEST_RETURN } from "../../methods/annuities/screen.js";
import { FIRST_VM22_YEAR } from "../../methods/annuities/statutory-rate.js";
import { buyersOf, faultsOf, FIRST_YEAR, LAST_YEAR, MAX_YEARS } from "../../methods/annuities/terms.js";
import { DEFAULT_CURVE, resolveAssumptions } from "../../methods/liabilities/assumptions.js";
import type { Mortality } from "../../methods/mortality/mortality.js";
import { atMostOne } from "../../methods/ranges.js";
import { isUnavailable, type Unavailable, unavailable } from "../../methods/unavailable.js";
import { flatCurve } from "../../methods/curves/zero-curve.js";
import { Refusal } from "../../runtime/refusal.js";
import { curvesOn } from "../curves/curve-history.js";
import { namedCurves } from "../curves/named-curves.js";
import type { Snapshot } from "../snapshot.js";
import { annuityCurveHistory } from "./curve-history.js";
import { type MortalityChoice, loadMortality } from "./mortality.js";
import { treasuryCurves } from "./spreads.js";
import { beforeFormula, CORPORATE_SERIES, computeStatutoryRates } from "./statutory-rates.js";

interface PriceRequest {
  readonly annuity: Annuity;
  /** Of the purchase. */
  readonly date: IsoDate;
  readonly curve?: string | null;
  readonly flatRate?: number | null;
  readonly mortality?: MortalityChoice | null;
}

function check({ annuity, date, curve, flatRate }: PriceRequest): void {
  const faults = faultsOf({ ...annuity, premium: annuity.premium ?? 1 }).map(
    ({ field, cause }) => `${field} ${cause}.`,
  );
  if (faults.length > 0) throw new Refusal("The annuity is impossible.", faults);
  if (yearOf(date) < FIRST_YEAR || yearOf(date) > LAST_YEAR)
    throw new Refusal(`The date must be in ${FIRST_YEAR} to ${LAST_YEAR}, not ${date}.`);
  atMostOne({ curve, flatRate }, "curve", "flatRate");
  resolveAssumptions({ flatRate });
}

/** A fitted curve is fitted on the mortality that the annuity is priced on, so that its own quotes are priced back. */
async function curveHistory(snapshot: Snapshot, { curve, mortality }: PriceRequest) {
  const name = curve ?? DEFAULT_CURVE;
  return (mortality && (await annuityCurveHistory(snapshot, name, mortality))) ?? namedCurves(snapshot, name);
}

interface PricedAnnuity {
  readonly price: Price | Unavailable;
  readonly mortality: Mortality;
  readonly curveDate: IsoDate | null;
}

export async function quoteAnnuity(snapshot: Snapshot, request: PriceRequest): Promise<PricedAnnuity> {
  check(request);
  const { annuity, date, flatRate } = request;
  const mortality = await loadMortality(snapshot, request.mortality);
  const [curve] =
    typeof flatRate === "number"
      ? [{ ...flatCurve(flatRate), date: null }]
      : await curvesOn(await curveHistory(snapshot, request), [date]);
  if (isUnavailable(curve)) return { price: curve, mortality, curveDate: null };
  return { price: priceAnnuity(annuity, survivalIn(yearOf(date), mortality), curve), mortality, curveDate: curve.date };
}

interface ComparisonRequest extends PriceRequest {
  readonly statutoryMortality?: MortalityChoice | null;
  readonly reserveRate?: number | null;
  /** Value every year on the curve of the purchase date. */
  readonly holdCurve?: boolean | null;
}

export interface ReserveComparison {
  readonly mortality: Mortality;
  readonly statutory: Mortality | Unavailable;
  readonly reserveRate: number | Unavailable;
  readonly years: readonly (ComparisonYear & { readonly date: IsoDate })[];
}

const NO_STATUTORY_TABLE = unavailable(
  "NO_MORTALITY_TABLE",
  "Name the statutory table for each buyer's sex with statutoryMortality.",
);

/** 29 February has its anniversary on the 28th in a common year. */
function anniversary(date: IsoDate, years: number): IsoDate {
  const sameDay = `${yearOf(date) + years}${date.slice(4)}`;
  return isIsoDate(sameDay) ? sameDay : sameDay.replace(/29$/, "28");
}

async function reserveRateOf(
  snapshot: Snapshot,
  { reserveRate, date }: ComparisonRequest,
): Promise<number | Unavailable> {
  if (typeof reserveRate === "number") {
    if (Math.abs(reserveRate) <= HIGHEST_RETURN) return reserveRate;
    throw new Refusal(
      `reserveRate is ${reserveRate}, outside ±${HIGHEST_RETURN}. Rates are fractions: write 4% as 0.04.`,
    );
  }
  const year = yearOf(date);
  if (year >= FIRST_VM22_YEAR)
    return unavailable("NO_RATE", `VM-22 has set the rate since ${FIRST_VM22_YEAR}. Give reserveRate.`);
  const tooEarly = beforeFormula(year, false);
  if (tooEarly) return unavailable(tooEarly.reason, `${tooEarly.message} Give reserveRate.`);
  const rates = await computeStatutoryRates(snapshot, {});
  const found = isUnavailable(rates) ? undefined : rates.find((rate) => rate.year === year);
  return (
    found?.rate ??
    unavailable(
      "NO_RATE",
      `Give reserveRate, or import the series ${CORPORATE_SERIES.join(" and ")} for the twelve months to June ${year}.`,
    )
  );
}

export async function compareAnnuityReserves(
  snapshot: Snapshot,
  request: ComparisonRequest,
): Promise<ReserveComparison> {
  check(request);
  const { annuity, date, flatRate } = request;
  if (annuity.product === "CASH_REFUND" && annuity.premium === null)
    throw new Refusal("A CASH_REFUND annuity needs its premium here.");
  const [mortality, named, reserveRate] = await Promise.all([
    loadMortality(snapshot, request.mortality),
    loadMortality(snapshot, request.statutoryMortality),
    reserveRateOf(snapshot, request),
  ]);
  const statutory = buyersOf(annuity).every(({ sex }) => named[sex]) ? named : NO_STATUTORY_TABLE;
  const curveDates = Array.from({ length: MAX_YEARS + 1 }, (_, years) =>
    request.holdCurve ? date : anniversary(date, years),
  );
  const treasuryOn =
    typeof flatRate === "number"
      ? () => flatCurve(flatRate)
      : await treasuryCurves(snapshot, request.curve, curveDates);
  const rows = compareWithReserve(
    { ...annuity, premium: annuity.premium ?? 0 },
    {
      issueYear: yearOf(date),
      bestEstimate: mortality,
      statutory,
      reserveRate,
      treasuryAfter: (years) => treasuryOn(curveDates[years]),
    },
  );
  return {
    mortality,
    statutory,
    reserveRate,
    years: rows.map((row) => ({ ...row, date: anniversary(date, row.yearsSinceIssue) })),
  };
}
