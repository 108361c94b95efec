import { grouped } from "../../math/format.js";
import { bondDuration } from "../../methods/assets/asset-duration.js";
import type { DiscountedFlows } from "../../methods/assets/discounted-flows.js";
import { type Derivation, Figures } from "../../methods/balance-sheet/figures.js";
import {
  BUFFER_FIGURES,
  BUFFER_PARTS,
  RUN_FIGURES,
  runBalanceSheet,
  runDerivations,
} from "../../methods/critical-rates/balance-sheet.js";
import {
  criticalShock,
  type GivenRunAssumptions,
  runAssumptions,
  type RunAssumptions,
} from "../../methods/critical-rates/critical-shock.js";
import { runGroup, type RunGroup, type RunMember } from "../../methods/critical-rates/group.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { isUnavailable, reasonOrNull, unavailable, type Unavailable, valueOrNull } from "../../methods/unavailable.js";
import { type AssetSide, assetSides } from "../assets/asset-sides.js";
import { durationInputs, sideConvexity, sideDuration, sideUse } from "../assets/estimate.js";
import { type Cohort, cohortOf, type EstimateMethod, type Estimator, gatherWarnings } from "../estimates/cohort.js";
import { fromRateSeries } from "../estimates/market-rates.js";
import { type FigurePanel, reportedWarnings, type SourcedInput } from "../estimates/stored-figures.js";
import { type AssumptionUse, DISCOUNTING, LISTED_BONDS } from "../estimates/unused-settings.js";
import { insurersOf } from "../facts/insurers.js";
import type { Snapshot } from "../snapshot.js";

const RESULTS = ["buffer", "bufferShare", "criticalShock", "criticalRate"];

export interface CriticalRateChoice extends GivenRunAssumptions {
  readonly minReserve?: number | null;
}

export interface CriticalRateMember {
  readonly insurerId: string;
  readonly side: AssetSide;
  readonly figures: Figures;
  readonly run: RunMember | Unavailable;
}

export interface CriticalRateEstimate extends Cohort<CriticalRateMember> {
  readonly assumptions: RunAssumptions;
  readonly figures: FigurePanel;
  /** The balance sheet and its result: the lone insurer's, or the members' added up. */
  readonly run: RunMember | Unavailable;
  readonly group: RunGroup<RunMember & { readonly insurerId: string }> | Unavailable;
}

const NO_FLOWS = unavailable(
  "MISSING_INPUT",
  "Missing: the assets' cash flows. Import the insurer's bonds or their maturity distribution, or choose another method.",
);

function bondFlows({ figures, holdings, curve }: AssetSide): DiscountedFlows | Unavailable {
  const bonds = bondDuration(figures, holdings, curve);
  return !isUnavailable(bonds) ? bonds.flows : bonds.reason === "MISSING_INPUT" ? NO_FLOWS : bonds;
}

function fromBonds(side: AssetSide): Derivation[] {
  const formula = "that of the bonds, standing for all assets";
  return [
    { name: "assetDuration", formula, from: [], value: () => sideDuration(side) },
    { name: "assetConvexity", formula, from: [], value: () => sideConvexity(side) },
  ];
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
  const [assumptions, minReserve] = [runAssumptions(choice), choice.minReserve ?? null];
  const [sides, referenceYield, insurers] = await Promise.all([
    assetSides(snapshot, curves, [...RUN_FIGURES, ...RESULTS]),
    fromRateSeries(snapshot, "referenceYield"),
    insurersOf(snapshot),
  ]);
  const assess = (insurerId: string, year: number): CriticalRateMember => {
    const side = sides.of(insurerId, year);
    const usStatement = insurers.get(insurerId)?.currency === "USD";
    const figures = new Figures(side.stored, [
      ...runDerivations({ usStatement }),
      ...fromBonds(side),
      referenceYield(year),
    ]);
    const sheet = runBalanceSheet(figures, assumptions.method === "CASH_FLOWS" ? bondFlows(side) : NO_FLOWS);
    return {
      insurerId,
      side,
      figures,
      run: isUnavailable(sheet) ? sheet : { sheet, result: criticalShock(sheet, assumptions) },
    };
  };
  return (insurerIds, year) => {
    const candidates = insurerIds.map((id) => assess(id, year));
    const cohort = cohortOf(insurers, year, candidates, (candidate) => whyLeftOut(candidate, minReserve));
    const kept = cohort.members.map(({ insurerId, run }) => (isUnavailable(run) ? run : { ...run, insurerId }));
    const group = cohort.unavailable ?? runGroup(kept, assumptions, minReserve);
    const alone = candidates.length === 1 && cohort.unavailable?.reason !== "FILTERED_OUT";
    return { ...cohort, assumptions, figures: sides.figures, group, run: alone ? candidates[0].run : group };
  };
}

function inputs({ members, year, figures: panel, assumptions }: CriticalRateEstimate): SourcedInput[] {
  const names = [
    ...BUFFER_FIGURES,
    ...BUFFER_PARTS,
    "referenceYield",
    ...(assumptions.method === "CONVEXITY" ? ["assetConvexity"] : []),
  ];
  return members.flatMap(({ insurerId, side, figures }) => [
    ...panel.withPlaces(insurerId, year, figures.inputs(names)),
    ...durationInputs(side, year, panel),
  ]);
}

function warnings({ members, assumptions }: CriticalRateEstimate): string[] {
  const ofBonds =
    assumptions.method === "CASH_FLOWS"
      ? "Only the bonds are revalued; all other assets keep their value."
      : "The duration of the bonds stands for that of all assets.";
  return gatherWarnings(
    members.map(({ side, figures }) => {
      const source = valueOrNull(side.duration)?.source ?? "REPORTED";
      const usesBonds = assumptions.method === "CASH_FLOWS" || source !== "REPORTED";
      return [...(usesBonds ? [ofBonds] : []), ...reportedWarnings(figures, RESULTS)];
    }),
  );
}

/** CASH_FLOWS revalues the bonds even where their duration is reported. */
function uses({ members, assumptions }: CriticalRateEstimate): AssumptionUse[] {
  return members.map(({ side }) =>
    assumptions.method !== "CASH_FLOWS" ? sideUse(side) : side.holdings ? LISTED_BONDS : DISCOUNTING,
  );
}

export const CRITICAL_RATE_METHOD: EstimateMethod<CriticalRateEstimate> = {
  version: "1",
  inputs,
  warnings,
  uses,
  curve: ({ members }) => members.find(({ side }) => side.holdings)?.side.curve,
};
