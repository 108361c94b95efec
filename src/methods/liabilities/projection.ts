import { BLOCK, type Ledger, IMPUTED, UNDATED, YEAR } from "./ledger.js";
import { unitCashFlows } from "./cash-flows.js";
import { CELLS, cellOf, insurerProfile, type Profile } from "./decay-profile.js";
import { filedProfile, type PacedLedger } from "./filed-decay.js";
import { standInAge, type StandInAges } from "./stand-in-ages.js";
import { LIFE, rateKey } from "./standards.js";

/** Everything but the curve: what turns a ledger into cash flows. */
export interface Projection {
  /** Null for the `INSURER` model, which takes each ledger's own. */
  readonly profile: Profile | null;
  /** Under `FILED`, what becomes of a filing that has no product lines. Null under the other models. */
  readonly withoutLines: "LEFT_OUT" | "PUBLISHED" | null;
  readonly fitThrough: number | null;
  readonly decayShift: number;
  readonly ages: StandInAges;
  readonly net: boolean;
  readonly imputeMissing: boolean;
}

/** The cash flows of a unit of reserve, and room for a packed table of their values on each year's curve. */
export interface UnitFlows {
  readonly flows: readonly number[];
  readonly discounted: number[];
}

/** Cash flows depend only on type, age and rate, so each such combination is projected once. */
export class UnitFlowsCache {
  private readonly byRate = new Map<number, (UnitFlows | undefined)[]>();

  /** @param level The profile is the same at every type and age, so that only the rate matters. */
  constructor(
    private readonly profile: Profile,
    private readonly decayShift: number,
    private readonly level = false,
  ) {}

  of(type: number, age: number, rate: number): UnitFlows {
    const key = rateKey(rate);
    let units = this.byRate.get(key);
    if (!units) this.byRate.set(key, (units = new Array<UnitFlows | undefined>(this.level ? 1 : CELLS)));
    return (units[this.level ? 0 : cellOf(type, age)] ??= {
      flows: unitCashFlows(this.profile, type, age, rate, this.decayShift),
      discounted: [],
    });
  }
}

/** Gives each ledger the flows of its profile, or null where the `INSURER` model cannot be fitted to it. */
export function unitFlowsFor({
  profile,
  fitThrough,
  decayShift,
}: Projection): (ledger: Ledger) => UnitFlowsCache | null {
  const shared = profile && new UnitFlowsCache(profile, decayShift);
  return (ledger) => {
    if (shared) return shared;
    const own = insurerProfile(ledger, fitThrough);
    return own && new UnitFlowsCache(own, decayShift, true);
  };
}

export type UnitFlowsSource = Pick<UnitFlowsCache, "of">;

/** The flows of one filing, given those of its ledger. They differ only under `FILED`. Null where it is not valued. */
export function unitFlowsInYear(
  units: UnitFlowsCache | null,
  { withoutLines, decayShift }: Projection,
  { paces }: PacedLedger,
  year: number,
): UnitFlowsSource | null {
  if (!units || withoutLines === null) return units;
  const pace = paces?.get(year);
  if (!pace) return withoutLines === "PUBLISHED" ? units : null;
  const profile = filedProfile(pace);
  return {
    of: (type, age, rate) =>
      pace.floors[type] === null
        ? units.of(type, age, rate)
        : { flows: unitCashFlows(profile, type, age, rate, decayShift), discounted: [] },
  };
}

/** `at` is the block's place in `ledger.blocks`; age and reserve are as the projection takes them. */
export type BlockVisitor = (at: number, type: number, age: number, rate: number, reserve: number) => void;

/** Visits the blocks that the projection values, in the year whose row in `ledger.years` starts at `row`. */
export function eachBlock(ledger: Ledger, row: number, projection: Projection, visit: BlockVisitor): void {
  const { years, blocks, tables } = ledger;
  const lifeRatio = projection.net ? years[row + YEAR.lifeNetRatio] : 1;
  const annuityRatio = projection.net ? years[row + YEAR.annuityNetRatio] : 1;
  for (let at = years[row + YEAR.firstBlock]; at < years[row + YEAR.endBlock]; at += BLOCK.width) {
    if (blocks[at + BLOCK.flags] & IMPUTED && !projection.imputeMissing) continue;
    const type = blocks[at + BLOCK.type];
    const rate = blocks[at + BLOCK.rate];
    let age = blocks[at + BLOCK.age];
    if (age === UNDATED)
      age = standInAge(projection.ages, years[row + YEAR.year], type, rate, tables[blocks[at + BLOCK.table]]);
    visit(at, type, age, rate, blocks[at + BLOCK.reserve] * (type === LIFE ? lifeRatio : annuityRatio));
  }
}
