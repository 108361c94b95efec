import type { ExportTable } from "../../formats/export/export-table.js";
import { chunked } from "../../math/chunked.js";
import { groupBy } from "../../math/group.js";
import { CEDED_TOTAL, formatLine, GROSS_TOTAL, sectionOf } from "../../methods/exhibit5/lines.js";
import type { Standard } from "../../methods/liabilities/standards.js";
import { Refusal } from "../../runtime/refusal.js";
import { FiledTotal, type Filing } from "../../store/entities/filing.js";
import { countLines } from "../../store/read/filing-lines.js";
import { select } from "../../store/read/select.js";
import { filingsById } from "../facts/filings.js";
import { nameIn, requireInsurer } from "../facts/insurers.js";
import type { Place } from "../facts/sources.js";
import { readFilings } from "../liabilities/filed-lines.js";
import { estimateLine, type LineEstimate, lineProjector } from "../liabilities/line-flows.js";
import { liabilityPanel } from "../liabilities/panel.js";
import { memberYears, type Portfolio } from "../portfolio.js";
import { detailColumns, type Details } from "./details.js";
import type { ExportChoice } from "./export-choice.js";
import { column, exportTable } from "./table.js";

/** A total has no standard and no estimate. */
interface Row extends Place {
  readonly filing: Filing;
  readonly line: number;
  readonly reserve: number | null;
  readonly standard?: Standard;
  readonly estimate?: LineEstimate;
}

const BATCH_FILINGS = 20;

function totalText(line: number): string {
  const ending = line % 100_000;
  return ending === GROSS_TOTAL ? "Totals (Gross)" : ending === CEDED_TOTAL ? "Reinsurance ceded" : "Totals (Net)";
}

function columnsOf({ insurers }: Portfolio) {
  return [
    column<Row>("insurer_id", "text", ({ filing }) => filing.insurerId),
    column<Row>("insurer_name", "text", ({ filing }) =>
      nameIn(requireInsurer(insurers, filing.insurerId), filing.year),
    ),
    column<Row>("currency", "text", ({ filing }) => insurers.get(filing.insurerId)?.currency),
    column<Row>("year", "integer", ({ filing }) => filing.year),
    column<Row>("line", "text", ({ line }) => formatLine(line)),
    column<Row>("valuation_standard", "text", ({ line, standard }) => standard?.text ?? totalText(line)),
    column<Row>("reserve", "number", ({ reserve }) => reserve),
    column<Row>("is_total", "boolean", ({ standard }) => !standard),
    column<Row>("section", "integer", ({ line, standard }) => standard && sectionOf(line)),
    column<Row>("mortality_table", "text", ({ standard }) => standard?.parts.mortalityTable),
    column<Row>("reserve_type", "text", ({ estimate }) => estimate?.type),
    column<Row>("reserve_rate", "number", ({ estimate }) => estimate?.reserveRate),
    column<Row>("age", "integer", ({ estimate }) => estimate?.age),
    column<Row>("value", "number", ({ estimate }) => estimate?.value),
    column<Row>("duration", "number", ({ estimate }) => estimate?.duration),
    column<Row>("reason", "text", ({ estimate }) => estimate?.unavailable?.reason),
  ];
}

function lineDetails(row: Row): Details {
  const { standard, estimate } = row;
  const warnings = [...(standard?.doubts ?? [])];
  if (estimate?.ageIsStandIn) warnings.push("The line has no issue years, so its age is taken from similar lines.");
  if (estimate?.imputed) warnings.push("The line lacks a table or a rate, and is valued on an assumed one.");
  return { warnings, places: [row] };
}

/** Each filed line with its reading and its value. With the totals, it imports again as the same filings. */
export async function positionsTable(portfolio: Portfolio, choice: ExportChoice): Promise<ExportTable> {
  if (choice.aggregate || choice.shape === "WIDE")
    throw new Refusal("Positions are exported line by line: they are never aggregated or wide.");
  const { snapshot } = portfolio;
  const { totals: withTotals = true } = choice;
  const panel = await liabilityPanel(snapshot, choice.assumptions);
  const project = await lineProjector(snapshot, panel);
  const ids = memberYears(portfolio, (id) => panel.filers.get(id)?.years, choice).flatMap(({ insurerId, years }) => {
    const filer = panel.filers.get(insurerId);
    return filer?.filingIds.filter((_, i) => years.includes(filer.years[i])) ?? [];
  });
  async function* batches(): AsyncGenerator<Row[]> {
    for (const some of chunked(ids, BATCH_FILINGS)) {
      const filings = (await filingsById(snapshot.db, some)).sort((a, b) => some.indexOf(a.id) - some.indexOf(b.id));
      const filed = await select(snapshot.db, FiledTotal, {
        where: { filingId: withTotals ? some : [] },
        order: ["filingId", "ordinal"],
      });
      const totals = groupBy(filed, ({ filingId }) => filingId);
      for (const read of await readFilings(snapshot, filings)) {
        const { filing } = read;
        const details = read.lines.map((line) => ({
          ...line,
          estimate: estimateLine(project(read, line), panel, filing.year),
        }));
        yield [...details, ...(totals.get(filing.id) ?? [])]
          .map((row) => ({ ...row, filing }))
          .sort((a, b) => a.line - b.line);
      }
    }
  }
  const counts = await countLines(snapshot.db, ids);
  const columns = [...columnsOf(portfolio), ...(choice.details ? await detailColumns(snapshot, lineDetails) : [])];
  return exportTable(columns, counts.details + (withTotals ? counts.totals : 0), batches());
}
