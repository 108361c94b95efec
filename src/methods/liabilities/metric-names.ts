/** Always computed, so that assumptions always apply to them. A figure of such a name imports as `reported_<name>`. */
export const LIABILITY_METRIC_NAMES = [
  "reserve",
  "valuedReserve",
  "coverage",
  "liabilityValue",
  "liabilityDuration",
  "liabilityDurationLow",
  "liabilityDurationHigh",
  "liabilityConvexity",
  "liabilityDv01",
  "valueToReserve",
] as const;

export type LiabilityMetricName = (typeof LIABILITY_METRIC_NAMES)[number];
