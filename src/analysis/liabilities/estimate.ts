import { duration } from "../../methods/liabilities/cash-flows.js";
import { VALUED } from "../../methods/liabilities/valuation.js";
import { isUnavailable, reasonOrNull, unavailable, type Unavailable, valueOrNull } from "../../methods/unavailable.js";
import { pacedMap } from "../../runtime/pace.js";
import type { ValuationCurve } from "../curves/valuation-curves.js";
import { type Cohort, type Exclusion, insurerIdsOf } from "../estimates/cohort.js";
import type { Filer } from "../facts/filings.js";
import { mixedCurrencies } from "../facts/insurers.js";
import { inRange, membersByYear, type Portfolio, type YearRange } from "../portfolio.js";
import { noProfile } from "./decay.js";
import { curveFor, noFiling, type Panel } from "./panel.js";

/** Its members are those that filed for the year. One that cannot be valued is in the reserve, and is `excluded` too. */
export interface LiabilityEstimate extends Cohort<Filer> {
  readonly panel: Panel;
  /** How many members are in the value. */
  readonly valuedCount: number;
  /** The columns of `VALUED`, added over them. Null where that would add currencies, or none filed. */
  readonly sums: readonly number[] | null;
  readonly curve: ValuationCurve | null;
  readonly reserve: number | null;
  readonly valuedReserve: number | null;
  readonly coverage: number | null;
  readonly value: number | null;
  readonly duration: number | null;
  readonly convexity: number | null;
  readonly dv01: number | null;
}

const NONE: readonly Exclusion[] = [];

const NO_FIGURES = {
  reserve: null,
  valuedReserve: null,
  coverage: null,
  value: null,
  duration: null,
  convexity: null,
  dv01: null,
};

/** Typed as doubles from the start, so that adding to a copy does not reallocate it. */
const NO_SUMS = Array.from({ length: VALUED.width }, () => 0.5).fill(0);

function rowOf({ firstRow, years }: Filer, year: number): number {
  return (firstRow + years.indexOf(year)) * VALUED.width;
}

/** One column of `VALUED`, for a year in which the insurer filed. */
export function valuedColumn({ values }: Panel, filer: Filer, year: number, column: number): number {
  return values.filings[rowOf(filer, year) + column];
}

function addUp({ values: { filings } }: Panel, filers: readonly Filer[], year: number) {
  const sums = NO_SUMS.slice();
  const anyProfile = filers.some((filer) => filings[rowOf(filer, year) + VALUED.hasProfile]);
  const valued: Filer[] = [];
  for (const filer of filers) {
    const at = rowOf(filer, year);
    if (filings[at + VALUED.hasProfile] && filings[at + VALUED.hasBlocks]) valued.push(filer);
    // An insurer that the decay model leaves out of the value is left out of the valued reserve too.
    if (anyProfile && !filings[at + VALUED.hasProfile]) {
      sums[VALUED.reserve] += filings[at + VALUED.reserve];
      sums[VALUED.withoutProfile] += filings[at + VALUED.withoutProfile];
    } else for (let column = 0; column < VALUED.width; column++) sums[column] += filings[at + column];
  }
  return { sums, valued };
}

function whyNoValue(
  sums: readonly number[],
  curve: ValuationCurve | Unavailable,
  several: boolean,
  { decay }: Panel,
): Unavailable | null {
  if (sums[VALUED.hasBlocks] === 0) {
    const advice = "See each position's reason, correct its reading, or assume imputeMissing.";
    return unavailable("NOTHING_VALUED", `No life or annuity line names a mortality table and a rate. ${advice}`);
  }
  if (isUnavailable(curve)) return curve;
  return sums[VALUED.hasProfile] > 0
    ? null
    : noProfile(decay.decayModel, several ? "none of these insurers has one" : "this insurer has none");
}

/** Why each of several insurers is not in their value. */
function notValued(panel: Panel, insurerIds: readonly string[], valued: readonly Filer[], year: number): Exclusion[] {
  // `valued` is in the order of the ids, so one pass finds the rest with no look-up.
  const excluded: Exclusion[] = [];
  let next = 0;
  for (const insurerId of insurerIds) {
    if (insurerId === valued[next]?.insurerId) next++;
    else {
      const why = estimateLiabilities(panel, [insurerId], year).unavailable;
      if (why) excluded.push({ insurerId, unavailable: why });
    }
  }
  return excluded;
}

export function estimateLiabilities(panel: Panel, insurerIds: readonly string[], year: number): LiabilityEstimate {
  const candidates = insurerIds.map((id) => panel.filers.get(id));
  const filed = (filer?: Filer): filer is Filer => filer?.years.includes(year) === true;
  const members = candidates.every(filed) ? candidates : candidates.filter(filed);
  const { sums, valued } = addUp(panel, members, year);
  const excluded = insurerIds.length > 1 ? notValued(panel, insurerIds, valued, year) : NONE;
  const found = curveFor(panel, year);
  const curve = valueOrNull(found);
  const unusable =
    members.length === 0
      ? noFiling(year)
      : members.length > 1 && mixedCurrencies(panel.insurers, insurerIdsOf(members));
  if (unusable)
    return { panel, year, members, excluded, valuedCount: 0, sums: null, curve, ...NO_FIGURES, unavailable: unusable };

  const reserve = sums[VALUED.reserve];
  const valuedReserve = sums[VALUED.valuedReserve];
  const value = sums[VALUED.value];
  const timeWeighted = sums[VALUED.timeWeighted];
  const squareWeighted = sums[VALUED.squareWeighted];
  const noValue = whyNoValue(sums, found, members.length > 1, panel);
  const years = noValue ?? duration({ value, timeWeighted, squareWeighted });
  const hasDuration = !isUnavailable(years);
  return {
    panel,
    year,
    members,
    excluded,
    valuedCount: valued.length,
    sums,
    curve,
    reserve,
    valuedReserve,
    coverage: reserve > 0 ? valuedReserve / reserve : null,
    value: noValue ? null : value,
    duration: valueOrNull(years),
    convexity: hasDuration ? squareWeighted / value : null,
    dv01: hasDuration ? timeWeighted / 10_000 : null,
    unavailable: reasonOrNull(years),
  };
}

/** One for each year in which a member filed. */
export async function estimateLiabilitiesByYear(
  panel: Panel,
  portfolio: Portfolio,
  range: YearRange = {},
): Promise<LiabilityEstimate[]> {
  // A page of insurers asks this of each one alone, which needs no sorting into years.
  if (portfolio.insurerIds.length === 1) {
    const years = panel.filers.get(portfolio.insurerIds[0])?.years ?? [];
    const wanted = years.filter((year) => inRange(year, range) && portfolio.membersIn(year).length > 0);
    return wanted.map((year) => estimateLiabilities(panel, portfolio.insurerIds, year));
  }
  const years = membersByYear(portfolio, (id) => panel.filers.get(id)?.years, range);
  return pacedMap(years, ({ year, members }) => estimateLiabilities(panel, members, year));
}
