import { type Curve } from "../../src/methods/annuities/curve.js";
import { expectedPayments, survivalIn } from "../../src/methods/annuities/payments.js";
import type { Quote } from "../../src/methods/annuities/terms.js";
import { valuerOn } from "../../src/methods/annuities/value.js";
import { BUILT_IN_MORTALITY } from "../../src/methods/mortality/mortality.js";

export const SURVIVAL_2020 = survivalIn(2020, BUILT_IN_MORTALITY);

/** A life annuity for a man of 65, unless told otherwise. */
export const quoteOf = (changes: Partial<Quote> = {}): Quote => ({
  product: "LIFE",
  sex: "M",
  age: 65,
  certainYears: 0,
  deferralYears: 0,
  increase: 0,
  secondSex: null,
  secondAge: null,
  survivorShare: null,
  premium: 100_000,
  monthlyIncome: 500,
  ...changes,
});

/** The quote at the premium that is fair on a curve in 2020. */
export function pricedOn(curve: Curve, quote: Quote): Quote {
  const value = valuerOn(curve);
  let premium = quote.premium;
  // A refund grows with the premium, so that one is found as a fixed point.
  for (let i = 0; i < (quote.product === "CASH_REFUND" ? 300 : 1); i++) {
    premium = value(expectedPayments({ ...quote, premium }, SURVIVAL_2020)).value;
  }
  return { ...quote, premium };
}
