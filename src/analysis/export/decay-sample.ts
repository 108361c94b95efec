import type { ExportTable } from "../../formats/export/export-table.js";
import { sumBy } from "../../math/sum.js";
import { formatLine } from "../../methods/exhibit5/lines.js";
import { decadesIntoStudy, rateChange } from "../../methods/liabilities/decay-regressors.js";
import { type Candidate, sampleEntry } from "../../methods/liabilities/decay-sample.js";
import { countCandidates } from "../../methods/liabilities/ledger.js";
import { ageIn, isValued } from "../../methods/liabilities/standards.js";
import type { ReserveType } from "../../methods/valuation-standards/index.js";
import { Refusal } from "../../runtime/refusal.js";
import { filingsById, loadFilers } from "../facts/filings.js";
import { nameIn, requireInsurer } from "../facts/insurers.js";
import { type ReadFiling, readFilings } from "../liabilities/filed-lines.js";
import { loadLedgers } from "../liabilities/ledgers.js";
import { inYears } from "../liabilities/read-filers.js";
import { loadTenYearRates } from "../liabilities/ten-year-rates.js";
import { memberYears, type Portfolio } from "../portfolio.js";
import { detailColumns, type Details } from "./details.js";
import type { ExportChoice } from "./export-choice.js";
import { column, exportTable } from "./table.js";

interface Row extends Candidate, ReturnType<typeof sampleEntry> {
  readonly read: ReadFiling;
  readonly line: number;
  readonly type: ReserveType;
}

function rowsOf(read: ReadFiling, lastYear: ReadFiling | undefined): Row[] {
  return [...read.positions.values()].flatMap(({ line, standard, reserve }) => {
    if (!isValued(standard)) return [];
    const before = lastYear?.positions.get(standard.identity)?.reserve;
    const candidate = { standard, year: read.filing.year, before, after: reserve };
    return { ...candidate, ...sampleEntry(candidate), read, line, type: standard.type };
  });
}

/** No column is called `line`, `reserve` or `valuation_standard`, or the table would import as filings or corrections. */
function columnsOf({ insurers }: Portfolio, rates: ReadonlyMap<number, number>) {
  const insurerOf = ({ read }: Row) => requireInsurer(insurers, read.filing.insurerId);
  const sinceIssue = ({ year, standard }: Row) => {
    const age = ageIn(year, standard);
    return age === null ? null : rateChange(rates, year - age, year);
  };
  return [
    column<Row>("insurer_id", "text", (row) => insurerOf(row).id),
    column<Row>("insurer_name", "text", (row) => nameIn(insurerOf(row), row.year)),
    column<Row>("currency", "text", (row) => insurerOf(row).currency),
    column<Row>("year", "integer", ({ year }) => year),
    column<Row>("first_line", "text", ({ line }) => formatLine(line)),
    column<Row>("first_line_text", "text", ({ standard }) => standard.text),
    column<Row>("reserve_type", "text", ({ type }) => type),
    column<Row>("mortality_table", "text", ({ standard }) => standard.parts.mortalityTable),
    column<Row>("reserve_rate", "number", ({ standard }) => standard.rate),
    column<Row>("age", "integer", ({ year, standard }) => ageIn(year, standard)),
    column<Row>("weight", "number", ({ before }) => before),
    column<Row>("reserve_after", "number", ({ after }) => after),
    column<Row>("decay", "number", ({ decay }) => decay),
    column<Row>("excluded_by", "text", ({ excludedBy }) => excludedBy),
    column<Row>("decades", "number", ({ year }) => decadesIntoStudy(year)),
    column<Row>("rate_since_issue", "number", sinceIssue),
    column<Row>("rate_since_last_year", "number", ({ year }) => rateChange(rates, year - 1, year)),
  ];
}

function positionDetails({ read, standard: { identity } }: Row): Details {
  const lines = read.lines.filter(({ standard }) => standard.identity === identity);
  return { warnings: lines.flatMap(({ standard }) => standard.doubts), places: lines };
}

/** Each valued position in each year, in the decay sample or not, with all that the study's regressions use. */
export async function decaySampleTable(portfolio: Portfolio, choice: ExportChoice): Promise<ExportTable> {
  if (choice.aggregate || choice.shape === "WIDE")
    throw new Refusal("The decay sample is exported position by position: it is never aggregated or wide.");
  const { snapshot } = portfolio;
  const [filers, { rates }] = await Promise.all([loadFilers(snapshot), loadTenYearRates(snapshot, choice.assumptions)]);
  const chosen = memberYears(portfolio, (id) => filers.get(id)?.years, choice).flatMap(({ insurerId, years }) => {
    const filer = filers.get(insurerId);
    return filer && years.length > 0 ? { filer, years } : [];
  });
  async function* batches(): AsyncGenerator<Row[]> {
    for (const { filer, years } of chosen) {
      const { filingIds } = inYears(
        filer,
        years.flatMap((year) => [year - 1, year]),
      );
      const filings = await readFilings(snapshot, await filingsById(snapshot.db, filingIds));
      const byYear = new Map(filings.map((read) => [read.filing.year, read]));
      yield years.flatMap((year) => {
        const read = byYear.get(year);
        return read ? rowsOf(read, byYear.get(year - 1)) : [];
      });
    }
  }
  const ledgers = await loadLedgers(
    snapshot,
    chosen.map(({ filer }) => filer),
  );
  const rowCount = sumBy(chosen.entries(), ([i, { years }]) => countCandidates(ledgers[i], years));
  const details = choice.details ? await detailColumns(snapshot, positionDetails) : [];
  return exportTable([...columnsOf(portfolio, rates), ...details], rowCount, batches());
}
