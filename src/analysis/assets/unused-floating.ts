import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { type AssumptionUse, noEffect, NONE_SEEMS_TO_FLOAT } from "../estimates/unused-settings.js";
import type { Snapshot } from "../snapshot.js";
import { assetSides } from "./asset-sides.js";
import { sideUse } from "./estimate.js";

/** For a metric that can depend on `inferFloating`, warns where these insurers have no bond that it would move. */
export async function unusedInferFloating(
  snapshot: Snapshot,
  use: AssumptionUse,
  given: Assumptions | null | undefined,
): Promise<(insurerIds: readonly string[], year: number) => string[]> {
  if (!given?.inferFloating || use("inferFloating", given) !== null) return () => [];
  const sides = await assetSides(snapshot, given);
  return (insurerIds, year) => {
    const moves = insurerIds.some((id) => sideUse(sides.of(id, year))("inferFloating", given) === null);
    return noEffect({ inferFloating: !moves && NONE_SEEMS_TO_FLOAT });
  };
}
