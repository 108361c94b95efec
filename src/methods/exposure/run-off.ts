import { HORIZON } from "../liabilities/cash-flows.js";
import { publishedDecay } from "../liabilities/published-decay.js";
import { RESERVE_TYPES } from "../liabilities/standards.js";
import type { ReserveType } from "../valuation-standards/index.js";

/** One number for each of years 1 to 80. */
function byYear(value: (year: number) => number): Float64Array {
  const values = new Float64Array(HORIZON);
  for (let h = 0; h < HORIZON; h++) values[h] = value(h + 1);
  return values;
}

/** The published decay of each coming year, for a block of this age today. */
export function publishedOutflows(type: ReserveType, age: number): Float64Array {
  return byYear((year) => publishedDecay(RESERVE_TYPES.indexOf(type), age + year));
}

/**
 * Runs a reserve off, and adds its mid-year payments to `payments`. Each year it earns that year's rate and owes that
 * year's outflow; the last year takes what is left. At those rates the payments are worth the reserve.
 */
export function runOff(reserve: number, rates: Float64Array, outflows: Float64Array, payments: Float64Array): void {
  let left = reserve;
  for (let h = 0; h < HORIZON; h++) {
    const growth = 1 + rates[h];
    const owed = left * (h === HORIZON - 1 ? growth : Math.min(outflows[h], growth));
    payments[h] += owed / Math.sqrt(growth);
    left = growth * left - owed;
  }
}
