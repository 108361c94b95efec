import { zeroIfAbsent, type Derivation } from "./figures.js";

// The identities of a life insurer's balance sheet that more than one method relies on.

export const MARKET_VALUE_OF_ASSETS: Derivation = {
  name: "assetsMarket",
  formula: "assetsBook + hiddenReserves",
  from: ["assetsBook", "hiddenReserves"],
  value: (book, hidden) => book + hidden,
};

export const NO_INTEREST_PROVISION = zeroIfAbsent("additionalInterestProvision");

/** A German premium reserve without the additional interest provision that it includes. */
export function reserveBeforeProvision(name: string): Derivation {
  return {
    name,
    formula: "premiumReserve − additionalInterestProvision",
    from: ["premiumReserve", "additionalInterestProvision"],
    value: (reserve, provision) => reserve - provision,
  };
}
