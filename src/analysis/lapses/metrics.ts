import type { Metric } from "../metrics/metric.js";

export const LAPSE_METRICS: readonly Metric[] = [];
