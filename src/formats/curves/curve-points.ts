import type { IsoDate } from "../../math/dates.js";
import { type Compounding, toContinuous } from "../../methods/curves/compounding.js";
import { type Reading, someOf } from "../reading.js";
import type { CurveRecord } from "../records.js";
import { zeroFilledTenors } from "./zero-fill.js";

/** Wide enough for the highest and lowest curves that EIOPA has published. */
const LOWEST_RATE = -0.1;
const HIGHEST_RATE = 0.8;

/** Rates as published, before any conversion, at ascending tenors. */
export interface QuotedCurve {
  readonly name: string;
  readonly date: IsoDate;
  readonly tenors: readonly number[];
  readonly rates: readonly number[];
}

export const isPlausibleRate = (rate: number) => rate >= LOWEST_RATE && rate <= HIGHEST_RATE;

/** Gathers rates that come in any order into one curve for each name and date. */
export class CurvePoints {
  private readonly byName = new Map<string, Map<IsoDate, Map<number, number>>>();

  /** @param positiveFrom The tenor from which the publisher's rates have never been zero. */
  constructor(
    private readonly reading: Reading,
    private readonly positiveFrom?: number,
  ) {}

  /** Returns what is wrong with the rate, if anything, to follow its value in a message. */
  add(name: string, date: IsoDate, tenor: number, rate: number): string | undefined {
    if (!isPlausibleRate(rate)) {
      return `is not a rate from ${LOWEST_RATE * 100}% to ${HIGHEST_RATE * 100}% (see --rate-unit)`;
    }
    const days = this.byName.get(name) ?? new Map<IsoDate, Map<number, number>>();
    const rates = days.get(date) ?? new Map<number, number>();
    this.byName.set(name, days.set(date, rates));
    if ((rates.get(tenor) ?? rate) !== rate) return `differs from an earlier rate for ${date} at ${tenor} years`;
    rates.set(tenor, rate);
    return undefined;
  }

  /** By name in order of appearance, then by date. Zeros that stand for missing values are left out. */
  quoted(): QuotedCurve[] {
    const curves: QuotedCurve[] = [];
    const zeroFilled: string[] = [];
    for (const [name, days] of this.byName) {
      for (const [date, byTenor] of [...days].sort(([a], [b]) => (a < b ? -1 : 1))) {
        const given = [...byTenor].sort(([a], [b]) => a - b);
        const missing = zeroFilledTenors(given, this.positiveFrom);
        const points = given.filter(([tenor]) => !missing.includes(tenor));
        if (missing.length > 0) {
          const years = missing.map((tenor) => Number(tenor.toFixed(2)));
          zeroFilled.push(`${name} on ${date} at ${points.length > 0 ? `${someOf(years, 4)} years` : "every tenor"}`);
        }
        if (points.length === 0) continue;
        curves.push({ name, date, tenors: points.map(([tenor]) => tenor), rates: points.map(([, rate]) => rate) });
      }
    }
    if (zeroFilled.length > 0) {
      const message = `Rates of zero were taken to be missing values: ${someOf(zeroFilled, 3)}.`;
      if (curves.length > 0) this.reading.warn(message);
      else this.reading.problem(`${message} That leaves no curve.`);
    }
    return curves;
  }

  /** The curves, if the rates are zero rates of this compounding. */
  zeroCurves(compounding: Compounding): CurveRecord[] {
    return this.quoted().map(({ rates, ...curve }) => ({
      ...curve,
      zeroRates: rates.map((rate) => toContinuous(rate, compounding)),
    }));
  }
}
