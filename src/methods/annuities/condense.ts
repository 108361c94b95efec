import type { Payments } from "./payments.js";
import { MAX_YEARS } from "./terms.js";

// A fit values the same payments again and again. Between its knots a spline's discount factor is smooth, so over five
// years a polynomial through eight Chebyshev points follows it to 1e-8 at a rate of 25%, and to rounding at 5%. Sixty
// monthly payments can therefore be moved onto those eight dates once, and keep their value on every such curve.

const MONTHS = 60;
const POINTS = 8;

/** In months after a block's first payment. */
const OFFSETS = Array.from(
  { length: POINTS },
  (_, point) => ((MONTHS - 1) / 2) * (1 - Math.cos((Math.PI * (point + 0.5)) / POINTS)),
);

/** Lagrange's weights: the share of each month's payment that moves to each point. */
const SHARES = OFFSETS.map((offset) =>
  Float64Array.from({ length: MONTHS }, (_, month) =>
    OFFSETS.reduce((share, other) => (other === offset ? share : (share * (month - other)) / (offset - other)), 1),
  ),
);

/** The dates of condensed payments, in years from now. */
export const CONDENSED_TIMES = Array.from({ length: Math.ceil((12 * MAX_YEARS) / MONTHS) }).flatMap((_, block) =>
  OFFSETS.map((offset) => (block * MONTHS + 1 + offset) / 12),
);

/** Amounts at the first of `CONDENSED_TIMES` that are worth the same as the payments on a forward spline. */
export function condense(payments: Payments): number[] {
  const amounts: number[] = [];
  for (let first = 1; first < payments.length; first += MONTHS) {
    const months = Math.min(MONTHS, payments.length - first);
    for (const shares of SHARES) {
      let amount = 0;
      for (let month = 0; month < months; month++) amount += shares[month] * payments[first + month];
      amounts.push(amount);
    }
  }
  return amounts;
}
