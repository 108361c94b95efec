import { toZeroCurve } from "../methods/annuities/curve.js";
import { type CurveFit, fitCurve } from "../methods/annuities/fit.js";
import { offersIn } from "../methods/annuities/offer.js";
import { faultsOf, FIRST_YEAR, LAST_YEAR, type Quote } from "../methods/annuities/terms.js";
import { BUILT_IN_MORTALITY } from "../methods/mortality/mortality.js";
import { isUnavailable, type Unavailable } from "../methods/unavailable.js";
import type { ZeroCurve } from "../methods/curves/zero-curve.js";
import { Refusal } from "../runtime/refusal.js";

export type AnnuityQuote = Pick<Quote, "product" | "premium" | "monthlyIncome"> & Partial<Quote>;

export interface FittedAnnuityCurve extends Omit<CurveFit, "curve"> {
  readonly curve: ZeroCurve;
}

const PLAIN_TERMS = {
  sex: null,
  age: null,
  certainYears: 0,
  deferralYears: 0,
  increase: 0,
  secondSex: null,
  secondAge: null,
  survivorShare: null,
};

/** The zero curve at which one insurer's quotes of one date are fairly priced, under the built-in mortality. */
export function fitAnnuityCurve(given: readonly AnnuityQuote[], year: number): FittedAnnuityCurve | Unavailable {
  if (!(year >= FIRST_YEAR && year <= LAST_YEAR)) throw new Refusal(`year must be from ${FIRST_YEAR} to ${LAST_YEAR}.`);
  const quotes = given.map((quote) => ({ ...PLAIN_TERMS, ...quote }));
  const faults = quotes.flatMap((quote, i) =>
    faultsOf(quote).map(({ field, cause }) => `Quote ${i}, ${field}: ${cause}`),
  );
  if (faults.length > 0) throw new Refusal("The quotes were refused:", faults);
  const { curve, ...fit } = fitCurve(quotes.map(offersIn(year, BUILT_IN_MORTALITY)));
  return isUnavailable(curve) ? curve : { ...fit, curve: toZeroCurve(curve) };
}
