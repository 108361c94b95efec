import { HORIZON } from "../liabilities/cash-flows.js";
import { MID_YEARS, type CurveMove } from "./curve-move.js";
import { ASSUMED_RATE, isCashable, type LineExperience } from "./product-lines.js";
import { publishedOutflows, runOff } from "./run-off.js";

/** Without Exhibit 5, a life line is taken to be 15 years old. */
const STAND_IN = publishedOutflows("LIFE", 15);

/** Where a life line's payments come from. */
export type LifePattern = "EXHIBIT_5" | "PUBLISHED" | "NET_OUTFLOW";

/** The life lines' mid-year payments, less those that repay policy loans. */
export interface LifePayments {
  /** Of the lines with a cash value, whose dividends and credited rates can follow the market. */
  readonly cashable: Float64Array;
  readonly fixed: Float64Array;
  /** The reserve that follows each pattern. */
  readonly reserves: Readonly<Record<LifePattern, number>>;
}

// Filled anew for each line.
const rates = new Float64Array(HORIZON);
const evenOutflows = new Float64Array(HORIZON);
const timeWeighted = new Float64Array(HORIZON);

function unitPayments({ rate }: LineExperience, outflows: Float64Array): Float64Array {
  const payments = new Float64Array(HORIZON);
  runOff(1, rates.fill(rate ?? ASSUMED_RATE), outflows, payments);
  return payments;
}

function duration(payments: Float64Array, unmoved: CurveMove): number {
  for (let h = 0; h < HORIZON; h++) timeWeighted[h] = payments[h] * MID_YEARS[h];
  return unmoved.discount(timeWeighted) / unmoved.discount(payments);
}

function choosePattern(
  line: LineExperience,
  exhibit: Float64Array | null,
  unmoved: CurveMove,
): [LifePattern, Float64Array] {
  const usual = exhibit ?? unitPayments(line, STAND_IN);
  // New business can only hide outflow, so a line that shrinks faster than its ages suggest is believed.
  if (line.netOutflow > 0) {
    const own = unitPayments(line, evenOutflows.fill(line.netOutflow));
    if (duration(own, unmoved) < duration(usual, unmoved)) return ["NET_OUTFLOW", own];
  }
  return [exhibit ? "EXHIBIT_5" : "PUBLISHED", usual];
}

/**
 * @param exhibit The mid-year payments from one unit of the reserve of the filing's valued life positions.
 * @param scale The share of the payments that is left once policy loans are repaid.
 */
export function lifePayments(
  lines: readonly LineExperience[],
  exhibit: Float64Array | null,
  scale: number,
  unmoved: CurveMove,
): LifePayments {
  const usable = exhibit && unmoved.discount(exhibit) > 0 ? exhibit : null;
  const cashable = new Float64Array(HORIZON);
  const fixed = new Float64Array(HORIZON);
  const reserves = { EXHIBIT_5: 0, PUBLISHED: 0, NET_OUTFLOW: 0 };
  for (const line of lines) {
    const [pattern, unit] = choosePattern(line, usable, unmoved);
    const payments = isCashable(line) ? cashable : fixed;
    for (let h = 0; h < HORIZON; h++) payments[h] += scale * line.reserve * unit[h];
    reserves[pattern] += line.reserve;
  }
  return { cashable, fixed, reserves };
}
