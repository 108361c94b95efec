import type { Aggregation, Metric } from "./metric.js";

/** A metric in one line, for the long lists of balance-sheet items. */
export function metric(name: string, unit: string, aggregate: Aggregation, description: string): Metric {
  return { name, unit, aggregate, description };
}
