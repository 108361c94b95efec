import { DAYS_A_YEAR } from "../../math/dates.js";
import { sumBy } from "../../math/sum.js";
import { LONGEST_YEARS, type CouponCalendar } from "./coupon-calendar.js";
import type { DiscountedFlows } from "./discounted-flows.js";
import { looksFloating, YEARS_TO_RESET } from "./floating.js";
import { FlowBuckets } from "./flow-buckets.js";
import { discountPayments, solveSpread } from "./spread.js";

/** One list of bonds, by column. NaN is a blank. */
export interface HoldingColumns {
  readonly par: Float64Array;
  /** A yearly fraction of par. */
  readonly coupon: Float64Array;
  /** Days since 1970-01-01. */
  readonly maturity: Float64Array;
  readonly bookValue: Float64Array;
  readonly fairValue: Float64Array;
  /** In years, where the holding states its own. */
  readonly duration: Float64Array;
  /** 1 for a floating rate and 0 for a fixed one, where the list says. */
  readonly floating?: Float64Array;
  /** Each bond's description and class, as one text. */
  readonly names?: readonly string[];
}

export interface HoldingOptions {
  /** Treats a bond as floating where its name or class suggests so, and the list does not say. */
  readonly inferFloating?: boolean;
}

/** Why a bond cannot be valued. A bond counts under the first that applies. */
export const UNCOVERED_CAUSES = {
  NO_VALUE: "Its fair value (or its book value, if it has none) is blank, zero or negative.",
  DURATION_OUT_OF_RANGE: "It states a duration beyond 100 years.",
  NO_PAR: "Its par is blank, zero or negative.",
  NO_COUPON: "Its coupon is blank or negative.",
  NO_MATURITY: "Its maturity is blank.",
  MATURED: "It matured on or before 31 December of the year.",
  MATURITY_TOO_FAR: "It matures more than 100 years after the year's end.",
  NO_SPREAD: "No spread from −0.2 to 1 over the curve gives its price.",
  NO_CURVE: "It states no duration, and there is no yield curve to value it on.",
} as const;

export type UncoveredCause = keyof typeof UNCOVERED_CAUSES;

export interface Tally {
  count: number;
  /** Fair value, failing that book value, without accrued interest. */
  value: number;
  /** Book value, failing that fair value. */
  bookValue: number;
}

export interface Uncovered extends Tally {
  readonly cause: UncoveredCause;
  /** Where in the list these bonds are, from 0. */
  readonly positions: number[];
}

export interface ValuedHoldings {
  /** Of the bonds covered, adding up to their prices. */
  readonly flows: DiscountedFlows;
  readonly covered: Tally;
  /** The part of `covered` that states its own duration. */
  readonly stated: Tally;
  /** The part of `covered` that counts as one payment at its next reset. */
  readonly floating: Tally;
  /** The part of `covered` that seems to float, where the list says nothing of that and states no duration. */
  readonly looksFloating: Tally;
  /** Whether floating-rate bonds are told from the rest, by the list itself or by `inferFloating`. */
  readonly showsFloating: boolean;
  readonly inferFloating: boolean;
  readonly uncovered: readonly Uncovered[];
  /** Whether some bond has both a fair and a book value, so that the list says how the two compare. */
  readonly hasBothValues: boolean;
}

const emptyTally = (): Tally => ({ count: 0, value: 0, bookValue: 0 });

const orElse = (value: number, fallback: number) => (Number.isNaN(value) ? fallback : value);

/** Values a year-end list of bonds. With no curve, only those that state a duration or float are covered. */
export function valueHoldings(
  bonds: HoldingColumns,
  calendar: CouponCalendar,
  { inferFloating = false }: HoldingOptions = {},
): ValuedHoldings {
  const buckets = new FlowBuckets();
  const [covered, stated, floating, seeming] = [emptyTally(), emptyTally(), emptyTally(), emptyTally()];
  const uncovered = new Map<UncoveredCause, Uncovered>();
  for (let i = 0; i < bonds.par.length; i++) {
    const [statesDuration, marked] = [!Number.isNaN(bonds.duration[i]), bonds.floating?.[i] ?? NaN];
    const seems = !statesDuration && Number.isNaN(marked) && looksFloating(bonds.names?.[i] ?? "");
    const floats = !statesDuration && (marked === 1 || (seems && inferFloating));
    const cause = addBond(buckets, bonds, i, calendar, floats);
    if (cause) {
      const tally = uncovered.get(cause) ?? { ...emptyTally(), cause, positions: [] };
      uncovered.set(cause, tally);
      countIn(tally, bonds, i);
      tally.positions.push(i);
      continue;
    }
    countIn(covered, bonds, i);
    if (statesDuration) countIn(stated, bonds, i);
    if (floats) countIn(floating, bonds, i);
    if (seems) countIn(seeming, bonds, i);
  }
  const hasBothValues = bonds.fairValue.some((fair, i) => !Number.isNaN(fair + bonds.bookValue[i]));
  const showsFloating = floating.count > 0 || (bonds.floating?.some((marked) => !Number.isNaN(marked)) ?? false);
  return {
    flows: buckets.flows(),
    covered,
    stated,
    floating,
    looksFloating: seeming,
    showsFloating,
    inferFloating,
    uncovered: [...uncovered.values()],
    hasBothValues,
  };
}

function countIn(tally: Tally, { fairValue, bookValue }: HoldingColumns, i: number): void {
  tally.count++;
  tally.value += orElse(fairValue[i], orElse(bookValue[i], 0));
  tally.bookValue += orElse(bookValue[i], orElse(fairValue[i], 0));
}

function flawInTerms(par: number, coupon: number, days: number): UncoveredCause | null {
  if (!(par > 0)) return "NO_PAR";
  if (!(coupon >= 0)) return "NO_COUPON";
  if (Number.isNaN(days)) return "NO_MATURITY";
  if (days <= 0) return "MATURED";
  return days > LONGEST_YEARS * DAYS_A_YEAR ? "MATURITY_TOO_FAR" : null;
}

/** Adds bond `i`, or says why it cannot be valued. */
function addBond(
  buckets: FlowBuckets,
  bonds: HoldingColumns,
  i: number,
  calendar: CouponCalendar,
  floats: boolean,
): UncoveredCause | null {
  const value = orElse(bonds.fairValue[i], bonds.bookValue[i]);
  if (!(value > 0)) return "NO_VALUE";
  const par = bonds.par[i];
  const days = bonds.maturity[i] - calendar.today;
  if (floats && days <= 0) return "MATURED";
  const duration = floats ? Math.min(YEARS_TO_RESET, orElse(days, Infinity) / DAYS_A_YEAR) : bonds.duration[i];
  const hasDuration = !Number.isNaN(duration);
  const flaw = flawInTerms(par, bonds.coupon[i], days);
  if (flaw) return hasDuration ? addStated(buckets, duration, value) : flaw;

  const { cycle, count } = calendar.schedule(bonds.maturity[i]);
  const coupon = (par * bonds.coupon[i]) / 2;
  const price = value + coupon * cycle.accrued;
  if (hasDuration) return addStated(buckets, duration, price);
  if (!cycle.discounts) return "NO_CURVE";

  const payments = { par, coupon, count, days: cycle.days, years: cycle.years, discounts: cycle.discounts };
  const spread = solveSpread(payments, price);
  if (spread === null) return "NO_SPREAD";
  discountPayments(payments, spread, buckets);
  return null;
}

/** A stated duration counts as one payment at that time. */
function addStated(buckets: FlowBuckets, duration: number, price: number): UncoveredCause | null {
  if (Math.abs(duration) > LONGEST_YEARS) return "DURATION_OUT_OF_RANGE";
  buckets.add(duration, price);
  return null;
}

export function addTallies(tallies: readonly Tally[]): Tally {
  return {
    count: sumBy(tallies, ({ count }) => count),
    value: sumBy(tallies, ({ value }) => value),
    bookValue: sumBy(tallies, ({ bookValue }) => bookValue),
  };
}

/** Every bond of the list, covered or not. */
export function allHoldings({ covered, uncovered }: ValuedHoldings): Tally {
  return addTallies([covered, ...uncovered]);
}
