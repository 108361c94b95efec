import { type Ledger, yearAt } from "./ledger.js";
import { HORIZON } from "./cash-flows.js";
import type { PacedLedger } from "./filed-decay.js";
import {
  eachBlock,
  type Projection,
  type UnitFlows,
  type UnitFlowsCache,
  unitFlowsFor,
  unitFlowsInYear,
} from "./projection.js";
import { RESERVE_TYPES } from "./standards.js";

export interface TypeFlows {
  /** An index into `RESERVE_TYPES`. */
  readonly type: number;
  readonly reserve: number;
  readonly flows: Float64Array;
}

export interface FlowsInput {
  readonly projection: Projection;
  /** Each asks for the cash flows of some insurers together, from their filings of one year. */
  readonly requests: readonly { ledgers: readonly PacedLedger[]; year: number }[];
}

function addUp(type: number, reserves: ReadonlyMap<UnitFlows, number>): TypeFlows {
  const flows = new Float64Array(HORIZON);
  let total = 0;
  for (const [unitFlows, reserve] of reserves) {
    total += reserve;
    for (let h = 0; h < HORIZON; h++) flows[h] += reserve * unitFlows.flows[h];
  }
  return { type, reserve: total, flows };
}

/** For each request, the projected cash flows of each reserve type that it holds. */
export function projectFlows({ projection, requests }: FlowsInput): TypeFlows[][] {
  const cacheOf = unitFlowsFor(projection);
  const known = new Map<Ledger, UnitFlowsCache | null>();
  return requests.map(({ ledgers, year }) => {
    const byType = RESERVE_TYPES.map(() => new Map<UnitFlows, number>());
    for (const ledger of ledgers) {
      if (!known.has(ledger)) known.set(ledger, cacheOf(ledger));
      const units = unitFlowsInYear(known.get(ledger) ?? null, projection, ledger, year);
      const row = yearAt(ledger, year);
      if (!units || row < 0) continue;
      eachBlock(ledger, row, projection, (_at, type, age, rate, reserve) => {
        const unitFlows = units.of(type, age, rate);
        byType[type].set(unitFlows, (byType[type].get(unitFlows) ?? 0) + reserve);
      });
    }
    return byType.flatMap((reserves, type) => (reserves.size > 0 ? [addUp(type, reserves)] : []));
  });
}

export function totalFlows(byType: readonly TypeFlows[]): Float64Array {
  return Float64Array.from({ length: HORIZON }, (_, h) => byType.reduce((total, { flows }) => total + flows[h], 0));
}
