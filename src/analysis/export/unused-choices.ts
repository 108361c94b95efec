import { noEffect, PROJECTION, unusedAssumptions, VALUATION, YEARS_CURVE } from "../estimates/unused-settings.js";
import { unusedByMetrics } from "../metrics/assumption-uses.js";
import type { ExportChoice } from "./export-choice.js";

/** Warns of each parameter that this table does not depend on. It reads nothing from the store. */
export function unusedChoices(
  table: string,
  { assumptions, metrics, sum, weightedBy, totals, shape }: ExportChoice,
): string[] {
  const ofTotals = noEffect({ totals: table !== "positions" && totals === false && "only positions has total lines" });
  if (table === "observations")
    return [
      ...unusedByMetrics(metrics, assumptions),
      ...ofTotals,
      ...noEffect({ sum: sum && weightedBy && "weightedBy takes its place" }),
    ];
  const why = "it applies only to observations";
  const use = table === "decay-sample" ? YEARS_CURVE : shape === "WIDE" ? PROJECTION : VALUATION;
  return [
    ...unusedAssumptions(assumptions, [use]),
    ...ofTotals,
    ...noEffect({ metrics: metrics.length > 0 && why, sum: sum && why, weightedBy: weightedBy && why }),
  ];
}
