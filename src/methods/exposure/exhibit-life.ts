import { HORIZON } from "../liabilities/cash-flows.js";
import { type Ledger, YEAR } from "../liabilities/ledger.js";
import { eachBlock, type Projection, unitFlowsFor } from "../liabilities/projection.js";
import { LIFE } from "../liabilities/standards.js";

/** The valued life positions of Exhibit 5, by ledger and then by year. */
export interface ExhibitLife {
  /** `HORIZON` mid-year payments for each filing, from one unit of its reserve. */
  readonly payments: Float64Array;
  /** Where one is not positive, its payments are zero. */
  readonly reserves: Float64Array;
}

/** Adds a position's year-end payments as mid-year ones, which are worth the same at its own rate. */
export function addAtMidYear(payments: Float64Array, unitFlows: readonly number[], rate: number, reserve: number) {
  const scale = reserve / Math.sqrt(1 + rate);
  for (let h = 0; h < HORIZON; h++) payments[h] += scale * unitFlows[h];
}

export function projectExhibitLife(input: { ledgers: readonly Ledger[]; projection: Projection }): ExhibitLife {
  const { ledgers, projection } = input;
  const filingCount = ledgers.reduce((count, { years }) => count + years.length / YEAR.width, 0);
  const payments = new Float64Array(filingCount * HORIZON);
  const reserves = new Float64Array(filingCount);
  const cacheOf = unitFlowsFor(projection);
  let filing = 0;
  for (const ledger of ledgers) {
    const units = cacheOf(ledger);
    for (let row = 0; row < ledger.years.length; row += YEAR.width, filing++) {
      if (!units) continue;
      const own = payments.subarray(filing * HORIZON, (filing + 1) * HORIZON);
      let total = 0;
      eachBlock(ledger, row, projection, (_at, type, age, rate, reserve) => {
        if (type !== LIFE) return;
        addAtMidYear(own, units.of(type, age, rate).flows, rate, reserve);
        total += reserve;
      });
      for (let h = 0; h < HORIZON; h++) own[h] = total > 0 ? own[h] / total : 0;
      reserves[filing] = total;
    }
  }
  return { payments, reserves };
}
