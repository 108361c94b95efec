import { grouped, percent } from "../../math/format.js";
import { sumBy } from "../../math/sum.js";
import { BUFFER_FIGURES, BUFFER_PARTS } from "../../methods/critical-rates/balance-sheet.js";
import {
  type GivenShockAssumptions,
  shockAssumptions,
  type ShockAssumptions,
} from "../../methods/critical-rates/critical-shock.js";
import { criticalRateGroup, type CriticalRateGroup, type ShockedSheet } from "../../methods/critical-rates/group.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { isUnavailable, reasonOrNull, unavailable, type Unavailable, valueOrNull } from "../../methods/unavailable.js";
import { durationInputs, sideUse } from "../assets/estimate.js";
import { type Cohort, cohortOf, type EstimateMethod, type Estimator, gatherWarnings } from "../estimates/cohort.js";
import { type FigurePanel, reportedWarnings, type SourcedInput } from "../estimates/stored-figures.js";
import { subsidiaryWarnings } from "../estimates/subsidiaries.js";
import { type AssumptionUse, DISCOUNTING, listUse, YEARS_CURVE } from "../estimates/unused-settings.js";
import type { Snapshot } from "../snapshot.js";
import { type CriticalRateMember, memberAssessor, RESULTS } from "./member.js";

export interface CriticalRateChoice extends GivenShockAssumptions {
  readonly minReserve?: number | null;
}

export interface CriticalRateEstimate extends Cohort<CriticalRateMember> {
  readonly assumptions: ShockAssumptions;
  readonly figures: FigurePanel;
  /** The balance sheet and its result: the lone insurer's, or the members' added up. */
  readonly run: ShockedSheet | Unavailable;
  readonly group: CriticalRateGroup<ShockedSheet & { readonly insurerId: string }> | Unavailable;
}

function whyLeftOut({ run }: CriticalRateMember, minReserve: number | null): Unavailable | null {
  if (isUnavailable(run)) return run;
  if (minReserve === null || run.sheet.reserve > minReserve) return reasonOrNull(run.result.criticalShock);
  return unavailable("FILTERED_OUT", `Its reserve of ${grouped(run.sheet.reserve)} is not above minReserve.`);
}

export async function criticalRateEstimator(
  snapshot: Snapshot,
  curves: Assumptions,
  choice: CriticalRateChoice = {},
): Promise<Estimator<CriticalRateEstimate>> {
  const [assumptions, minReserve] = [shockAssumptions(choice), choice.minReserve ?? null];
  const { assess, insurers, figures } = await memberAssessor(snapshot, curves, assumptions);
  return (insurerIds, year, groupName) => {
    const candidates = insurerIds.map((id) => assess(id, year, groupName));
    const cohort = cohortOf(insurers, year, candidates, (candidate) => whyLeftOut(candidate, minReserve));
    const kept = cohort.members.map(({ insurerId, run }) => (isUnavailable(run) ? run : { ...run, insurerId }));
    const group = cohort.unavailable ?? criticalRateGroup(kept, assumptions, minReserve);
    const alone = candidates.length === 1 && cohort.unavailable?.reason !== "FILTERED_OUT";
    return { ...cohort, assumptions, figures, group, run: alone ? candidates[0].run : group };
  };
}

function inputs({ members, year, figures: panel, assumptions }: CriticalRateEstimate): SourcedInput[] {
  const names = [
    ...BUFFER_FIGURES,
    ...BUFFER_PARTS,
    "referenceYield",
    ...(assumptions.method === "CONVEXITY" ? ["assetConvexity"] : []),
  ];
  return members.flatMap(({ insurerId, side, figures, statement }) => [
    ...panel.withPlaces(insurerId, year, figures.inputs(names)),
    ...(statement
      ? panel.withPlaces(insurerId, year, figures.inputs(["assetDuration"]))
      : durationInputs(side, year, panel)),
  ]);
}

/** A market value adjustment passes part of the loss on the assets to those who leave. */
function adjustmentWarnings(members: readonly CriticalRateMember[]): string[] {
  const sheets = members.flatMap(({ statement }) => statement?.sheet ?? []);
  const deferred = sumBy(sheets, ({ book }) => book.DEFERRED);
  const adjusted = sumBy(sheets, ({ book, withdrawalTerms }) => book.DEFERRED * (withdrawalTerms?.adjusted ?? 0));
  const unknown = sheets.some(({ book, withdrawalTerms }) => book.DEFERRED > 0 && !withdrawalTerms);
  if (adjusted === 0 && !unknown) return [];
  const share =
    adjusted > 0
      ? `${percent(adjusted / deferred, 0)} of the deferred annuities have one`
      : "Without Note 32, their share is unknown";
  return [
    "Market value adjustments lower surrender values when rates rise, so the critical shock may be too low. " +
      `${share}; lossPassThrough can allow for them.`,
  ];
}

function warnings({ members, assumptions, group }: CriticalRateEstimate): string[] {
  const ofBonds =
    assumptions.method === "CASH_FLOWS"
      ? "Only the bonds are revalued; all other assets keep their value."
      : "The duration of the bonds is used for all assets.";
  const ofMembers = gatherWarnings(
    members.map(({ side, figures, statement, statementWarnings }) => {
      const source = valueOrNull(side.duration)?.source ?? "REPORTED";
      const usesBonds = !statement && (assumptions.method === "CASH_FLOWS" || source !== "REPORTED");
      return [...(usesBonds ? [ofBonds] : []), ...(statementWarnings?.() ?? []), ...reportedWarnings(figures, RESULTS)];
    }),
  );
  return [...adjustmentWarnings(members), ...subsidiaryWarnings(valueOrNull(group)?.subsidiaries ?? 0), ...ofMembers];
}

/** CASH_FLOWS revalues the bonds even where their duration is reported. */
function uses({ members, assumptions }: CriticalRateEstimate): AssumptionUse[] {
  const ofAssets = members.map(({ side, statement }): AssumptionUse => {
    if (statement) return (name, given) => (name === "inferFloating" ? sideUse(side) : YEARS_CURVE)(name, given);
    if (assumptions.method !== "CASH_FLOWS") return sideUse(side);
    return side.holdings ? listUse(side.holdings) : DISCOUNTING;
  });
  return members.some(({ yieldFromCurve }) => yieldFromCurve) ? [...ofAssets, YEARS_CURVE] : ofAssets;
}

export const CRITICAL_RATE_METHOD: EstimateMethod<CriticalRateEstimate> = {
  version: "2",
  inputs,
  warnings,
  uses,
  curve: ({ members }) =>
    members.find(({ statement }) => statement)?.statement?.curve ??
    members.find(({ side }) => side.holdings)?.side.curve,
};
