import type { Mortality } from "../mortality/mortality.js";
import { isUnavailable, type Unavailable } from "../unavailable.js";
import { flatCurve } from "../curves/zero-curve.js";
import type { Curve } from "./curve.js";
import { expectedPayments, type Payments, survivalIn } from "./payments.js";
import { buyersOf, type Quote } from "./terms.js";
import { type Valuation, valuerOn } from "./value.js";

interface ComparisonBasis {
  readonly issueYear: number;
  readonly bestEstimate: Mortality;
  readonly statutory: Mortality | Unavailable;
  /** Compounded yearly, as the law states it. */
  readonly reserveRate: number | Unavailable;
  readonly treasuryAfter: (years: number) => Curve | Unavailable;
}

/** Three values of one policy whose buyers are all still alive. */
export interface ComparisonYear {
  readonly yearsSinceIssue: number;
  /** The best-estimate chance that they are. */
  readonly survival: number;
  /** Best-estimate payments on the Treasury curve. */
  readonly actuarial: Valuation | Unavailable;
  /** Statutory payments at the reserve rate. */
  readonly reserve: Valuation | Unavailable;
  /** Statutory payments on the Treasury curve: what can be recovered from a filing. */
  readonly pseudoActuarial: Valuation | Unavailable;
}

function valueOn(payments: Payments | Unavailable, curve: Curve | Unavailable): Valuation | Unavailable {
  if (isUnavailable(payments)) return payments;
  return isUnavailable(curve) ? curve : valuerOn(curve)(payments);
}

/** An annuity at issue and on each anniversary on which it can still be in force (Huber 2022). */
export function compareWithReserve(quote: Quote, basis: ComparisonBasis): ComparisonYear[] {
  const { issueYear, bestEstimate, statutory, reserveRate } = basis;
  const reserveCurve = isUnavailable(reserveRate) ? reserveRate : flatCurve(Math.log1p(reserveRate));
  const lives = buyersOf(quote).map(survivalIn(issueYear, bestEstimate));
  const rows: ComparisonYear[] = [];
  for (let years = 0; ; years++) {
    const remaining = (mortality: Mortality) =>
      expectedPayments(quote, survivalIn(issueYear, mortality, years)).subarray(12 * years);
    const survival = lives.reduce((chance, life) => chance * (life.at(12 * years) ?? 0), 1);
    const expected = remaining(bestEstimate);
    if (survival === 0 || expected.length < 2) return rows;
    const prescribed = isUnavailable(statutory) ? statutory : remaining(statutory);
    const treasury = basis.treasuryAfter(years);
    rows.push({
      yearsSinceIssue: years,
      survival,
      actuarial: valueOn(expected, treasury),
      reserve: valueOn(prescribed, reserveCurve),
      pseudoActuarial: valueOn(prescribed, treasury),
    });
  }
}
