import { DEFAULT_PAGE, LARGEST_PAGE } from "../../api/insurers/insurer.resolver.js";
import { MOST_OBSERVATIONS } from "../../api/metrics/metric.resolver.js";

// One unit of cost is one value in a response. Insurers and portfolios are both listed as `Book`.

export type Args = Readonly<Record<string, unknown>>;

export interface PanelSize {
  readonly insurers: number;
  /** The most insurers that one page is charged for. */
  readonly fullPage: number;
  readonly years: number;
  /** Reserve lines in a filing. */
  readonly lines: number;
}

/** About the whole US life industry. */
export const TYPICAL_PANEL: PanelSize = { insurers: 1000, fullPage: LARGEST_PAGE, years: 20, lines: 60 };

/** For a list that is not in `LIST_SIZES`. */
export const USUAL_LIST_SIZE = 10;

const lengthOf = (list: unknown, otherwise: number) => (Array.isArray(list) ? list.length : otherwise);
const numberOf = (value: unknown, otherwise: number) => (typeof value === "number" ? value : otherwise);

type ListSize = (args: Args, panel: PanelSize) => number;

const first = (usual: number, most: number) => (args: Args) => Math.min(numberOf(args.first, usual), most);

const years: ListSize = ({ from, to }, panel) =>
  Math.min(panel.years, numberOf(to, Infinity) - numberOf(from, -Infinity) + 1);

export const chosenInsurers: ListSize = ({ insurers, group }, panel) =>
  lengthOf(insurers, group ? Math.min(100, panel.insurers) : panel.insurers);

const rowsOfInsurers: ListSize = (args, panel) => chosenInsurers(args, panel) * years(args, panel);

const each = <T>(value: T, fields: string) => fields.split(/\s+/).map((field) => [field, value] as const);

/** How many times a field's selections are answered. A size past a resolver's own limit is left for it to refuse. */
export const LIST_SIZES = new Map<string, ListSize | number>([
  ["Query.insurers", (args, { fullPage }) => first(DEFAULT_PAGE, fullPage)(args)],
  ["Query.holdings", first(100, 1000)],
  ...each(1, "InsurerConnection.nodes HoldingPage.nodes"),
  ["Query.unreadTexts", first(50, 10_000)],
  ["Query.jobs", first(20, 1000)],
  ...each(first(10, 1000), "Book.largestChanges Book.shiftedEstimates"),
  ...each(years, "Book.liabilities Book.assets Book.gaps Book.criticalRates Book.accountingDurations Book.filings"),
  ...each(years, "ReservePosition.history MetricStatistics.years"),
  ["Book.observations", (args, panel) => years(args, panel) * lengthOf(args.metrics, 1)],
  [
    "Query.observations",
    (args, panel) => Math.min(MOST_OBSERVATIONS, rowsOfInsurers(args, panel) * lengthOf(args.metrics, 1)),
  ],
  ["Filing.positions", ({ line }, { lines }) => (line ? 1 : lines)],
  ["YieldCurve.zeroRates", ({ tenors }) => lengthOf(tenors, 1)],
  ["AnnuityCurve.points", ({ horizons }) => lengthOf(horizons, 30)],
  ["CriticalRateDistribution.below", ({ shocks }) => lengthOf(shocks, USUAL_LIST_SIZE)],
  ...each(rowsOfInsurers, "LapseTail.rows LapseBootstrap.rows"),
  ...each<ListSize>((_, { insurers }) => insurers, "Ranking.rows CriticalRateDistribution.insurers"),
  ...each(5, "LiabilityEstimate.byType DurationRange.parts Filing.sections"),
  ...each(80, "LiabilityEstimate.cashFlows TypeEstimate.cashFlows PositionEstimate.cashFlows MortalityTable.rates"),
  ...each(100, "Query.metrics Query.revisions Query.marketAnnuityCurves Book.annuityCurves SurrenderSimulation.series"),
  ...each(1000, "Query.rollingSensitivity Query.decayProfile LapseTail.qq AnnuityPrice.monthlyPayments"),
  ["Query.seriesValues", 10_000],
  ["__Schema.types", 300],
  ...each(1, "__Type.interfaces __Type.possibleTypes __Field.args __Type.inputFields"),
]);

/**
 * Estimates over the whole panel. Each is computed once for a set of assumptions and then shared,
 * so it is charged once, whichever insurers and years are asked for.
 */
export const VALUATIONS = new Map<string, number>([
  ...each(50_000, "Book.liabilities Book.liabilityChange Book.largestChanges ReservePosition.liability Book.assets"),
  ...each(50_000, "Book.observations Query.observations Query.statistics Query.ranking Query.holdings"),
  ...each(50_000, "Book.accountingDurations Book.annuityCurves Query.marketAnnuityCurves Query.passThrough"),
  ...each(50_000, "Query.decayProfile Query.decaySample Query.lapseSample"),
  ...each(100_000, "Book.gaps Book.criticalRates Book.shiftedEstimates Query.decayBacktest"),
]);

/** Arguments that only choose from a valuation's results. */
export const CHOOSING = new Set("from to year first offset insurer insurers group metric metrics bins".split(" "));

/** Fits and simulations, charged once for each set of arguments. */
export const FITS = new Map<string, number>([
  ...each(5_000, "Query.stockSensitivity Query.basketSensitivity Query.eventSensitivity Query.lapseCapital"),
  ...each(5_000, "Query.annuityReserveComparison Query.statutoryRates Query.runModel"),
  ...each(100_000, "Query.regression Query.study Query.rollingSensitivity"),
  ...each(200_000, "Query.massLapse LapseTail.thresholdScan"),
  ...each(250_000, "Query.surrenderSimulation SurrenderSimulation.counterfactual"),
]);

export const MUTATION_COST = 50_000;
