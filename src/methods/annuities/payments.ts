import { monthlySurvival, type Mortality } from "../mortality/mortality.js";
import { type AnnuityTerms, type Buyer, buyersOf, type Quote } from "./terms.js";

/** Expected amounts by month: entry m falls due m months from now. */
export type Payments = Float64Array;

/** A buyer's chance of living each number of months. */
export type Survival = (buyer: Buyer) => Float64Array;

/** Survival for purchases in one year. A menu of quotes has few distinct buyers, so each is worked out once. */
export function survivalIn(year: number, mortality: Mortality, yearsLived = 0): Survival {
  const known = new Map<string, Float64Array>();
  return ({ sex, age }) => {
    const survival = known.get(sex + age) ?? monthlySurvival(mortality, { sex, age, year }, yearsLived);
    known.set(sex + age, survival);
    return survival;
  };
}

const chanceAt = (survival: Float64Array, month: number) => (month < survival.length ? survival[month] : 0);

/** The expected share of the income that is still payable in each month, before any guarantee. */
function payableShare(terms: AnnuityTerms, survival: Survival): Float64Array {
  const lives = buyersOf(terms).map(survival);
  if (lives.length < 2) return lives.at(0) ?? new Float64Array(0);
  const share = terms.survivorShare ?? 1;
  return new Float64Array(Math.max(lives[0].length, lives[1].length)).map((_, month) => {
    const [first, second] = [chanceAt(lives[0], month), chanceAt(lives[1], month)];
    return first * second + share * (first + second - 2 * first * second);
  });
}

/** What the insurer expects to pay on a quote: the income, and any refund at death. */
export function expectedPayments(quote: Quote, survival: Survival): Payments {
  const payable = payableShare(quote, survival);
  const deferral = Math.round(12 * quote.deferralYears);
  const certainUntil = deferral + Math.round(12 * quote.certainYears);
  const guaranteed = quote.product === "PERIOD_CERTAIN" ? 1 : chanceAt(payable, deferral);
  const payments = new Float64Array(Math.max(payable.length, certainUntil + 1));
  let income = quote.monthlyIncome;
  let refund = quote.product === "CASH_REFUND" ? quote.premium : 0;
  for (let month = 1; month < payments.length; month++) {
    if (refund > 0) payments[month] = refund * (chanceAt(payable, month - 1) - chanceAt(payable, month));
    if (month <= deferral) continue;
    payments[month] += income * (month <= certainUntil ? guaranteed : payable[month]);
    refund -= income;
    if ((month - deferral) % 12 === 0) income *= 1 + quote.increase;
  }
  return payments;
}
