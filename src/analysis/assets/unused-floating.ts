import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { type AssumptionUse, noEffect, NONE_SEEMS_TO_FLOAT } from "../estimates/unused-settings.js";
import { loadInsurerYears } from "../facts/insurers.js";
import { membersByYear, type Portfolio, type YearRange } from "../portfolio.js";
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

/** The same for all of a portfolio's insurers and years. */
export async function unusedOnAllBonds(
  portfolio: Portfolio,
  range: YearRange,
  uses: readonly AssumptionUse[],
  given: Assumptions | null | undefined,
): Promise<string[]> {
  const use = given?.inferFloating && uses.find((each) => each("inferFloating", given) === null);
  if (!use) return [];
  const { snapshot } = portfolio;
  const [unused, years] = await Promise.all([unusedInferFloating(snapshot, use, given), loadInsurerYears(snapshot)]);
  const cohorts = membersByYear(portfolio, (id) => years.get(id), range);
  const moves = cohorts.some(({ members, year }) => unused(members, year).length === 0);
  return noEffect({ inferFloating: !moves && NONE_SEEMS_TO_FLOAT });
}
