import { percent } from "../../math/format.js";
import { gaussNewton, type LeastSquaresMinimum, type Linearised } from "../../math/gauss-newton.js";
import { sumBy } from "../../math/sum.js";
import { type Unavailable, unavailable } from "../unavailable.js";
import { CONDENSED_TIMES } from "./condense.js";
import { COEFFICIENTS, combine, type ForwardSpline, varianceOf, zeroLoadings } from "./forward-spline.js";
import type { Offer } from "./offer.js";
import { flagReturns, HIGHEST_RETURN, LOWEST_RETURN, MAX_FROM_MEDIAN, type QuoteFlag } from "./screen.js";
import { rateOfReturn } from "./value.js";

// The annuity yield curve of Huber (2022), "Regulation-Induced Interest Rate Risk Exposure".

export interface QuoteFit {
  readonly rateOfReturn: number | null;
  readonly flag: QuoteFlag | null;
  /** The value on the fitted curve ÷ the premium − 1, also for a quote that was left out. */
  readonly pricingError: number | null;
}

export interface CurveFit {
  readonly curve: ForwardSpline | Unavailable;
  /** The quotes that were not left out. */
  readonly quoteCount: number;
  /** The root mean square of their pricing errors. */
  readonly pricingError: number | null;
  /** In the order given. */
  readonly quotes: readonly QuoteFit[];
}

const START = new Array<number>(COEFFICIENTS).fill(0.04);
const SMOOTHING = 0.1;

/** The penalty as extra residuals: √0.1·(c[k+1] − c[k]). */
const PENALTY_ROWS = START.slice(1).map((_, k) =>
  START.map((_, j) => Math.sqrt(SMOOTHING) * (Number(j === k + 1) - Number(j === k))),
);

/** An amount at the i-th condensed time is discounted by exp(−Σ c[k]·EXPOSURES[i][k]). */
const EXPOSURES = CONDENSED_TIMES.map((years) => zeroLoadings(years).map((loading) => loading * years));

/** A pricing error and its derivatives. The five sums are written out, since this is the innermost loop. */
function priceOffer({ condensed, price }: Offer, discounts: readonly number[]) {
  let value = 0,
    d0 = 0,
    d1 = 0,
    d2 = 0,
    d3 = 0,
    d4 = 0;
  for (let i = 0; i < condensed.length; i++) {
    const worth = condensed[i] * discounts[i];
    const exposures = EXPOSURES[i];
    value += worth;
    d0 -= worth * exposures[0];
    d1 -= worth * exposures[1];
    d2 -= worth * exposures[2];
    d3 -= worth * exposures[3];
    d4 -= worth * exposures[4];
  }
  return { error: value / price - 1, slopes: [d0 / price, d1 / price, d2 / price, d3 / price, d4 / price] };
}

function priceOffers(offers: readonly Offer[], coefficients: readonly number[]) {
  const longest = offers.reduce((most, offer) => Math.max(most, offer.condensed.length), 0);
  const discounts = EXPOSURES.slice(0, longest).map((exposures) => Math.exp(-combine(exposures, coefficients)));
  return offers.map((offer) => priceOffer(offer, discounts));
}

function linearise(offers: readonly Offer[], coefficients: readonly number[]): Linearised {
  const priced = priceOffers(offers, coefficients);
  return {
    residuals: [...priced.map(({ error }) => error), ...PENALTY_ROWS.map((row) => combine(row, coefficients))],
    jacobian: [...priced.map(({ slopes }) => slopes), ...PENALTY_ROWS],
  };
}

/** H·Σe² ÷ free, where H = (J′J + 0.1·D′D)⁻¹ and free = n − trace(H J′J). */
function covarianceOf({ inverseNormal, jacobian }: LeastSquaresMinimum, quoteCount: number, squares: number) {
  const leverage = (slopes: readonly number[]) => varianceOf(slopes, inverseNormal);
  const free = quoteCount - sumBy(jacobian.slice(0, quoteCount), leverage);
  return free < 1 ? null : inverseNormal.map((row) => row.map((entry) => (entry * squares) / free));
}

const NO_USABLE_QUOTE = unavailable(
  "NO_QUOTES",
  `Every quote's own rate of return is outside ${percent(LOWEST_RETURN, 0)} to ${percent(HIGHEST_RETURN, 0)}, or over ` +
    `${percent(MAX_FROM_MEDIAN, 0)} from the median. Check that the incomes are monthly, and for the premium given.`,
);

const NOT_CONVERGED = unavailable(
  "NOT_CONVERGED",
  "No smooth curve fits these prices. Compare the quotes' own rates of return, and correct those that disagree.",
);

/** The curve at which one insurer borrows on one date: min Σe² + 0.1·Σ(c[k+1] − c[k])² over its unflagged quotes. */
export function fitCurve(offers: readonly Offer[]): CurveFit {
  const returns = offers.map(({ payments, price }) => rateOfReturn(payments, price));
  const flags = flagReturns(returns);
  const usable = offers.filter((_, i) => flags[i] === null);
  const quoteCount = usable.length;
  const minimum = quoteCount > 0 ? gaussNewton((point) => linearise(usable, point), START) : null;
  const priced = minimum && priceOffers(offers, minimum.point);
  const fits = returns.map((rate, i) => ({
    rateOfReturn: rate,
    flag: flags[i],
    pricingError: priced?.[i].error ?? null,
  }));
  if (!minimum) {
    return { curve: quoteCount > 0 ? NOT_CONVERGED : NO_USABLE_QUOTE, quoteCount, pricingError: null, quotes: fits };
  }
  const squares = sumBy(minimum.residuals.slice(0, quoteCount), (error) => error * error);
  const curve = { coefficients: minimum.point, covariance: covarianceOf(minimum, quoteCount, squares) };
  return { curve, quoteCount, pricingError: Math.sqrt(squares / quoteCount), quotes: fits };
}
