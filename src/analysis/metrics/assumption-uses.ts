import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { type Reason, reasonOrNull } from "../../methods/unavailable.js";
import {
  AS_REPORTED,
  type AssumptionUse,
  LISTED_BONDS,
  reading,
  READS_NONE,
  unusedAssumptions,
  VALUATION,
} from "../estimates/unused-settings.js";
import { EXPOSURE_USE } from "../exposure/method.js";
import { unusedInferFloating, unusedOnAllBonds } from "../assets/unused-floating.js";
import { loadFigure } from "../facts/figures.js";
import { loadInsurerYears } from "../facts/insurers.js";
import { memberYears, type Portfolio, type YearRange } from "../portfolio.js";
import type { Snapshot } from "../snapshot.js";
import { metricValues } from "./values.js";

/** Only the INSURER and FILED models can leave an insurer's lines unvalued. */
const VALUED_LINES: AssumptionUse = (name, given) =>
  (given.decayModel === "INSURER" || given.decayModel === "FILED"
    ? reading("basis", "imputeMissing", "decayModel", "fitThrough")
    : reading("basis", "imputeMissing"))(name, given);

const BOTH_SIDES: AssumptionUse = (name, given) => (name === "inferFloating" ? null : VALUATION(name, given));

const SHARE_PRICES = reading("curve");
const FRANCHISE: AssumptionUse = (name, given) => {
  const why = BOTH_SIDES(name, given);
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
      [BOTH_SIDES, ["durationGap", "durationGapLow", "durationGapHigh", "netAssetDuration", "surplusDuration"]],
      [VALUATION, ["economicLiabilities", "economicLiabilityDuration", "economicNetAssets", "franchiseValue"]],
      [FRANCHISE, ["franchiseDuration"]],
      [EXPOSURE_USE, ["exposureNetAssets", "exposureDv01", "exposureUp100", "exposureDown100"]],
      [EXPOSURE_USE, ["exposureUp100ToSurplus", "exposureDown100ToSurplus"]],
      [LISTED_BONDS, ["assetDuration", "economicAssetDuration", "assetConvexity", "criticalShock", "criticalRate"]],
      [reading("curve", "curveTiming", "curveDate", "flatRate"), ["referenceYield"]],
      [SHARE_PRICES, ["marketBeta", "treasuryBeta", "equityDuration"]],
      [reading("annuityCurve"), ["annuityRate"]],
      [reading("annuityCurve", "curve", "flatRate"), ["annuitySpread"]],
    ] satisfies [AssumptionUse, string[]][]
  ).flatMap(([use, names]) => names.map((name) => [name, use] as const)),
);

/** These need a curve or a valuation to exist, and are otherwise the same under any. */
const ONLY_SELECTED = new Set(["economicAssets", "measuredAssetShare", "holdingsCoverage", "buffer", "bufferShare"]);

const ONLY_SELECTS: AssumptionUse = () => "it can only affect which insurers or bonds have a value";

/** Assumptions reach these metrics only through one figure, so none applies where that is reported. */
const ONLY_THROUGH = new Map([
  ["economicAssetDuration", "assetDuration"],
  ["criticalShock", "assetDuration"],
  ["criticalRate", "assetDuration"],
  ["equityDuration", "treasuryBeta"],
]);

function assumptionUse(name: string): AssumptionUse {
  return USES.get(name) ?? (ONLY_SELECTED.has(name) ? ONLY_SELECTS : READS_NONE);
}

/** Warns of each assumption that none of these metrics depends on. */
export function unusedByMetrics(names: readonly string[], given: Assumptions | null | undefined): string[] {
  return unusedAssumptions(given, names.map(assumptionUse));
}

/** Where a stored figure takes the place of all that assumptions reach in a metric. */
async function loadReported(snapshot: Snapshot, name: string) {
  const figures = await Promise.all([name, ONLY_THROUGH.get(name) ?? name].map((each) => loadFigure(snapshot, each)));
  return {
    anywhere: figures.some((figure) => figure.size > 0),
    has: (insurerId: string, year: number) => figures.some((figure) => figure.get(insurerId)?.has(year)),
  };
}

/** The same for one metric of some insurers in a year, whose figures may all be reported. */
export async function unusedByInsurers(snapshot: Snapshot, name: string, given: Assumptions | null | undefined) {
  const ifEstimated = unusedByMetrics([name], given);
  const ifReported = unusedAssumptions(given, [AS_REPORTED]);
  if (ifReported.length === 0) return () => ifReported;
  const reported = await loadReported(snapshot, name);
  const unusedOnBonds = await unusedInferFloating(snapshot, assumptionUse(name), given);
  return (insurerIds: readonly string[], year: number) =>
    insurerIds.every((id) => reported.has(id, year))
      ? ifReported
      : [...ifEstimated, ...unusedOnBonds(insurerIds, year)];
}

/** No assumption brings these. Another reason, such as NO_CURVE, may be an assumption's own doing. */
const LACKS_FACTS = new Set<Reason | undefined>(["NO_FILING", "MISSING_INPUT", "NO_QUOTES"]);

/** The same for all of a portfolio's insurers and years. `others` are the uses beside the metrics'. */
export async function unusedInPanel(
  portfolio: Portfolio,
  names: readonly string[],
  { assumptions, ...range }: YearRange & { readonly assumptions?: Assumptions | null },
  ...others: AssumptionUse[]
): Promise<string[]> {
  const { snapshot } = portfolio;
  if (unusedAssumptions(assumptions, []).length === 0) return [];
  const useInPanel = async (name: string): Promise<AssumptionUse> => {
    const reported = USES.has(name) ? await loadReported(snapshot, name) : null;
    if (!reported?.anywhere) return assumptionUse(name);
    const [values, years] = await Promise.all([metricValues(snapshot, name, assumptions), loadInsurerYears(snapshot)]);
    const isEstimated = (id: string, year: number) =>
      !reported.has(id, year) && !LACKS_FACTS.has(reasonOrNull(values.of(id, year))?.reason);
    const panel = memberYears(portfolio, (id) => years.get(id), range);
    const anyEstimated = panel.some(({ insurerId, years }) => years.some((year) => isEstimated(insurerId, year)));
    return anyEstimated ? assumptionUse(name) : AS_REPORTED;
  };
  const uses = [...(await Promise.all(names.map(useInPanel))), ...others];
  return [...unusedAssumptions(assumptions, uses), ...(await unusedOnAllBonds(portfolio, range, uses, assumptions))];
}
