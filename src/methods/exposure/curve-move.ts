import { interpolate } from "../../math/interpolate.js";
import type { DiscountedFlows } from "../assets/discounted-flows.js";
import { parBond } from "../assets/maturity-distribution.js";
import { KEY_TENORS } from "../curves/key-rates.js";
import { zeroRate, type ZeroCurve } from "../curves/zero-curve.js";
import { HORIZON } from "../liabilities/cash-flows.js";

export const BASIS_POINT = 0.0001;

/** A reserve's payments fall in the middle of years 1 to 80. */
export const MID_YEARS: readonly number[] = Array.from({ length: HORIZON }, (_, h) => h + 0.5);

/** A move as plain data: by one shift for each key tenor, or to another curve. */
export type Move = { readonly shifts: readonly number[] } | { readonly to: ZeroCurve };

/** A curve and a move away from it. Every insurer of a year is valued on the same few, so each keeps its factors. */
export class CurveMove {
  /** What credited rates, surrenders and hedges respond to: the move at five years. */
  readonly marketShift: number;
  private readonly midYearFactors: Float64Array;
  /** The change in the price of one payment, by its time in half years. NaN until it is first needed. */
  private readonly halfYearChanges = new Float64Array(2 * HORIZON).fill(NaN);
  private readonly parBondPrices = new Map<number, number>();

  constructor(
    readonly curve: ZeroCurve,
    /** Added to the zero rate of each term. */
    readonly shiftAt: (years: number) => number,
  ) {
    this.marketShift = shiftAt(5);
    this.midYearFactors = Float64Array.from(MID_YEARS, (t) => Math.exp(-t * (zeroRate(curve, t) + shiftAt(t))));
  }

  static parallel(curve: ZeroCurve, shift: number): CurveMove {
    return new CurveMove(curve, () => shift);
  }

  /** @param shifts One for each key tenor. The move is linear between them, and flat outside. */
  static atKeyRates(curve: ZeroCurve, shifts: readonly number[]): CurveMove {
    return new CurveMove(curve, (years) => interpolate(KEY_TENORS, shifts, years));
  }

  static to(curve: ZeroCurve, later: ZeroCurve): CurveMove {
    return new CurveMove(curve, (years) => zeroRate(later, years) - zeroRate(curve, years));
  }

  static of(curve: ZeroCurve, move: Move): CurveMove {
    return "to" in move ? CurveMove.to(curve, move.to) : CurveMove.atKeyRates(curve, move.shifts);
  }

  /** This move and a parallel one on top of it. */
  plus(shift: number): CurveMove {
    return new CurveMove(this.curve, (years) => this.shiftAt(years) + shift);
  }

  /** The value of payments at `MID_YEARS`. */
  discount(payments: Float64Array): number {
    let value = 0;
    for (let h = 0; h < HORIZON; h++) value += payments[h] * this.midYearFactors[h];
    return value;
  }

  /** What present values gain by the move. Spreads stay as they are. */
  changeInValue({ times, values }: DiscountedFlows): number {
    let change = 0;
    for (let i = 0; i < times.length; i++) change += values[i] * this.changeInPrice(times[i]);
    return change;
  }

  /** The price of a bond that was worth 1 before the move. */
  parBondPrice(maturity: number): number {
    let price = this.parBondPrices.get(maturity);
    if (price === undefined) {
      price = 1 + this.changeInValue(parBond(maturity, this.curve));
      this.parBondPrices.set(maturity, price);
    }
    return price;
  }

  /** The price of one payment that was worth 1 before the move. */
  zeroBondPrice(years: number): number {
    return 1 + this.changeInPrice(years);
  }

  private changeInPrice(years: number): number {
    const at = 2 * years;
    const isKept = Number.isInteger(at) && at >= 0 && at < this.halfYearChanges.length;
    if (isKept && !Number.isNaN(this.halfYearChanges[at])) return this.halfYearChanges[at];
    const change = Math.expm1(-years * this.shiftAt(years));
    if (isKept) this.halfYearChanges[at] = change;
    return change;
  }
}
