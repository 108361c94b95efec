import type { Metric } from "../metrics/metric.js";

export const SURRENDER_METRICS: readonly Metric[] = [];
