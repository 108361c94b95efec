import { columns } from "../../math/packed.js";
import { BLOCK, DOUBTFUL, IMPUTED, UNDATED, WIDE, YEAR } from "./ledger.js";
import { discount, HORIZON } from "./cash-flows.js";
import { ownDecay } from "./decay-profile.js";
import { filedProfile, type PacedLedger } from "./filed-decay.js";
import { eachBlock, type Projection, type UnitFlows, unitFlowsFor, unitFlowsInYear } from "./projection.js";
import { LIFE } from "./standards.js";

/** One row per filing. Every column adds up over insurers. */
export const VALUED = columns(
  "reserve",
  "valuedReserve",
  "imputedReserve",
  "undatedReserve",
  /** Negative lines count by their size here, so that doubts never cancel out. */
  "doubtfulReserve",
  "wideReserve",
  /** The whole reserve, where the decay model could not be fitted to the insurer. */
  "withoutProfile",
  "withoutNet",
  "valuedLastYear",
  "continuing",
  /** 1 if some reserve is valued, and 1 if the decay model could be fitted to the insurer. */
  "hasBlocks",
  "hasProfile",
  /** The valued annuities, and what they are expected to pay in the first year. */
  "annuityReserve",
  "annuityPayments",
  "value",
  "timeWeighted",
  "squareWeighted",
);

/** One row per insurer: see `OwnDecay`. */
export const OWN = columns("observations", "weight", "observed", "predicted");

export interface PanelValues {
  /** By ledger, then by year. */
  readonly filings: Float64Array;
  readonly insurers: Float64Array;
}

export interface PanelInput {
  readonly ledgers: readonly PacedLedger[];
  readonly projection: Projection;
  /** Discount factors by statement year. A year without them gets its reserves and no value. */
  readonly factors: ReadonlyMap<number, Float64Array>;
}

/** The profile that an insurer's own sample is set against: under `FILED`, that of its latest product lines. */
function checkedProfile({ paces }: PacedLedger, { profile }: Projection) {
  const latest = paces && [...paces.values()].at(-1);
  return latest ? filedProfile(latest) : profile;
}

/** One row per curve, for a unit of reserve. Kept side by side, since a panel's time goes on fetching them. */
const UNIT = columns("firstPayment", "value", "timeWeighted", "squareWeighted");

/** Where a curve's row starts in `discounted`. The row is filled when it is first needed. */
function unitRow({ flows, discounted }: UnitFlows, curve: number, factors: Float64Array): number {
  const row = curve * UNIT.width;
  if (discounted[row] !== undefined) return row;
  const { value, timeWeighted, squareWeighted } = discount(flows, factors);
  discounted[row + UNIT.firstPayment] = flows[0];
  discounted[row + UNIT.value] = value;
  discounted[row + UNIT.timeWeighted] = timeWeighted;
  discounted[row + UNIT.squareWeighted] = squareWeighted;
  return row;
}

const NO_FACTORS = new Float64Array(HORIZON);

export function valuePanel({ ledgers, projection, factors }: PanelInput): PanelValues {
  const filingCount = ledgers.reduce((count, { years }) => count + years.length / YEAR.width, 0);
  const filings = new Float64Array(filingCount * VALUED.width);
  const insurers = new Float64Array(ledgers.length * OWN.width);
  const curveIndexes = new Map([...factors.keys()].map((year, index) => [year, index]));
  const cacheOf = unitFlowsFor(projection);
  let out = 0;
  ledgers.forEach((ledger, index) => {
    const { years, blocks } = ledger;
    const own = ownDecay(ledger, projection.fitThrough, checkedProfile(ledger, projection));
    insurers.set([own.observations, own.weight, own.observed, own.predicted], index * OWN.width);
    const ledgerUnits = cacheOf(ledger);
    for (let row = 0; row < years.length; row += YEAR.width, out += VALUED.width) {
      const units = unitFlowsInYear(ledgerUnits, projection, ledger, years[row + YEAR.year]);
      const yearFactors = factors.get(years[row + YEAR.year]) ?? NO_FACTORS;
      const curve = curveIndexes.get(years[row + YEAR.year]) ?? factors.size;
      filings[out + VALUED.reserve] = years[row + (projection.net ? YEAR.netReserve : YEAR.grossReserve)];
      filings[out + VALUED.withoutNet] = years[row + YEAR.withoutNet];
      filings[out + VALUED.valuedLastYear] = years[row + YEAR.valuedLastYear];
      filings[out + VALUED.continuing] = years[row + YEAR.continuing];
      filings[out + VALUED.hasProfile] = units ? 1 : 0;
      filings[out + VALUED.withoutProfile] = units ? 0 : filings[out + VALUED.reserve];
      eachBlock(ledger, row, projection, (at, type, age, rate, reserve) => {
        filings[out + VALUED.hasBlocks] = 1;
        filings[out + VALUED.valuedReserve] += reserve;
        const flags = blocks[at + BLOCK.flags];
        if (flags & IMPUTED) filings[out + VALUED.imputedReserve] += reserve;
        if (flags & DOUBTFUL) filings[out + VALUED.doubtfulReserve] += Math.abs(reserve);
        if (flags & WIDE) filings[out + VALUED.wideReserve] += reserve;
        if (blocks[at + BLOCK.age] === UNDATED) filings[out + VALUED.undatedReserve] += reserve;
        if (!units) return;
        const unitFlows = units.of(type, age, rate);
        const unit = unitRow(unitFlows, curve, yearFactors);
        const { discounted } = unitFlows;
        filings[out + VALUED.value] += reserve * discounted[unit + UNIT.value];
        filings[out + VALUED.timeWeighted] += reserve * discounted[unit + UNIT.timeWeighted];
        filings[out + VALUED.squareWeighted] += reserve * discounted[unit + UNIT.squareWeighted];
        if (type === LIFE) return;
        filings[out + VALUED.annuityReserve] += reserve;
        filings[out + VALUED.annuityPayments] += reserve * discounted[unit + UNIT.firstPayment];
      });
    }
  });
  return { filings, insurers };
}
