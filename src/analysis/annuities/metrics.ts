import type { Metric } from "../metrics/metric.js";

export const ANNUITY_METRICS: readonly Metric[] = [];
