import { dateOfDay, dayNumber, yearEnd } from "../../src/math/dates.js";
import type { Random } from "../../src/math/random.js";
import { sum } from "../../src/math/sum.js";
import { MATURITY_BANDS } from "../../src/methods/assets/maturity-distribution.js";
import { rounded } from "../csv.js";

/** The bands' shares of a book of bonds. A positive `tilt` makes it longer. */
export function bandShares(tilt: number): number[] {
  const weights = [0.07, 0.24, 0.26, 0.2, 0.23].map((weight, band) => weight * Math.exp(tilt * (band - 2)));
  return weights.map((weight) => weight / sum(weights));
}

export function bandFigures(bonds: number, tilt: number): Record<string, number> {
  const shares = bandShares(tilt);
  return Object.fromEntries(MATURITY_BANDS.map(({ figure }, band) => [figure, rounded(bonds * shares[band])]));
}

export interface BondBook {
  readonly insurerId: string;
  readonly year: number;
  readonly count: number;
  readonly bookValue: number;
  /** The yield that the bonds' fair values scatter around. */
  readonly marketYield: number;
}

const FLOATING = 0.08;
const WITHOUT_MATURITY = 0.01;

/** Rows of a plain holdings table, up to 30 years long. A few float, and a few cannot be valued. */
export function simulateBonds(random: Random, { insurerId, year, count, bookValue, marketYield }: BondBook) {
  return Array.from({ length: count }, (_, n) => {
    const years = 0.1 + 29.9 * random.uniform() ** 1.3;
    const [coupon, ownYield] = [rounded(random.between(0.025, 0.06), 4), marketYield + random.between(0.003, 0.02)];
    const floats = random.uniform() < FLOATING;
    const price = floats ? 1 : 1 + ((coupon - ownYield) * (1 - Math.exp(-ownYield * years))) / ownYield;
    const par = rounded((bookValue / count) * random.between(0.5, 1.5));
    return {
      insurer_id: insurerId,
      year,
      cusip: `SIM${String(n).padStart(6, "0")}`,
      par,
      coupon,
      maturity:
        random.uniform() < WITHOUT_MATURITY
          ? undefined
          : dateOfDay(dayNumber(yearEnd(year)) + Math.round(365.25 * years)),
      book_value: par,
      fair_value: rounded(par * price),
      duration: floats ? 0.25 : undefined,
    };
  });
}
