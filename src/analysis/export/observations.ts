import type { ExportTable } from "../../formats/export/export-table.js";
import { chunked } from "../../math/chunked.js";
import { Refusal } from "../../runtime/refusal.js";
import { nameIn, requireInsurer } from "../facts/insurers.js";
import { loadCatalogue, requireMetric } from "../metrics/catalogue.js";
import {
  type Observation,
  loadObservations,
  type PortfolioObservation,
  portfolioObservations,
} from "../metrics/observations.js";
import type { Portfolio } from "../portfolio.js";
import type { ExportChoice } from "./export-choice.js";
import { column, type ColumnOf, exportTable } from "./table.js";

type Row = Observation | PortfolioObservation;

const WHEN = [column<Row>("year", "integer", (row) => row.year), column<Row>("date", "date", (row) => row.date)];
const WHAT = [column<Row>("metric", "text", (row) => row.metric), column<Row>("value", "number", (row) => row.value)];

/** One row for each run of the metrics, which come in the order asked for. */
function wide<R extends Row>(
  keys: readonly ColumnOf<R>[],
  values: readonly ColumnOf<R>[][],
  count: number,
  rows: Iterable<R>,
) {
  const columns = [keys, ...values].flatMap((own, place) =>
    own.map(({ name, type, cell }) => column<R[]>(name, type, (run) => cell(run[Math.max(place - 1, 0)]))),
  );
  return exportTable(columns, count / values.length, [chunked(rows, values.length)]);
}

async function aggregated(portfolio: Portfolio, choice: ExportChoice): Promise<ExportTable> {
  const { weightedBy, sum, metrics, shape } = choice;
  const rows = await portfolioObservations(portfolio, choice, weightedBy ? { weightedBy } : sum ? "sum" : undefined);
  const insurerCount = (name: string) => column<PortfolioObservation>(name, "integer", (row) => row.insurerCount);
  if (shape === "WIDE") {
    const values = metrics.map((name) => [
      column<Row>(name, "number", (row) => row.value),
      insurerCount(`${name}_insurer_count`),
    ]);
    return wide(WHEN, values, rows.length, rows);
  }
  const reason = column<Row>("reason", "text", (row) => row.unavailable?.reason);
  return exportTable([...WHEN, ...WHAT, insurerCount("insurer_count"), reason], rows.length, [rows]);
}

export async function observationsTable(portfolio: Portfolio, choice: ExportChoice): Promise<ExportTable> {
  const { metrics, shape } = choice;
  if (metrics.length === 0) throw new Refusal("Name the metrics to export, as in metrics=liabilityDuration,coverage.");
  if (choice.aggregate) return aggregated(portfolio, choice);
  if (choice.weightedBy || choice.sum) throw new Refusal("A rule for combining insurers needs aggregate=true.");
  const catalogue = await loadCatalogue(portfolio.snapshot);
  const isText = (name: string) => requireMetric(catalogue, name).unit === "text";
  const { count, rows } = await loadObservations(portfolio, choice);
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
    return wide(
      keys,
      metrics.map((name) => [isText(name) ? text(name) : column<Row>(name, "number", (row) => row.value)]),
      count,
      rows,
    );
  }
  const rest = [
    column<Observation>("reported", "boolean", (row) => row.reported),
    column<Observation>("reason", "text", (row) => (row.text === null ? row.unavailable?.reason : null)),
  ];
  return exportTable([...keys, ...WHAT, ...(metrics.some(isText) ? [text("text")] : []), ...rest], count, [rows]);
}
