import type { ResolvedAssumptions } from "../../methods/liabilities/assumptions.js";
import { HORIZON } from "../../methods/liabilities/cash-flows.js";
import { threads } from "../../runtime/threads.js";
import { loadFilers } from "../facts/filings.js";
import { type DecayChoice, FROM_LEDGERS, loadDecayChoice, loadProjection } from "../liabilities/decay.js";
import { allLedgers } from "../liabilities/ledgers.js";
import { cached, type Snapshot } from "../snapshot.js";
import { exhibitLifeTask } from "./tasks.js";

/** The valued life positions of one Exhibit 5. */
export interface LifePositions {
  readonly reserve: number;
  /** Mid-year payments from one unit of that reserve. */
  readonly payments: Float64Array;
}

export type LifePositionsFinder = (insurerId: string, year: number) => LifePositions | null;

const projectLife = cached({ method: "exhibit-life", ...FROM_LEDGERS }, async (snapshot, decay: DecayChoice) => {
  const [ledgers, projection] = await Promise.all([allLedgers(snapshot), loadProjection(snapshot, decay)]);
  return threads.run(exhibitLifeTask, { ledgers, projection });
});

export async function lifePositionsFinder(
  snapshot: Snapshot,
  assumptions: ResolvedAssumptions,
): Promise<LifePositionsFinder> {
  const decay = await loadDecayChoice(snapshot, assumptions);
  const [filers, { payments, reserves }] = await Promise.all([loadFilers(snapshot), projectLife(snapshot, decay)]);
  return (insurerId, year) => {
    const filer = filers.get(insurerId);
    if (!filer?.years.includes(year)) return null;
    const row = filer.firstRow + filer.years.indexOf(year);
    if (reserves[row] <= 0) return null;
    return { reserve: reserves[row], payments: payments.subarray(row * HORIZON, (row + 1) * HORIZON) };
  };
}
