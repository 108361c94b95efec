import { derivedFrom, lacking } from "../estimates/cohort.js";
import { LISTED_BONDS, ONLY_SELECTS } from "../estimates/unused-settings.js";
import type { Metric } from "../metrics/metric.js";
import {
  assetEstimator,
  measuredShare,
  bondsAndAssets,
  NO_HOLDINGS,
  weightedConvexity,
  weightedDuration,
  holdingsCoverage,
} from "./estimate.js";

export const ASSET_METRICS: readonly Metric[] = [
  {
    name: "assetDuration",
    unit: "years",
    description:
      "The assets' duration. If none is reported, it is estimated from the holdings, or else from the bonds by maturity.",
    aggregate: "parts",
    combinesStored: true,
    method: "assets",
    uses: LISTED_BONDS,
    derive: derivedFrom(assetEstimator, weightedDuration),
  },
  {
    name: "assetConvexity",
    unit: "years²",
    description: "The assets' convexity. If none is reported, it is estimated from the same bonds as assetDuration.",
    aggregate: "parts",
    combinesStored: true,
    method: "assets",
    uses: LISTED_BONDS,
    derive: derivedFrom(assetEstimator, weightedConvexity),
  },
  {
    name: "measuredAssetShare",
    unit: "fraction",
    description: "The book value of the bonds that assetDuration was measured on, over assetsBook.",
    aggregate: "parts",
    method: "assets",
    uses: ONLY_SELECTS,
    derive: derivedFrom(assetEstimator, measuredShare, ({ members }) => lacking(members, bondsAndAssets)),
  },
  {
    name: "holdingsCoverage",
    unit: "fraction",
    description: "The share of the holdings, by value, that lifepanel could value.",
    aggregate: "parts",
    method: "assets",
    uses: ONLY_SELECTS,
    derive: derivedFrom(assetEstimator, holdingsCoverage, ({ members }) =>
      lacking(members, ({ holdings }) => holdings ?? NO_HOLDINGS),
    ),
  },
];
