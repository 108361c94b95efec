import { groupBy } from "../../math/group.js";
import { caveats } from "../../methods/exposure/caveats.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { isUnavailable } from "../../methods/unavailable.js";
import { ReservePosition } from "../../store/entities/filing.js";
import { select } from "../../store/read/select.js";
import { ACCOUNTING_METHOD, accountingEstimator } from "../accounting/estimate.js";
import { ASSET_METHOD, assetEstimator } from "../assets/estimate.js";
import { CRITICAL_RATE_METHOD, criticalRateEstimator } from "../critical-rates/estimate.js";
import type { EstimateMethod, Estimator } from "../estimates/cohort.js";
import { type ExposureEstimate, exposureEstimator } from "../exposure/estimate.js";
import { EXPOSURE_METHOD } from "../exposure/method.js";
import { loadFilers } from "../facts/filings.js";
import type { Place } from "../facts/sources.js";
import { GAP_METHOD, gapEstimator, isReported, onNetBasis } from "../gaps/estimate.js";
import { estimateLiabilities } from "../liabilities/estimate.js";
import { liabilityPanel } from "../liabilities/panel.js";
import { liabilityWarnings } from "../liabilities/warnings.js";
import { loadCatalogue, requireMetric } from "../metrics/catalogue.js";
import type { MethodName } from "../metrics/metric.js";
import type { Portfolio } from "../portfolio.js";
import type { Snapshot } from "../snapshot.js";
import { type Details, mergeDetails, NO_DETAILS } from "./details.js";

/** The warnings and sources of one method's estimate for some insurers in a year. */
export type Explainer = (insurerIds: readonly string[], year: number) => Details | Promise<Details>;

type LoadExplainer = (portfolio: Portfolio, assumptions: Assumptions) => Promise<Explainer>;

/** The files and pages of an insurer's Exhibit 5. */
async function loadFilingPlaces({ snapshot, insurerIds }: Portfolio) {
  const filers = await loadFilers(snapshot);
  const pages = await select(snapshot.db, ReservePosition, {
    columns: ["filingId", "sourceId", "sourcePage"],
    where: { filingId: insurerIds.flatMap((id) => filers.get(id)?.filingIds ?? []) },
    order: ["sourceId"],
    distinct: true,
  });
  const byFiling = groupBy(pages, ({ filingId }) => filingId);
  return (insurerId: string, year: number): readonly Place[] => {
    const filer = filers.get(insurerId);
    return (filer && byFiling.get(filer.filingIds[filer.years.indexOf(year)])) ?? [];
  };
}

export const explainLiabilities: LoadExplainer = async (portfolio, assumptions) => {
  const { snapshot } = portfolio;
  const [panel, placesOf] = await Promise.all([liabilityPanel(snapshot, assumptions), loadFilingPlaces(portfolio)]);
  return async (insurerIds, year) => {
    const warnings = await liabilityWarnings(snapshot, estimateLiabilities(panel, insurerIds, year));
    return { warnings: warnings.map(({ message }) => message), places: insurerIds.flatMap((id) => placesOf(id, year)) };
  };
};

function detailsOf<Estimate>(method: EstimateMethod<Estimate>, estimate: Estimate): Details {
  return { warnings: method.warnings(estimate), places: method.inputs(estimate).flatMap(({ place }) => place ?? []) };
}

function explaining<Estimate>(
  estimator: (snapshot: Snapshot, assumptions: Assumptions) => Promise<Estimator<Estimate>>,
  method: EstimateMethod<Estimate>,
): LoadExplainer {
  return async ({ snapshot, group }, assumptions) => {
    const estimateOf = await estimator(snapshot, assumptions);
    return (insurerIds, year) => detailsOf(method, estimateOf(insurerIds, year, group));
  };
}

/** A gap rests on the valued liabilities too. */
const explainGap: LoadExplainer = async (portfolio, assumptions) => {
  const [gapOf, explainBook] = await Promise.all([
    gapEstimator(portfolio.snapshot, assumptions),
    explainLiabilities(portfolio, onNetBasis(assumptions)),
  ]);
  return async (insurerIds, year) => {
    const estimate = gapOf(insurerIds, year, portfolio.group);
    const estimated = estimate.members.flatMap((member) => (isReported(member) ? [] : member.insurerId));
    return mergeDetails([detailsOf(GAP_METHOD, estimate), await explainBook(estimated, year)]);
  };
};

/** The caveats come first, since they may decide the answer. */
function exposureWarnings(estimate: ExposureEstimate): string[] {
  const { book } = estimate;
  const found = isUnavailable(book) ? [] : caveats(book.sheets, book.subsidiaries);
  return [...found.map(({ message }) => message), ...EXPOSURE_METHOD.warnings(estimate)];
}

const EXPLAINERS: Readonly<Record<MethodName, LoadExplainer>> = {
  liabilities: explainLiabilities,
  gaps: explainGap,
  assets: explaining(assetEstimator, ASSET_METHOD),
  exposure: explaining(exposureEstimator, { ...EXPOSURE_METHOD, warnings: exposureWarnings }),
  accounting: explaining((snapshot) => accountingEstimator(snapshot, {}), ACCOUNTING_METHOD),
  criticalRates: explaining(criticalRateEstimator, CRITICAL_RATE_METHOD),
};

/** Gives the details of the estimate behind each of these metrics. One that no such method makes has none. */
export async function explainMetrics(portfolio: Portfolio, metrics: readonly string[], assumptions: Assumptions) {
  const catalogue = await loadCatalogue(portfolio.snapshot);
  const methodOf = (metric: string) => requireMetric(catalogue, metric).method;
  const explainers = new Map<MethodName | undefined, Explainer>();
  for (const method of new Set(metrics.map(methodOf))) {
    if (method) explainers.set(method, await EXPLAINERS[method](portfolio, assumptions));
  }
  return async (metric: string, insurerIds: readonly string[], year: number): Promise<Details> =>
    (await explainers.get(methodOf(metric))?.(insurerIds, year)) ?? NO_DETAILS;
}
