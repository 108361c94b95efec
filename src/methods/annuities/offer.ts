import type { Mortality } from "../mortality/mortality.js";
import { condense } from "./condense.js";
import { expectedPayments, type Payments, survivalIn } from "./payments.js";
import type { Quote } from "./terms.js";

/** A quote as the fit takes it: the payments and the price of an income of one a month. */
export interface Offer {
  readonly payments: Payments;
  readonly condensed: readonly number[];
  readonly price: number;
}

function keyOf(quote: Quote, price: number): string {
  const { product, sex, age, certainYears, deferralYears, increase, secondSex, secondAge, survivorShare } = quote;
  // Only a refund makes the payments depend on the price.
  const refund = product === "CASH_REFUND" ? price : 0;
  return `${product} ${sex} ${age} ${certainYears} ${deferralYears} ${increase} ${secondSex} ${secondAge} ${survivorShare} ${refund}`;
}

/** Turns one year's quotes into offers. Insurers quote much the same menu, so each product is worked out once. */
export function offersIn(year: number, mortality: Mortality): (quote: Quote) => Offer {
  const survival = survivalIn(year, mortality);
  const products = new Map<string, Omit<Offer, "price">>();
  return (quote) => {
    const price = quote.premium / quote.monthlyIncome;
    const key = keyOf(quote, price);
    let product = products.get(key);
    if (!product) {
      const payments = expectedPayments({ ...quote, premium: price, monthlyIncome: 1 }, survival);
      product = { payments, condensed: condense(payments) };
      products.set(key, product);
    }
    return { payments: product.payments, condensed: product.condensed, price };
  };
}
