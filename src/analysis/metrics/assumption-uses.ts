import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import {
  AS_REPORTED,
  type AssumptionUse,
  LISTED_BONDS,
  reading,
  READS_NONE,
  unusedAssumptions,
  VALUATION,
} from "../estimates/unused-settings.js";
import { loadFigure } from "../facts/figures.js";
import type { Snapshot } from "../snapshot.js";

/** Only the INSURER model can leave an insurer's lines unvalued. */
const VALUED_LINES: AssumptionUse = (name, given) =>
  (given.decayModel === "INSURER"
    ? reading("basis", "imputeMissing", "decayModel", "fitThrough")
    : reading("basis", "imputeMissing"))(name, given);

const SHARE_PRICES = reading("curve");
const FRANCHISE: AssumptionUse = (name, given) => {
  const why = VALUATION(name, given);
  return why && name === "curve" ? `${why}, except in an estimated equityDuration` : why;
};

/** The metrics that depend on any assumption. One that is not listed warns of them all. */
const USES = new Map<string, AssumptionUse>(
  (
    [
      [reading("basis"), ["reserve"]],
      [VALUED_LINES, ["valuedReserve", "coverage"]],
      [VALUATION, ["liabilityValue", "liabilityConvexity", "liabilityDv01", "valueToReserve"]],
      [VALUATION, ["liabilityDuration", "liabilityDurationLow", "liabilityDurationHigh"]],
      [VALUATION, ["durationGap", "durationGapLow", "durationGapHigh", "netAssetDuration", "surplusDuration"]],
      [VALUATION, ["economicLiabilities", "economicNetAssets", "franchiseValue"]],
      [FRANCHISE, ["franchiseDuration"]],
      [LISTED_BONDS, ["assetDuration", "assetConvexity", "criticalShock", "criticalRate"]],
      [SHARE_PRICES, ["marketBeta", "treasuryBeta", "equityDuration"]],
      [reading("annuityCurve"), ["annuityRate"]],
      [reading("annuityCurve", "curve", "flatRate"), ["annuitySpread"]],
    ] satisfies [AssumptionUse, string[]][]
  ).flatMap(([use, names]) => names.map((name) => [name, use] as const)),
);

/** These need a curve or a valuation to exist, and are otherwise the same under any. */
const ONLY_SELECTED = new Set(["economicAssets", "measuredAssetShare", "holdingsCoverage", "buffer", "bufferShare"]);

const ONLY_SELECTS: AssumptionUse = () => "at most it decides which insurers or bonds have a value";

/** Assumptions reach these metrics only through one figure, so none applies where that is reported. */
const ONLY_THROUGH = new Map([
  ["criticalShock", "assetDuration"],
  ["criticalRate", "assetDuration"],
  ["equityDuration", "treasuryBeta"],
]);

export function assumptionUse(name: string): AssumptionUse {
  return USES.get(name) ?? (ONLY_SELECTED.has(name) ? ONLY_SELECTS : READS_NONE);
}

/** Warns of each assumption that none of these variables depends on. `others` are the uses beside them. */
export function unusedByMetrics(
  names: readonly string[],
  given: Assumptions | null | undefined,
  ...others: AssumptionUse[]
): string[] {
  return unusedAssumptions(given, [...names.map(assumptionUse), ...others]);
}

/** The same for one metric of some insurers in a year, whose figures may all be reported. */
export async function unusedByInsurers(snapshot: Snapshot, name: string, given: Assumptions | null | undefined) {
  const [ifEstimated, ifReported] = [unusedByMetrics([name], given), unusedAssumptions(given, [AS_REPORTED])];
  if (ifReported.length === 0) return () => ifReported;
  const figures = await Promise.all([name, ONLY_THROUGH.get(name) ?? name].map((each) => loadFigure(snapshot, each)));
  return (insurerIds: readonly string[], year: number) =>
    insurerIds.every((id) => figures.some((figure) => figure.get(id)?.has(year))) ? ifReported : ifEstimated;
}
