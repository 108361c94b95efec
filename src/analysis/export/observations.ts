import type { ExportTable } from "../../formats/export/export-table.js";
import { chunked } from "../../math/chunked.js";
import { Refusal } from "../../runtime/refusal.js";
import { loadInsurerYears, nameIn, requireInsurer } from "../facts/insurers.js";
import { loadCatalogue, requireMetric } from "../metrics/catalogue.js";
import {
  type Observation,
  loadObservations,
  type PortfolioObservation,
  portfolioObservations,
} from "../metrics/observations.js";
import type { Portfolio } from "../portfolio.js";
import { detailColumns, type Details, excludedColumn, mergeDetails, NO_DETAILS, warningsColumn } from "./details.js";
import { explainMetrics } from "./estimate-details.js";
import type { ExportChoice } from "./export-choice.js";
import { column, type ColumnOf, exportTable } from "./table.js";

type Row = Observation | PortfolioObservation;

const WHEN = [column<Row>("year", "integer", (row) => row.year), column<Row>("date", "date", (row) => row.date)];
const WHAT = [column<Row>("metric", "text", (row) => row.metric), column<Row>("value", "number", (row) => row.value)];

/** A row of the table: one observation, or in a wide table one of each metric, in the order asked for. */
interface Run<R> {
  readonly observations: readonly R[];
  readonly details: Details;
}

interface Layout<R> {
  /** The columns of each observation in a run. */
  readonly columns: readonly (readonly ColumnOf<R>[])[];
  readonly details?: { readonly columns: readonly ColumnOf<Run<R>>[]; readonly of: (row: R) => Promise<Details> };
}

const BATCH_RUNS = 500;
/** Each means making its estimates again. */
const BATCH_DETAILED_RUNS = 10;

function tableOfRuns<R>({ columns, details }: Layout<R>, count: number, rows: Iterable<R>): ExportTable {
  const ofRuns = columns.flatMap((own, place) =>
    own.map(({ name, type, cell }) => column<Run<R>>(name, type, ({ observations }) => cell(observations[place]))),
  );
  async function* batches(): AsyncGenerator<Run<R>[]> {
    for (const runs of chunked(chunked(rows, columns.length), details ? BATCH_DETAILED_RUNS : BATCH_RUNS)) {
      const found = details && (await Promise.all(runs.map((run) => Promise.all(run.map(details.of)))));
      yield runs.map((observations, i) => ({ observations, details: found ? mergeDetails(found[i]) : NO_DETAILS }));
    }
  }
  return exportTable([...ofRuns, ...(details?.columns ?? [])], count / columns.length, batches());
}

/** The keys are read from the first metric's observation. */
function wide<R>(keys: readonly ColumnOf<R>[], [first, ...others]: readonly ColumnOf<R>[][]) {
  return [[...keys, ...first], ...others];
}

async function totalDetails(
  portfolio: Portfolio,
  choice: ExportChoice,
): Promise<Layout<PortfolioObservation>["details"]> {
  const [explain, years] = await Promise.all([
    explainMetrics(portfolio, choice.metrics, choice.assumptions),
    loadInsurerYears(portfolio.snapshot),
  ]);
  return {
    columns: [warningsColumn(({ details }) => details.warnings)],
    async of({ metric, year, value, warnings }) {
      const members = portfolio.membersIn(year).filter((id) => years.get(id)?.includes(year));
      return mergeDetails([
        { warnings, places: [] },
        value === null ? NO_DETAILS : await explain(metric, members, year),
      ]);
    },
  };
}

async function aggregated(portfolio: Portfolio, choice: ExportChoice): Promise<ExportTable> {
  const { weightedBy, sum, metrics, shape } = choice;
  const rows = await portfolioObservations(portfolio, choice, weightedBy ? { weightedBy } : sum ? "sum" : undefined);
  const details = choice.details ? await totalDetails(portfolio, choice) : undefined;
  const insurerCount = (name: string) => column<PortfolioObservation>(name, "integer", (row) => row.insurerCount);
  const excluded = (name: string) =>
    details ? [excludedColumn<PortfolioObservation>(name, (row) => row.leftOut())] : [];
  if (shape === "WIDE") {
    const values = metrics.map((name) => [
      column<PortfolioObservation>(name, "number", (row) => row.value),
      insurerCount(`${name}_insurer_count`),
      ...excluded(`${name}_excluded`),
    ]);
    return tableOfRuns({ columns: wide(WHEN, values), details }, rows.length, rows);
  }
  const reason = column<Row>("reason", "text", (row) => row.unavailable?.reason);
  const long = [...WHEN, ...WHAT, insurerCount("insurer_count"), reason, ...excluded("excluded")];
  return tableOfRuns({ columns: [long], details }, rows.length, rows);
}

async function insurerDetails(portfolio: Portfolio, choice: ExportChoice): Promise<Layout<Observation>["details"]> {
  const explain = await explainMetrics(portfolio, choice.metrics, choice.assumptions);
  return {
    columns: await detailColumns(portfolio.snapshot, ({ details }) => details),
    async of({ metric, insurerId, year, value, figure, warnings }) {
      const own = { warnings, places: figure ? [figure] : [] };
      return figure || value === null ? own : mergeDetails([await explain(metric, [insurerId], year), own]);
    },
  };
}

export async function observationsTable(portfolio: Portfolio, choice: ExportChoice): Promise<ExportTable> {
  const { metrics, shape } = choice;
  if (metrics.length === 0)
    throw new Refusal("Name the metrics to export, as in metrics=liabilityDuration,coverage (--metrics in a command).");
  if (choice.aggregate) return aggregated(portfolio, choice);
  if (choice.weightedBy || choice.sum) throw new Refusal("A rule for combining insurers needs aggregate=true.");
  const catalogue = await loadCatalogue(portfolio.snapshot);
  const isText = (name: string) => requireMetric(catalogue, name).unit === "text";
  const { count, rows } = await loadObservations(portfolio, choice);
  const details = choice.details ? await insurerDetails(portfolio, choice) : undefined;
  const keys = [
    column<Observation>("insurer_id", "text", (row) => row.insurerId),
    column<Observation>("insurer_name", "text", (row) =>
      nameIn(requireInsurer(portfolio.insurers, row.insurerId), row.year),
    ),
    column<Observation>("currency", "text", (row) => row.currency),
    ...WHEN,
  ];
  const text = (name: string) => column<Observation>(name, "text", (row) => row.text);
  if (shape === "WIDE") {
    const values = metrics.map((name) => [isText(name) ? text(name) : column<Row>(name, "number", (row) => row.value)]);
    return tableOfRuns({ columns: wide<Observation>(keys, values), details }, count, rows);
  }
  const rest = [
    column<Observation>("reported", "boolean", (row) => row.reported),
    column<Observation>("reason", "text", (row) => (row.text === null ? row.unavailable?.reason : null)),
  ];
  const long = [...keys, ...WHAT, ...(metrics.some(isText) ? [text("text")] : []), ...rest];
  return tableOfRuns({ columns: [long], details }, count, rows);
}
