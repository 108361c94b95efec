import type { Metric } from "../metrics/metric.js";
import { derivedFrom, lacking } from "../estimates/cohort.js";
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
      "The assets' duration: as reported, failing that of the holdings, failing that of the maturity distribution.",
    aggregate: "parts",
    combinesStored: true,
    derive: derivedFrom(assetEstimator, weightedDuration),
  },
  {
    name: "assetConvexity",
    unit: "years²",
    description: "The assets' convexity: as reported, or of the bonds that assetDuration was measured on.",
    aggregate: "parts",
    combinesStored: true,
    derive: derivedFrom(assetEstimator, weightedConvexity),
  },
  {
    name: "measuredAssetShare",
    unit: "fraction",
    description: "The book value of the bonds that assetDuration was measured on, over assetsBook.",
    aggregate: "parts",
    derive: derivedFrom(assetEstimator, measuredShare, ({ members }) => lacking(members, bondsAndAssets)),
  },
  {
    name: "holdingsCoverage",
    unit: "fraction",
    description: "The value of the listed bonds that can be valued, over that of all listed bonds.",
    aggregate: "parts",
    derive: derivedFrom(assetEstimator, holdingsCoverage, ({ members }) =>
      lacking(members, ({ holdings }) => holdings ?? NO_HOLDINGS),
    ),
  },
];
