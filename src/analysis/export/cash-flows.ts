import type { ExportTable } from "../../formats/export/export-table.js";
import { chunked } from "../../math/chunked.js";
import { sumBy } from "../../math/sum.js";
import { totalFlows } from "../../methods/liabilities/book-flows.js";
import { HORIZON } from "../../methods/liabilities/cash-flows.js";
import { insurerIdsOf } from "../estimates/cohort.js";
import { type LiabilityEstimate, estimateLiabilities, estimateLiabilitiesByYear } from "../liabilities/estimate.js";
import { loadCashFlows } from "../liabilities/flows.js";
import { liabilityPanel } from "../liabilities/panel.js";
import { cachedDiscountFactors } from "../liabilities/part-value.js";
import { memberYears, type Portfolio } from "../portfolio.js";
import { detailColumns, type Details, excludedColumn, NO_DETAILS, warningsColumn } from "./details.js";
import { explainLiabilities } from "./estimate-details.js";
import type { ExportChoice } from "./export-choice.js";
import { column, exportTable } from "./table.js";

/** An estimate with no cash flows has one row, which gives its reason. */
interface Row {
  readonly estimate: LiabilityEstimate;
  readonly flows: Float64Array | null;
  readonly horizon?: number;
  readonly details: Details;
}

const BATCH_ESTIMATES = 500;
const HORIZONS = Array.from({ length: HORIZON }, (_, i) => i + 1);

const insurerOf = ({ estimate: { panel, members } }: Row) => panel.insurers.get(members[0].insurerId);

const INSURER = [
  column<Row>("insurer_id", "text", (row) => insurerOf(row)?.id),
  column<Row>("insurer_name", "text", (row) => insurerOf(row)?.name),
  column<Row>("currency", "text", (row) => insurerOf(row)?.currency),
];
const COUNT = column<Row>("insurer_count", "integer", ({ estimate }) => estimate.valuedCount);
const YEAR = column<Row>("year", "integer", ({ estimate }) => estimate.year);
const REASON = column<Row>("reason", "text", ({ estimate }) =>
  estimate.value === null ? estimate.unavailable?.reason : null,
);
const LONG = [
  column<Row>("horizon", "integer", ({ horizon }) => horizon),
  column<Row>("amount", "number", ({ flows, horizon = 1 }) => flows?.[horizon - 1]),
  column<Row>(
    "discount_factor",
    "number",
    ({ estimate: { curve }, horizon }) => curve && horizon && cachedDiscountFactors(curve)[horizon - 1],
  ),
];
const WIDE = HORIZONS.map((horizon) => column<Row>(`year_${horizon}`, "number", ({ flows }) => flows?.[horizon - 1]));

const TOTAL_DETAILS = [
  excludedColumn<Row>("excluded", ({ estimate }) => estimate.excluded),
  warningsColumn<Row>(({ details }) => details.warnings),
];

export async function cashFlowsTable(portfolio: Portfolio, choice: ExportChoice): Promise<ExportTable> {
  const panel = await liabilityPanel(portfolio.snapshot, choice.assumptions);
  const isWide = choice.shape === "WIDE";
  const estimates = choice.aggregate
    ? await estimateLiabilitiesByYear(panel, portfolio, choice)
    : memberYears(portfolio, (id) => panel.filers.get(id)?.years, choice).flatMap(({ insurerId, years }) =>
        years.map((year) => estimateLiabilities(panel, [insurerId], year)),
      );
  const explain = choice.details ? await explainLiabilities(portfolio, choice.assumptions) : null;
  async function* batches(): AsyncGenerator<Row[]> {
    for (const some of chunked(estimates, BATCH_ESTIMATES)) {
      const byType = await loadCashFlows(portfolio.snapshot, some);
      const found =
        explain && (await Promise.all(some.map(async ({ members, year }) => explain(insurerIdsOf(members), year))));
      yield some.flatMap((estimate, i) => {
        const details = found?.[i] ?? NO_DETAILS;
        const flows = byType[i] && totalFlows(byType[i]);
        return flows && !isWide
          ? HORIZONS.map((horizon) => ({ estimate, flows, details, horizon }))
          : { estimate, flows, details };
      });
    }
  }
  const columns = [...(choice.aggregate ? [COUNT] : INSURER), YEAR, ...(isWide ? WIDE : LONG), REASON];
  if (explain)
    columns.push(
      ...(choice.aggregate ? TOTAL_DETAILS : await detailColumns<Row>(portfolio.snapshot, (row) => row.details)),
    );
  return exportTable(
    columns,
    sumBy(estimates, ({ valuedCount }) => (valuedCount > 0 && !isWide ? HORIZON : 1)),
    batches(),
  );
}
