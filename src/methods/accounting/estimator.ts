import { unavailable, valueOrNull, type Unavailable } from "../unavailable.js";

/** One side of the balance sheet. Rates are yearly fractions. */
export interface Side {
  readonly book: number;
  readonly market: number;
  readonly bookRate: number;
  readonly marketRate: number;
  /** Years since the items were booked. */
  readonly age: number;
}

/** Which values are taken back to the day of booking: both (equation 9), the book value as the base, or none (equation 3). */
export type Ageing = "FULL" | "BASE" | "NONE";

/** How far a side's duration moves with an input; null where the moved input is invalid. */
export interface Sensitivities {
  readonly marketRateDown: number | null;
  readonly marketRateUp: number | null;
  readonly ageDown: number | null;
  readonly ageUp: number | null;
  readonly noTimePassing: number | null;
}

export type SideWarning = "SMALL_RATE_CHANGE" | "NON_POSITIVE_DURATION";

const LOWEST_RATE = 1 / Math.E - 1;
const EQUAL_WITHIN = 1e-9;
const SMALL_RATE_CHANGE = 0.005;
const RATE_STEP = 0.001;

function flaw({ book, market, bookRate, marketRate, age }: Side, ageing: Ageing): Unavailable | null {
  if (book <= 0 || market <= 0) {
    return unavailable("NON_POSITIVE_VALUE", `the book value ${book} and the market value ${market} must be positive`);
  }
  if (Math.min(bookRate, marketRate) <= LOWEST_RATE) {
    return unavailable("RATE_OUT_OF_RANGE", `the rates ${bookRate} and ${marketRate} must be fractions above −0.632`);
  }
  if (ageing !== "NONE" && age < 0) return unavailable("NEGATIVE_AGE", `the age ${age} must not be negative`);
  if (Math.abs(marketRate - bookRate) < EQUAL_WITHIN) {
    return unavailable("EQUAL_RATES", `the book and market rates are both ${bookRate}, so no duration can be inferred`);
  }
  return null;
}

/**
 * The modified duration, in years, that a book and a market value imply for the day of booking (Möhlmann 2017).
 * @example
 * impliedDuration({ book: 100, market: 110, bookRate: 0.03, marketRate: 0.02, age: 0 }, "NONE") // 10
 */
export function impliedDuration(side: Side, ageing: Ageing): number | Unavailable {
  const invalid = flaw(side, ageing);
  if (invalid) return invalid;
  const growth = (rate: number) => (ageing === "NONE" ? 1 : (1 + Math.log1p(rate)) ** (side.age / 2));
  const bookThen = side.book / growth(side.bookRate);
  const gain = ageing === "FULL" ? side.market / growth(side.marketRate) - bookThen : side.market - side.book;
  const duration = -gain / bookThen / (side.marketRate - side.bookRate);
  return Number.isFinite(duration) ? duration : unavailable("OUT_OF_RANGE", `the age ${side.age} must be in years`);
}

export function sideWarnings({ bookRate, marketRate }: Side, duration: number): SideWarning[] {
  const warnings: SideWarning[] = [];
  if (Math.abs(marketRate - bookRate) < SMALL_RATE_CHANGE) warnings.push("SMALL_RATE_CHANGE");
  if (duration <= 0) warnings.push("NON_POSITIVE_DURATION");
  return warnings;
}

export function sensitivities(side: Side, ageing: Ageing, duration: number): Sensitivities {
  const change = (moved: Partial<Side>, movedAgeing = ageing) => {
    const result = valueOrNull(impliedDuration({ ...side, ...moved }, movedAgeing));
    return result === null ? null : result - duration;
  };
  return {
    marketRateDown: change({ marketRate: side.marketRate - RATE_STEP }),
    marketRateUp: change({ marketRate: side.marketRate + RATE_STEP }),
    ageDown: change({ age: side.age - 1 }),
    ageUp: change({ age: side.age + 1 }),
    noTimePassing: change({}, "NONE"),
  };
}
