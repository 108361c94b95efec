import { discount, discountFactors, duration, HORIZON, unitCashFlows } from "../methods/liabilities/cash-flows.js";
import { cellOf, CELLS, type Profile } from "../methods/liabilities/decay-profile.js";
import { OLDEST_AGE } from "../methods/liabilities/decay-sample.js";
import { publishedDecay } from "../methods/liabilities/published-decay.js";
import { RESERVE_TYPES } from "../methods/liabilities/standards.js";
import { isUnavailable, type Unavailable } from "../methods/unavailable.js";
import type { ReserveType } from "../methods/valuation-standards/index.js";
import type { ZeroCurve } from "../methods/curves/zero-curve.js";
import { Refusal } from "../runtime/refusal.js";

export interface ReserveBlock {
  readonly type: ReserveType;
  /** Whole years since issue. */
  readonly age: number;
  /** The annual valuation rate, as a fraction. */
  readonly rate: number;
  readonly reserve: number;
}

export interface ReserveValue {
  readonly value: number;
  /** In years. */
  readonly duration: number;
  /** At the ends of years 1 to 80. */
  readonly cashFlows: readonly number[];
}

/** The share of last year's reserve that is paid out at an age. */
type Decay = (type: ReserveType, age: number) => number;

function profileOf(decay?: Decay): Profile {
  const profile = new Float64Array(CELLS);
  for (const [index, type] of RESERVE_TYPES.entries()) {
    for (let age = 1; age <= OLDEST_AGE; age++) {
      profile[cellOf(index, age)] = decay ? decay(type, age) : publishedDecay(index, age);
    }
  }
  if (!profile.every(Number.isFinite)) throw new Refusal("decay must give a number for every type and age.");
  return profile;
}

function flawOf({ type, age, rate, reserve }: ReserveBlock): string | undefined {
  if (!RESERVE_TYPES.includes(type)) return `type must be one of ${RESERVE_TYPES.join(", ")}`;
  if (!Number.isInteger(age) || age < 0) return "age must be a whole number of years";
  if (!(rate >= 0 && rate < 1)) return "rate must be a fraction, such as 0.045";
  return Number.isFinite(reserve) ? undefined : "reserve must be a number";
}

/** Each block with the payments from one unit of its reserve. A flawed block is refused. */
export function projectBlocks(blocks: readonly ReserveBlock[], decay?: Decay) {
  const profile = profileOf(decay);
  return blocks.map((block, index) => {
    const flaw = flawOf(block);
    if (flaw) throw new Refusal(`Block ${index}: ${flaw}.`);
    return { ...block, unitFlows: unitCashFlows(profile, RESERVE_TYPES.indexOf(block.type), block.age, block.rate) };
  });
}

/** Runs reserves off and discounts their payments. Decay is Huber's (2022) unless given. */
export function valueReserves(
  blocks: readonly ReserveBlock[],
  curve: ZeroCurve,
  decay?: Decay,
): ReserveValue | Unavailable {
  const cashFlows = new Array<number>(HORIZON).fill(0);
  for (const { reserve, unitFlows } of projectBlocks(blocks, decay))
    unitFlows.forEach((flow, year) => (cashFlows[year] += reserve * flow));
  const sums = discount(cashFlows, discountFactors(curve));
  const years = duration(sums);
  return isUnavailable(years) ? years : { value: sums.value, duration: years, cashFlows };
}
