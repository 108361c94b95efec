import type { Exclusion } from "../estimates/cohort.js";
import { estimateLiabilities } from "./estimate.js";
import type { Panel } from "./panel.js";

/** Those of several insurers that are not in their value, or with `inValue` false not even in their reserve. */
export function leftOutOfLiabilities(
  panel: Panel,
  insurerIds: readonly string[],
  year: number,
  inValue = true,
): Exclusion[] {
  if (insurerIds.length < 2) return [];
  return insurerIds.flatMap((insurerId) => {
    const { filers, valuedCount, unavailable } = estimateLiabilities(panel, [insurerId], year);
    const counted = inValue ? valuedCount : filers.length;
    return counted === 0 && unavailable ? { insurerId, unavailable } : [];
  });
}
