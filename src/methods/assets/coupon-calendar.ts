import { DAY_MS, dayNumber, DAYS_A_YEAR, yearEnd } from "../../math/dates.js";
import { discountFactor, type ZeroCurve } from "../curves/zero-curve.js";

export const LONGEST_YEARS = 100;

const MOST_COUPONS = 2 * LONGEST_YEARS + 1;

/** The coupon dates after a year's end of every bond that pays on one day of one pair of months. */
export interface CouponCycle {
  /** Days from the year's end to each coupon. */
  readonly days: Int32Array;
  /** The same in years. */
  readonly years: Float64Array;
  /** The share of the first coupon that has accrued. */
  readonly accrued: number;
  /** The curve's discount factor at each coupon; null without a curve. */
  readonly discounts: Float64Array | null;
}

/** A bond's coupons are the first `count` of its cycle. */
export interface Schedule {
  readonly cycle: CouponCycle;
  readonly count: number;
}

/**
 * Half-yearly coupon dates, counted back from maturity and seen from 31 December. There are only 6 × 31 cycles, and
 * each is worked out once: share one calendar among all the lists of a year.
 */
export class CouponCalendar {
  /** Days since 1970-01-01. */
  readonly today: number;
  private readonly cycles = new Map<number, CouponCycle>();
  private readonly schedules = new Array<Schedule | undefined>(LONGEST_YEARS * DAYS_A_YEAR + 1);

  constructor(
    private readonly year: number,
    private readonly curve: ZeroCurve | null,
  ) {
    this.today = dayNumber(yearEnd(year));
  }

  /** For a maturity, as a day number, within the next 100 years. */
  schedule(maturity: number): Schedule {
    return (this.schedules[maturity - this.today] ??= this.findSchedule(new Date(maturity * DAY_MS)));
  }

  private findSchedule(maturity: Date): Schedule {
    const months = 12 * (maturity.getUTCFullYear() - this.year - 1) + maturity.getUTCMonth();
    const key = 32 * (months % 6) + maturity.getUTCDate();
    const cycle = this.cycles.get(key) ?? this.cycle(months % 6, maturity.getUTCDate());
    this.cycles.set(key, cycle);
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
    const years = Float64Array.from(days, (day) => day / DAYS_A_YEAR);
    return {
      days,
      years,
      accrued: -daysTo(-1) / (days[0] - daysTo(-1)),
      discounts: curve && years.map((time) => discountFactor(curve, time)),
    };
  }
}
