import { bisect } from "../../math/bisect.js";
import { isUnavailable, type Unavailable, unavailable } from "../unavailable.js";
import type { Curve } from "./curve.js";
import { expectedPayments, type Payments, type Survival } from "./payments.js";
import { MAX_YEARS, type Quote } from "./terms.js";
import { rateOfReturn, type Valuation, valuerOn } from "./value.js";

/** A quote, or with no premium an annuity that is still to be priced. */
export type Annuity = Omit<Quote, "premium"> & { readonly premium: number | null };

export interface Price extends Valuation {
  /** The value over the premium, if one was given. */
  readonly moneysWorth: number | null;
  /** At the premium given, or else at the value. */
  readonly rateOfReturn: number | null;
  readonly payments: Payments;
}

const NO_FAIR_PREMIUM = unavailable(
  "OUT_OF_RANGE",
  "At these rates the refund and the income are worth more than any premium. Give a premium to have them valued.",
);

/** A refund grows with the premium, so the fair premium is the one that equals the value that it buys. */
function fairPremium(annuity: Annuity, valueAt: (premium: number) => number): number | Unavailable {
  const withoutRefund = valueAt(0);
  if (annuity.product !== "CASH_REFUND") return withoutRefund;
  const ceiling = 12 * MAX_YEARS * Math.max(annuity.monthlyIncome, withoutRefund);
  return bisect((premium) => valueAt(premium) - premium, 0, ceiling, 0) ?? NO_FAIR_PREMIUM;
}

export function priceAnnuity(annuity: Annuity, survival: Survival, curve: Curve): Price | Unavailable {
  const valueOf = valuerOn(curve);
  const paymentsAt = (premium: number) => expectedPayments({ ...annuity, premium }, survival);
  const premium = annuity.premium ?? fairPremium(annuity, (trial) => valueOf(paymentsAt(trial)).value);
  if (isUnavailable(premium)) return premium;
  const payments = paymentsAt(premium);
  const valuation = valueOf(payments);
  const moneysWorth = annuity.premium === null ? null : valuation.value / premium;
  return { ...valuation, moneysWorth, rateOfReturn: rateOfReturn(payments, premium), payments };
}
