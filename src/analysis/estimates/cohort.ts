import { count } from "../../math/format.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { isUnavailable, unavailable, type Unavailable } from "../../methods/unavailable.js";
import type { ValuationCurve } from "../curves/valuation-curves.js";
import { type Insurers, mixedCurrencies } from "../facts/insurers.js";
import type { Combined, Metric } from "../metrics/metric.js";
import type { Snapshot } from "../snapshot.js";
import type { SourcedInput } from "./stored-figures.js";
import type { AssumptionUse } from "./unused-settings.js";

export interface Exclusion {
  readonly insurerId: string;
  readonly unavailable: Unavailable;
}

/** What every estimate is: a result for one insurer or several, in one year. */
export interface Cohort<Member = { readonly insurerId: string }> {
  readonly year: number;
  /** The insurers that the result is of. A lone insurer is one even where it has no result, to show what it does have. */
  readonly members: readonly Member[];
  readonly excluded: readonly Exclusion[];
  /** Why there is no result at all. */
  readonly unavailable: Unavailable | null;
}

/** `group` is given where the insurers were chosen as the members of that group. */
export type Estimator<Estimate> = (insurerIds: readonly string[], year: number, group?: string) => Estimate;

/** How a method accounts for its estimates. */
export interface EstimateMethod<Estimate> {
  readonly version: string;
  inputs(estimate: Estimate): SourcedInput[];
  warnings(estimate: Estimate): string[];
  /** The assumptions that the estimate depends on. Any other that is given gets a warning. */
  uses?(estimate: Estimate): AssumptionUse[];
  curve?(estimate: Estimate): ValuationCurve | Unavailable | undefined;
}

/** Sorts insurers into those that can be added up and those that cannot. Two currencies leave none. */
export function cohortOf<Member extends { readonly insurerId: string }>(
  insurers: Insurers,
  year: number,
  candidates: readonly Member[],
  whyNot: (candidate: Member) => Unavailable | null,
): Cohort<Member> {
  const reasons = candidates.map(whyNot);
  if (candidates.length === 1) return { year, members: candidates, excluded: [], unavailable: reasons[0] };
  const members = candidates.filter((_, i) => !reasons[i]);
  const excluded = candidates.flatMap(({ insurerId }, i) => (reasons[i] ? { insurerId, unavailable: reasons[i] } : []));
  const why = members.length > 0 ? mixedCurrencies(insurers, insurerIdsOf(members)) : noneLeft(excluded);
  return { year, members: why ? [] : members, excluded, unavailable: why };
}

function noneLeft(excluded: readonly Exclusion[]): Unavailable {
  const example = excluded.length > 0 ? ` For ${excluded[0].insurerId}: ${excluded[0].unavailable.message}` : "";
  return unavailable("EMPTY_SAMPLE", `None of the ${count(excluded.length, "insurer")} has a result.${example}`);
}

export function insurerIdsOf(members: readonly { readonly insurerId: string }[]): string[] {
  return members.map(({ insurerId }) => insurerId);
}

/** Each distinct warning once; for several insurers, with how many it is true of. */
export function gatherWarnings(byMember: readonly (readonly string[])[]): string[] {
  if (byMember.length === 1) return [...byMember[0]];
  const counts = new Map<string, number>();
  for (const warning of byMember.flat()) counts.set(warning, (counts.get(warning) ?? 0) + 1);
  return [...counts].map(([warning, insurers]) => `${count(insurers, "insurer")}: ${warning}`);
}

/** The members that lack a part which one figure of an estimate needs. */
export function lacking<Member extends { readonly insurerId: string }>(
  members: readonly Member[],
  part: (member: Member) => unknown,
): Exclusion[] {
  return members.flatMap((member) => {
    const found = part(member);
    return isUnavailable(found) ? { insurerId: member.insurerId, unavailable: found } : [];
  });
}

/**
 * Makes a metric of one number in an estimate, so that the metric and the typed field cannot disagree.
 * @param leftOut The members of the estimate that are not in this number.
 */
export function derivedFrom<Estimate extends Cohort<unknown>>(
  estimator: (snapshot: Snapshot, assumptions: Assumptions) => Promise<Estimator<Estimate>>,
  pick: (estimate: Estimate) => number | Unavailable,
  leftOut: (estimate: Estimate) => readonly Exclusion[] = () => [],
): Metric["derive"] {
  return async (snapshot, assumptions) => {
    const estimateOf = await estimator(snapshot, assumptions);
    const combine = (insurerIds: readonly string[], year: number, group?: string): Combined => {
      const estimate = estimateOf(insurerIds, year, group);
      const [value, others] = [pick(estimate), leftOut(estimate)];
      const insurerCount = isUnavailable(value) ? 0 : estimate.members.length - others.length;
      return { value, insurerCount, excluded: () => [...estimate.excluded, ...others] };
    };
    return { of: (insurerId, year) => pick(estimateOf([insurerId], year)), combine };
  };
}
