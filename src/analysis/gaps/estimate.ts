import { percent } from "../../math/format.js";
import { sumBy } from "../../math/sum.js";
import { type Amount, isAvailable } from "../../methods/balance-sheet/combine.js";
import { Figures } from "../../methods/balance-sheet/figures.js";
import { addGaps, durationGap, type Gap } from "../../methods/gaps/gap.js";
import {
  assetDerivations,
  assetsAreAtBook,
  GAP_FIGURES,
  liabilityDerivations,
  type ValuedLiabilities,
} from "../../methods/gaps/inputs.js";
import {
  type Assumptions,
  resolveAssumptions,
  type ResolvedAssumptions,
} from "../../methods/liabilities/assumptions.js";
import { isUnavailable, reasonOrNull, unavailable, type Unavailable } from "../../methods/unavailable.js";
import { type AssetSide, assetSides, type AssetSides } from "../assets/asset-sides.js";
import { type AssetEstimate, durationInputs, sideDuration, sideUse, sideWarnings } from "../assets/estimate.js";
import {
  type Cohort,
  cohortOf,
  type EstimateMethod,
  type Estimator,
  gatherWarnings,
  insurerIdsOf,
} from "../estimates/cohort.js";
import type { SourcedInput } from "../estimates/stored-figures.js";
import { loadCountedTwice, plainSumWarnings, subsidiaryWarnings } from "../estimates/subsidiaries.js";
import { AS_REPORTED, type AssumptionUse, VALUATION } from "../estimates/unused-settings.js";
import { loadInsurers } from "../facts/insurers.js";
import { type LiabilityEstimate, estimateLiabilities } from "../liabilities/estimate.js";
import { loadFiledPaces } from "../liabilities/filed-paces.js";
import { type Panel, loadPanel } from "../liabilities/panel.js";
import { filedPaymentsWarning, ownDecayWarning } from "../liabilities/warnings.js";
import type { Snapshot } from "../snapshot.js";
import { type NetReserves, loadNetReserves } from "./net-reserves.js";

export interface GapMember {
  readonly insurerId: string;
  readonly side: AssetSide;
  readonly book: LiabilityEstimate;
  readonly figures: Figures;
  readonly gap: Gap;
}

/** Everything that the gaps of one set of assumptions are made from. */
export interface GapBasis {
  readonly sides: AssetSides;
  readonly panel: Panel;
  readonly netReserves: NetReserves;
}

export interface GapEstimate extends Cohort<GapMember> {
  readonly basis: GapBasis;
  readonly gap: Gap;
  /** Taken out of a named group's surplus. */
  readonly subsidiarySurplus: number;
}

const LOW_VALUED_SHARE = 0.5;

const NO_VALUED_RESERVE = unavailable(
  "ZERO_DENOMINATOR",
  "The valued reserve is not positive, so it cannot represent the other liabilities.",
);

function valuedLiabilities(
  { value, valuedReserve, duration, unavailable }: LiabilityEstimate,
  netReserve: number | undefined,
): ValuedLiabilities {
  const why = unavailable ?? NO_VALUED_RESERVE;
  return {
    netReserve: netReserve ?? why,
    valueToReserve: value !== null && valuedReserve !== null && valuedReserve > 0 ? value / valuedReserve : why,
    duration: duration ?? why,
  };
}

/** One insurer's gap, with its liabilities as `panel` values them. */
export function gapMember(side: AssetSide, year: number, { panel, netReserves }: Omit<GapBasis, "sides">): GapMember {
  const { insurerId } = side;
  const book = estimateLiabilities(panel, [insurerId], year);
  const liabilities = valuedLiabilities(book, netReserves.get(insurerId)?.get(year)?.total);
  const figures = new Figures(side.stored, [...assetDerivations(side.holdings), ...liabilityDerivations(liabilities)]);
  return { insurerId, side, book, figures, gap: durationGap(figures, sideDuration(side)) };
}

/** Liabilities are net of reinsurance unless the caller says otherwise, as the balance sheet is. */
export function onNetBasis(given: Assumptions): ResolvedAssumptions {
  return resolveAssumptions({ ...given, basis: given.basis ?? "NET" });
}

function noGap(why: Unavailable): Gap {
  const amounts = { assets: why, liabilities: why, surplus: why };
  return {
    ...amounts,
    assetDuration: why,
    liabilityDuration: why,
    gap: why,
    netAssetDuration: why,
    surplusDuration: why,
  };
}

export async function gapEstimator(snapshot: Snapshot, given: Assumptions): Promise<Estimator<GapEstimate>> {
  const assumptions = onNetBasis(given);
  const [sides, panel, netReserves, insurers, countedTwice] = await Promise.all([
    assetSides(snapshot, given, GAP_FIGURES),
    loadPanel(snapshot, assumptions, 0),
    loadNetReserves(snapshot),
    loadInsurers(snapshot),
    loadCountedTwice(snapshot),
  ]);
  const basis = { sides, panel, netReserves };
  return (insurerIds, year, group) => {
    const candidates = insurerIds.map((id) => gapMember(sides.of(id, year), year, basis));
    const several = candidates.filter(({ gap }) => isAvailable(gap.gap)).length > 1;
    const whyNot = ({ gap }: GapMember) => reasonOrNull(gap.gap) ?? (several ? reasonOrNull(gap.assets) : null);
    const cohort = cohortOf(insurers, year, candidates, whyNot);
    const { members, unavailable: why } = cohort;
    const subsidiarySurplus = group === undefined ? 0 : countedTwice(insurerIdsOf(members), year);
    const gaps = members.map(({ gap }) => gap);
    const gap = why && members.length === 0 ? noGap(why) : addGaps(gaps, subsidiarySurplus);
    return { ...cohort, basis, gap, subsidiarySurplus };
  };
}

export const isReported = ({ figures }: GapMember) => figures.has("durationGap");

/** The share of the liabilities that was valued, and that stands for the rest. */
export function valuedShare(members: readonly GapMember[]): number | null {
  const pairs = members.flatMap(({ book, figures }) => {
    const all: Amount = figures.get("retainedLiabilities");
    return book.valuedReserve !== null && isAvailable(all) ? { valued: book.valuedReserve, all } : [];
  });
  const all = sumBy(pairs, (pair) => pair.all);
  return all > 0 ? sumBy(pairs, (pair) => pair.valued) / all : null;
}

function gapInputs({ members, year, basis: { sides } }: GapEstimate): SourcedInput[] {
  const names = ["durationGap", "economicAssets", "economicLiabilities", "liabilityDuration", "surplus"];
  return members.flatMap(({ insurerId, side, figures }) => [
    ...sides.figures.withPlaces(insurerId, year, figures.inputs(names)),
    ...durationInputs(side, year, sides.figures),
  ]);
}

function memberWarnings(member: GapMember): string[] {
  if (isReported(member)) return ["The gap is a reported figure, so no assumption applies to it."];
  const warnings = [...sideWarnings(member.side)];
  if (member.figures.has("liabilityDuration")) {
    warnings.push("liabilityDuration is a reported figure, so no assumption applies to it.");
  }
  if (assetsAreAtBook(member.figures)) {
    warnings.push(
      "The assets are at book value, but the liabilities are at market value. Import assetsMarket or hiddenReserves.",
    );
  }
  return warnings;
}

function gapWarnings({ members, year, basis, unavailable, subsidiarySurplus }: GapEstimate): string[] {
  if (unavailable) return [];
  const warnings = gatherWarnings(members.map(memberWarnings));
  const estimated = members.filter((member) => !isReported(member));
  const ids = estimated.map(({ insurerId }) => insurerId);
  const ownDecay = ownDecayWarning(estimateLiabilities(basis.panel, ids, year));
  if (ownDecay) warnings.unshift(ownDecay);
  const share = valuedShare(estimated);
  if (share !== null && share < LOW_VALUED_SHARE) {
    warnings.push(`The valued lines are only ${percent(share)} of the liabilities that they represent.`);
  }
  const withoutSurplus = insurerIdsOf(members.filter(({ gap }) => !isAvailable(gap.surplus)));
  if (withoutSurplus.length > 0 && withoutSurplus.length < members.length) {
    warnings.push(
      `The surplus and its duration leave out ${withoutSurplus.length} of ${members.length} insurers, which have no surplus stored: ${withoutSurplus.join(", ")}.`,
    );
  }
  warnings.push(
    ...subsidiaryWarnings(subsidiarySurplus),
    ...plainSumWarnings("the gap's assets, its net assets and their duration", subsidiarySurplus),
  );
  if (basis.panel.assumptions.shift !== 0) {
    warnings.push("A shift revalues the liabilities, but assets keep their filed prices. A scenario moves both sides.");
  }
  return warnings;
}

/** Apart from the other warnings, since a gap itself needs no product lines. */
export async function paymentWarnings(snapshot: Snapshot, estimate: GapEstimate): Promise<string[]> {
  const ids = insurerIdsOf(estimate.members.filter((member) => !isReported(member)));
  if (estimate.unavailable || ids.length === 0) return [];
  const book = estimateLiabilities(estimate.basis.panel, ids, estimate.year);
  const warning = filedPaymentsWarning(book, await loadFiledPaces(snapshot));
  return warning ? [warning] : [];
}

/** The asset side of the same insurers. */
export function assetPart({ year, members, unavailable, basis }: GapEstimate): AssetEstimate {
  const sides = members.map(({ side }) => side);
  const why = sides.length === 0 ? unavailable : (sides.map(({ duration }) => duration).find(isUnavailable) ?? null);
  return { year, members: sides, excluded: [], unavailable: why, figures: basis.sides.figures };
}

/** What a gap depends on. Beside a reported gap or duration, the liabilities' value can still be estimated. */
function gapUses({ members }: GapEstimate): AssumptionUse[] {
  return members.flatMap(({ side, book, figures }) => {
    const reported = figures.has("durationGap") || figures.has("liabilityDuration");
    const estimated = !reported || (book.members.length > 0 && !figures.has("economicLiabilities"));
    return [estimated ? VALUATION : AS_REPORTED, sideUse(side)];
  });
}

export const GAP_METHOD: EstimateMethod<GapEstimate> = {
  version: "3",
  inputs: gapInputs,
  warnings: gapWarnings,
  uses: gapUses,
  curve: ({ members }) => members.at(0)?.side.curve,
};
