import { storedFigureName } from "../../methods/figure-names.js";
import { type Assumptions, withDefaults } from "../../methods/liabilities/assumptions.js";
import { type Reason, reasonOrNull } from "../../methods/unavailable.js";
import { unusedInferFloating, unusedOnAllBonds } from "../assets/unused-floating.js";
import { AS_REPORTED, type AssumptionUse, READS_NONE, unusedAssumptions } from "../estimates/unused-settings.js";
import { loadFigure } from "../facts/figures.js";
import { loadInsurerYears } from "../facts/insurers.js";
import { memberYears, type Portfolio, type YearRange } from "../portfolio.js";
import type { Snapshot } from "../snapshot.js";
import { KNOWN_METRICS } from "./known-metrics.js";
import { metricValues } from "./values.js";

const KNOWN = new Map(KNOWN_METRICS.map((metric) => [metric.name, metric]));

const knownMetric = (name: string) => KNOWN.get(name) ?? KNOWN.get(storedFigureName(name));
const assumptionUse = (name: string) => knownMetric(name)?.uses ?? READS_NONE;

/** The basis that a metric is read on: a gap is net of reinsurance by default, and an exposure always. */
function basisOf(name: string, given: Assumptions | null | undefined) {
  const method = knownMetric(name)?.method;
  return method === "exposure" ? "NET" : (given?.basis ?? (method === "gaps" ? "NET" : "GROSS"));
}

/** The assumptions that these metrics are read under. The basis is left out where it differs among them. */
export function statedAssumptions(names: readonly string[], given: Assumptions | null | undefined) {
  if (names.length === 0) return [];
  const [basis, ...others] = new Set(names.map((name) => basisOf(name, given)));
  const inForce = { ...withDefaults(given), basis: others.length === 0 ? basis : null };
  return Object.entries(inForce).flatMap(([name, value]) => (value === null ? [] : { name, value: String(value) }));
}

/** Warns of each assumption that none of these metrics depends on. */
export function unusedByMetrics(names: readonly string[], given: Assumptions | null | undefined): string[] {
  return unusedAssumptions(given, names.map(assumptionUse));
}

/** Where a stored figure takes the place of all that assumptions reach in a metric. */
async function loadReported(snapshot: Snapshot, name: string, given: Assumptions | null | undefined) {
  const metric = knownMetric(name);
  const names = [metric?.name ?? name, metric?.onlyThrough ?? []].flat();
  const figures = await Promise.all(names.map((each) => loadFigure(snapshot, each)));
  const anywhere = figures.some((figure) => figure.size > 0);
  const alsoUses = anywhere ? await metric?.alsoUses?.(snapshot, given ?? {}) : undefined;
  return {
    anywhere,
    /** What the value depends on all the same, unless it is stored itself. */
    stillUses: (insurerId: string, year: number) =>
      alsoUses && !figures[0].get(insurerId)?.has(year) ? alsoUses(insurerId, year) : [],
    has: (insurerId: string, year: number) => figures.some((figure) => figure.get(insurerId)?.has(year)),
  };
}

/** The same for one metric of some insurers in a year, whose figures may all be reported. */
export async function unusedByInsurers(snapshot: Snapshot, name: string, given: Assumptions | null | undefined) {
  const ifEstimated = unusedByMetrics([name], given);
  if (unusedAssumptions(given, [AS_REPORTED]).length === 0) return () => ifEstimated;
  const reported = await loadReported(snapshot, name, given);
  const unusedOnBonds = await unusedInferFloating(snapshot, assumptionUse(name), given);
  return (insurerIds: readonly string[], year: number) =>
    insurerIds.every((id) => reported.has(id, year))
      ? unusedAssumptions(given, [...insurerIds.flatMap((id) => reported.stillUses(id, year)), AS_REPORTED])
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
  // Under the defaults, it does not matter which figures are reported.
  if (unusedAssumptions(assumptions, []).length === 0)
    return unusedAssumptions(assumptions, [...names.map(assumptionUse), ...others]);
  const useInPanel = async (name: string): Promise<AssumptionUse[]> => {
    const reported = knownMetric(name)?.uses ? await loadReported(snapshot, name, assumptions) : null;
    if (!reported?.anywhere) return [assumptionUse(name)];
    const [values, years] = await Promise.all([metricValues(snapshot, name, assumptions), loadInsurerYears(snapshot)]);
    const isEstimated = (id: string, year: number) =>
      !reported.has(id, year) && !LACKS_FACTS.has(reasonOrNull(values.of(id, year))?.reason);
    const panel = memberYears(portfolio, (id) => years.get(id), range);
    const anyEstimated = panel.some(({ insurerId, years }) => years.some((year) => isEstimated(insurerId, year)));
    if (anyEstimated) return [assumptionUse(name)];
    const still = panel.flatMap(({ insurerId, years }) =>
      years.flatMap((year) => (reported.has(insurerId, year) ? reported.stillUses(insurerId, year) : [])),
    );
    return [...new Set(still), AS_REPORTED];
  };
  const uses = [...(await Promise.all(names.map(useInPanel))).flat(), ...others];
  return [...unusedAssumptions(assumptions, uses), ...(await unusedOnAllBonds(portfolio, range, uses, assumptions))];
}
