import { groupBy } from "../../math/group.js";
import { sum, sumBy } from "../../math/sum.js";
import { type AssetDuration, type AssetSource, BAND_FIGURES } from "../../methods/assets/asset-duration.js";
import {
  convexity,
  type DiscountedFlows,
  joinFlows,
  presentValue,
  scaledTo,
} from "../../methods/assets/discounted-flows.js";
import { addTallies, allHoldings } from "../../methods/assets/holdings.js";
import { type Amount, combineAll, isAvailable } from "../../methods/balance-sheet/combine.js";
import { economicAssets } from "../../methods/gaps/gap.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { isUnavailable, reasonOrNull, unavailable, type Unavailable } from "../../methods/unavailable.js";
import { type Cohort, cohortOf, type EstimateMethod, type Estimator, gatherWarnings } from "../estimates/cohort.js";
import type { FigurePanel, SourcedInput } from "../estimates/stored-figures.js";
import { AS_REPORTED, type AssumptionUse, DISCOUNTING, listUse } from "../estimates/unused-settings.js";
import { loadInsurers } from "../facts/insurers.js";
import type { Snapshot } from "../snapshot.js";
import { type AssetSide, assetSides } from "./asset-sides.js";
import { ASSETS_VERSION } from "./holdings.js";

export interface AssetEstimate extends Cohort<AssetSide> {
  readonly figures: FigurePanel;
}

/** What an insurer's duration counts for among others: its assets, or with no balance sheet the value of its bonds. */
function weightOf({ figures, duration }: AssetSide): Amount {
  const assets = economicAssets(figures);
  if (isAvailable(assets) || isUnavailable(duration)) return assets;
  return assets.reason === "MISSING_INPUT" && duration.source !== "REPORTED" ? presentValue(duration.flows) : assets;
}

export async function assetEstimator(snapshot: Snapshot, assumptions: Assumptions): Promise<Estimator<AssetEstimate>> {
  const [sides, insurers] = await Promise.all([assetSides(snapshot, assumptions), loadInsurers(snapshot)]);
  return (insurerIds, year) => {
    const candidates = insurerIds.map((id) => sides.of(id, year));
    const several = candidates.filter(({ duration }) => isAvailable(duration)).length > 1;
    const whyNot = (side: AssetSide) => reasonOrNull(side.duration) ?? (several ? reasonOrNull(weightOf(side)) : null);
    return { ...cohortOf(insurers, year, candidates, whyNot), figures: sides.figures };
  };
}

function weightedMean({ members, unavailable }: AssetEstimate, part: (side: AssetSide) => Amount): Amount {
  if (members.length === 1) return part(members[0]);
  const weights = members.map(weightOf).filter(isAvailable);
  return (
    unavailable ??
    combineAll(members.map(part), (values) => sumBy(values.keys(), (i) => values[i] * weights[i]) / sum(weights))
  );
}

function measured(side: AssetSide, measure: (duration: AssetDuration) => Amount): Amount {
  return isUnavailable(side.duration) ? side.duration : measure(side.duration);
}

export const sideDuration = (side: AssetSide) => measured(side, ({ duration }) => duration);

/** A reported duration says nothing of convexity, so then that must be reported too. */
export function sideConvexity(side: AssetSide): Amount {
  const { figures, duration } = side;
  const reported = figures.has("assetConvexity") || isUnavailable(duration) || duration.source === "REPORTED";
  return reported ? figures.get("assetConvexity") : convexity(duration.flows);
}

export const weightedDuration = (estimate: AssetEstimate) => weightedMean(estimate, sideDuration);

export const weightedConvexity = (estimate: AssetEstimate) => weightedMean(estimate, sideConvexity);

/** The members' cash flows, in the proportions of their weights. */
export function weightedFlows({ members, unavailable }: AssetEstimate): DiscountedFlows | Unavailable {
  const flows = members.map((side) => {
    const { duration } = side;
    if (isUnavailable(duration)) return duration;
    return members.length === 1
      ? duration.flows
      : combineAll([weightOf(side)], ([weight]) => scaledTo(duration.flows, weight));
  });
  return unavailable ?? combineAll(flows, joinFlows);
}

const NOT_MEASURED = unavailable("MISSING_INPUT", "The asset duration is reported, so no bonds were measured.");

export function bondsAndAssets(side: AssetSide): number[] | Unavailable {
  const bonds = measured(side, ({ bookValue }) => bookValue ?? NOT_MEASURED);
  return combineAll([bonds, side.figures.get("assetsBook")], (pair) => pair);
}

/** The book value of the bonds that were measured, over `assetsBook`, among the members that have both. */
export function measuredShare({ members, unavailable: why }: Cohort<AssetSide>): Amount {
  const pairs = members.map(bondsAndAssets);
  const known = pairs.filter(isAvailable);
  const assets = sumBy(known, ([, book]) => book);
  if (assets > 0) return sumBy(known, ([bonds]) => bonds) / assets;
  return pairs.find(isUnavailable) ?? why ?? unavailable("ZERO_DENOMINATOR", "assetsBook is not positive.");
}

/** The members' lists of bonds added up, whichever source their durations come from. Null if none has one. */
export function tallyHoldings({ members }: AssetEstimate) {
  const lists = members.flatMap(({ holdings }) => holdings ?? []);
  if (lists.length === 0) return null;
  const [all, covered] = [addTallies(lists.map(allHoldings)), addTallies(lists.map((list) => list.covered))];
  const byCause = groupBy(
    lists.flatMap((list) => list.uncovered),
    ({ cause }) => cause,
  );
  return {
    all,
    covered,
    stated: addTallies(lists.map((list) => list.stated)),
    floating: addTallies(lists.map((list) => list.floating)),
    looksFloating: addTallies(lists.map((list) => list.looksFloating)),
    uncovered: [...byCause].map(([cause, tallies]) => ({ cause, ...addTallies(tallies) })),
    coverage: all.value > 0 ? covered.value / all.value : null,
  };
}

export const NO_HOLDINGS = unavailable(
  "MISSING_INPUT",
  "Missing: bonds with a value. Import the insurer's Schedule D, Part 1.",
);

/** Without a curve no bond is covered, which says nothing of the list. */
export function holdingsCoverage(estimate: AssetEstimate): Amount {
  const holdings = tallyHoldings(estimate);
  const noCurve = holdings?.uncovered.some(({ cause }) => cause === "NO_CURVE")
    ? reasonOrNull(estimate.members[0].curve)
    : null;
  return noCurve ?? holdings?.coverage ?? (estimate.members.length === 0 ? estimate.unavailable : null) ?? NO_HOLDINGS;
}

/** What a side's duration was read or measured from. */
export function durationInputs(
  { insurerId, figures, holdings, duration }: AssetSide,
  year: number,
  panel: FigurePanel,
): SourcedInput[] {
  if (isUnavailable(duration) || duration.source === "REPORTED") {
    return panel.withPlaces(
      insurerId,
      year,
      figures.inputs(["assetDuration", ...(isUnavailable(duration) ? BAND_FIGURES : [])]),
    );
  }
  const derived = { insurerId, name: "assetDuration", value: duration.duration, source: "DERIVED" } as const;
  if (holdings && duration.source === "HOLDINGS") {
    return [
      { ...derived, formula: "the holdings' durations, weighted by price", place: { sourceId: holdings.sourceId } },
    ];
  }
  const bands = panel.withPlaces(insurerId, year, figures.inputs(BAND_FIGURES));
  return [{ ...derived, formula: "a par bond for each band of the maturity distribution", place: null }, ...bands];
}

function assetInputs({ members, year, figures }: AssetEstimate): SourcedInput[] {
  return members.flatMap((side) => [
    ...durationInputs(side, year, figures),
    ...figures.withPlaces(side.insurerId, year, side.figures.inputs(["economicAssets"])),
  ]);
}

export const sideWarnings = ({ duration }: AssetSide) => (isUnavailable(duration) ? [] : duration.warnings);

function assetWarnings({ members }: AssetEstimate): string[] {
  const byBonds = members.filter(({ figures }) => isUnavailable(economicAssets(figures)));
  const mixed = byBonds.length > 0 && byBonds.length < members.length;
  const note = "With no assetsBook, its duration is weighted by the value of its bonds alone.";
  return gatherWarnings(
    members.map((side) => [...sideWarnings(side), ...(mixed && byBonds.includes(side) ? [note] : [])]),
  );
}

export function durationSources({ members }: AssetEstimate): AssetSource[] {
  return [...new Set(members.flatMap(({ duration }) => (isUnavailable(duration) ? [] : duration.source)))];
}

/** What a side's duration depends on, by its source. */
export function sideUse({ duration, holdings }: AssetSide): AssumptionUse {
  if (isUnavailable(duration)) return DISCOUNTING;
  if (duration.source === "REPORTED") return AS_REPORTED;
  return holdings && duration.source === "HOLDINGS" ? listUse(holdings) : DISCOUNTING;
}

export const ASSET_METHOD: EstimateMethod<AssetEstimate> = {
  version: ASSETS_VERSION,
  inputs: assetInputs,
  warnings: assetWarnings,
  uses: ({ members }) => members.map(sideUse),
  curve: ({ members }) => members.at(0)?.curve,
};
