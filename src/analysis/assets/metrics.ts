import type { Metric } from "../metrics/metric.js";

export const ASSET_METRICS: readonly Metric[] = [];
