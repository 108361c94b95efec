import { dayNumber, yearEnd } from "../../math/dates.js";
import { discountFactor, type ZeroCurve } from "../yield-curve/zero-curve.js";

export const DAYS_A_YEAR = 365.25;
export const LONGEST_YEARS = 100;

const DAY_MS = 86_400_000;
const MOST_COUPONS = 2 * LONGEST_YEARS + 1;

/** The coupon dates after a year's end of every bond that pays on one day of one pair of months. */
export interface CouponCycle {
  /** Days from the year's end to each coupon. */
  readonly days: Int32Array;
  /** The share of the first coupon that has accrued. */
  readonly accrued: number;
  /** The curve's discount factor at each coupon; null without a curve. */
  readonly discounts: Float64Array | null;
}

/**
 * Half-yearly coupon dates, counted back from maturity and seen from 31 December. There are only 6 × 31 cycles, and
 * each is worked out once: share one calendar among all the lists of a year.
 */
export class CouponCalendar {
  /** Days since 1970-01-01. */
  readonly today: number;
  private readonly cycles = new Map<number, CouponCycle>();

  constructor(
    private readonly year: number,
    private readonly curve: ZeroCurve | null,
  ) {
    this.today = dayNumber(yearEnd(year));
  }

  /** For a maturity, as a day number, within the next 100 years: its cycle, and how many coupons are left. */
  schedule(maturity: number): { cycle: CouponCycle; count: number } {
    const date = new Date(maturity * DAY_MS);
    const months = 12 * (date.getUTCFullYear() - this.year - 1) + date.getUTCMonth();
    const key = 32 * (months % 6) + date.getUTCDate();
    let cycle = this.cycles.get(key);
    if (!cycle) this.cycles.set(key, (cycle = this.cycle(months % 6, date.getUTCDate())));
    return { cycle, count: Math.floor(months / 6) + 1 };
  }

  private cycle(firstMonth: number, dayOfMonth: number): CouponCycle {
    const { year, curve, today } = this;
    const daysTo = (coupon: number) => {
      const month = firstMonth + 6 * coupon;
      const lastOfMonth = Date.UTC(year + 1, month + 1, 0);
      return Math.min(Date.UTC(year + 1, month, dayOfMonth), lastOfMonth) / DAY_MS - today;
    };
    const days = Int32Array.from({ length: MOST_COUPONS }, (_, coupon) => daysTo(coupon));
    return {
      days,
      accrued: -daysTo(-1) / (days[0] - daysTo(-1)),
      discounts: curve && Float64Array.from(days, (day) => discountFactor(curve, day / DAYS_A_YEAR)),
    };
  }
}
