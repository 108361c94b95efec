import { combineAll, type Amount } from "../../methods/balance-sheet/combine.js";
import { netAssets, type Gap } from "../../methods/gaps/gap.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { isUnavailable } from "../../methods/unavailable.js";
import { derivedFrom, lacking } from "../estimates/cohort.js";
import { type AssumptionUse, LISTED_BONDS, ONLY_SELECTS, VALUATION } from "../estimates/unused-settings.js";
import { rangePanels } from "../liabilities/range.js";
import type { Metric } from "../metrics/metric.js";
import type { Snapshot } from "../snapshot.js";
import { gapEstimator, onNetBasis } from "./estimate.js";
import { franchiseFinder } from "./franchise.js";
import { gapVariants, gapInterval } from "./range.js";

const ofGap = (pick: (gap: Gap) => Amount) => derivedFrom(gapEstimator, ({ gap }) => pick(gap));

/** For a duration of net assets or surplus, which is of the members that have that base. */
function ofEquity(figure: "netAssetDuration" | "surplusDuration", base: (gap: Gap) => Amount) {
  return derivedFrom(
    gapEstimator,
    ({ gap }) => gap[figure],
    ({ members }) => lacking(members, ({ gap }) => base(gap)),
  );
}

async function rangeEstimator(snapshot: Snapshot, assumptions: Assumptions) {
  const [gapOf, panels] = await Promise.all([
    gapEstimator(snapshot, assumptions),
    rangePanels(snapshot, onNetBasis(assumptions)),
  ]);
  return (insurerIds: readonly string[], year: number) => {
    const estimate = gapOf(insurerIds, year);
    return {
      ...estimate,
      range: combineAll([gapVariants(estimate, panels)], ([variants]) => gapInterval(variants, "gap")),
    };
  };
}

async function franchiseEstimator(snapshot: Snapshot, assumptions: Assumptions) {
  const [gapOf, franchiseOf] = await Promise.all([
    gapEstimator(snapshot, assumptions),
    franchiseFinder(snapshot, assumptions),
  ]);
  return (insurerIds: readonly string[], year: number) => {
    const estimate = gapOf(insurerIds, year);
    return { ...estimate, franchise: franchiseOf(estimate) };
  };
}

const ofRange = (end: "low" | "high") =>
  derivedFrom(rangeEstimator, ({ range }) => (isUnavailable(range) ? range : range[end]));

const ofFranchise = (figure: "value" | "duration") =>
  derivedFrom(
    franchiseEstimator,
    ({ franchise }) => (isUnavailable(franchise) ? franchise : franchise[figure]),
    ({ franchise }) => (isUnavailable(franchise) ? [] : franchise.excluded),
  );

const BOTH_SIDES: AssumptionUse = (name, given) => (name === "inferFloating" ? null : VALUATION(name, given));

const FRANCHISE: AssumptionUse = (name, given) => {
  const why = BOTH_SIDES(name, given);
  return why && name === "curve" ? `${why}, except in an estimated equityDuration` : why;
};

const METRICS: readonly Metric[] = [
  {
    name: "durationGap",
    unit: "years",
    description:
      "The asset duration less the liability duration times liabilities over assets. If it is negative, " +
      "falling rates cost the insurer money.",
    aggregate: "parts",
    combinesStored: true,
    derive: ofGap(({ gap }) => gap),
  },
  {
    name: "durationGapLow",
    unit: "years",
    description: "The low end of the duration gap's range over decay models.",
    aggregate: "parts",
    derive: ofRange("low"),
  },
  {
    name: "durationGapHigh",
    unit: "years",
    description: "The high end of the duration gap's range over decay models.",
    aggregate: "parts",
    derive: ofRange("high"),
  },
  {
    name: "economicAssets",
    unit: "money",
    description:
      "The assets in the duration gap, at market value and without funds withheld. A portfolio includes only insurers that have a gap.",
    aggregate: "parts",
    combinesStored: true,
    uses: ONLY_SELECTS,
    derive: ofGap(({ assets }) => assets),
  },
  {
    name: "economicLiabilities",
    unit: "money",
    description:
      "The liabilities in the duration gap, without funds withheld, and revalued in proportion to the valued positions.",
    aggregate: "parts",
    combinesStored: true,
    uses: VALUATION,
    derive: ofGap(({ liabilities }) => liabilities),
  },
  {
    name: "economicAssetDuration",
    unit: "years",
    description: "The asset duration in the duration gap. A portfolio weights it by economicAssets.",
    aggregate: "parts",
    uses: LISTED_BONDS,
    onlyThrough: "assetDuration",
    derive: ofGap(({ assetDuration }) => assetDuration),
  },
  {
    name: "economicLiabilityDuration",
    unit: "years",
    description: "The liability duration in the duration gap.",
    aggregate: "parts",
    uses: VALUATION,
    derive: ofGap(({ liabilityDuration }) => liabilityDuration),
  },
  {
    name: "economicNetAssets",
    unit: "money",
    description: "economicAssets less economicLiabilities.",
    aggregate: "parts",
    addsStored: true,
    uses: VALUATION,
    derive: ofGap(netAssets),
  },
  {
    name: "netAssetDuration",
    unit: "years",
    description: "The duration of economic net assets: assets times the duration gap, over net assets.",
    aggregate: "parts",
    derive: ofEquity("netAssetDuration", netAssets),
  },
  {
    name: "surplusDuration",
    unit: "years",
    description: "Assets times the duration gap, over statutory capital and surplus.",
    aggregate: "parts",
    derive: ofEquity("surplusDuration", ({ surplus }) => surplus),
  },
  {
    name: "franchiseValue",
    unit: "money",
    description: "marketCap less economic net assets.",
    aggregate: "parts",
    addsStored: true,
    uses: VALUATION,
    derive: ofFranchise("value"),
  },
  {
    name: "franchiseDuration",
    unit: "years",
    description: "The duration of franchiseValue, inferred from the durations of the shares and of net assets.",
    aggregate: "parts",
    uses: FRANCHISE,
    derive: ofFranchise("duration"),
  },
];

const OF_ASSETS_ALONE = ["economicAssets", "economicAssetDuration"];

const BASIS = "Net of reinsurance, unless you set the basis to GROSS.";

export const GAP_METRICS: readonly Metric[] = METRICS.map((metric) => ({
  method: "gaps",
  uses: BOTH_SIDES,
  ...metric,
  description: OF_ASSETS_ALONE.includes(metric.name) ? metric.description : `${metric.description} ${BASIS}`,
}));
