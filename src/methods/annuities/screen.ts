import { ascending, quantile } from "../../math/quantile.js";

/** Why a quote is left out of the fit. */
export type QuoteFlag = "IMPLAUSIBLE_RETURN" | "FAR_FROM_MEDIAN";

export const LOWEST_RETURN = -0.05;
export const HIGHEST_RETURN = 0.25;
export const MAX_FROM_MEDIAN = 0.03;
const FEWEST_FOR_MEDIAN = 3;

const isPlausible = (rate: number | null): rate is number =>
  rate !== null && rate >= LOWEST_RETURN && rate <= HIGHEST_RETURN;

/** Judges one insurer's quotes of one date by their own rates of return. Implausible ones do not move the median. */
export function flagReturns(rates: readonly (number | null)[]): (QuoteFlag | null)[] {
  const plausible = ascending(rates.filter(isPlausible));
  const median = plausible.length >= FEWEST_FOR_MEDIAN ? quantile(plausible, 0.5) : null;
  return rates.map((rate) => {
    if (!isPlausible(rate)) return "IMPLAUSIBLE_RETURN";
    return median !== null && Math.abs(rate - median) > MAX_FROM_MEDIAN ? "FAR_FROM_MEDIAN" : null;
  });
}
