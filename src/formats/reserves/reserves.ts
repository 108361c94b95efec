import type { TableLayout } from "../layout.js";
import type { Reading } from "../reading.js";
import type { ReserveLine } from "../records.js";
import { CURRENCY_COLUMN, INSURER_AND_YEAR, INSURER_COLUMNS, YEAR_COLUMN } from "../table/columns.js";
import type { Cell, Grid } from "../table/grid.js";
import { headerKey } from "../table/header-key.js";
import type { Column } from "../table/header.js";
import { InsurerYears } from "../table/insurers.js";
import type { TableRow } from "../table/table-row.js";
import { findTable } from "../table/table.js";
import { withoutUnit } from "../table/units.js";
import { requireDistinctYears, yearColumns } from "../table/year-columns.js";

const COLUMNS = {
  ...INSURER_COLUMNS,
  ...CURRENCY_COLUMN,
  ...YEAR_COLUMN,
  line: ["line number", "line no", "line num", "line nbr", "line code", "line id", "exhibit line", "ln", "zeile"],
  valuation_standard: [
    ...["valuation standards", "valuation basis", "valuation std", "val std", "val standard", "standard"],
    ...["reserve basis", "line description", "description", "text", "basis"],
  ],
  reserve: [
    ...["reserves", "total reserve", "total reserves", "reserve total", "reserve amount", "gross reserve"],
    ...["aggregate reserve", "statutory reserve", "total", "amount", "total amount", "totals"],
  ],
};

type Row = TableRow<keyof typeof COLUMNS>;

/** Exhibit 5 as a table: one row for each line of a filing, with one column of reserves or one for each year. */
export const reservesLayout: TableLayout = {
  name: "Reserves",
  kind: "reserves",
  readTable(grid, reading) {
    const table =
      findTable(grid, reading, {
        columns: COLUMNS,
        required: ["line", "valuation_standard", "reserve"],
        keys: INSURER_AND_YEAR,
      }) ??
      findTable(grid, reading, {
        columns: COLUMNS,
        required: ["line", "valuation_standard"],
        accept: (others) => reservesByYear(others).length > 0,
      }) ??
      findAsPrinted(grid, reading);
    if (!table) return undefined;

    const byYear = table.has("year") && table.has("reserve") ? [] : reservesByYear(table.others);
    requireDistinctYears(byYear);
    const filings = new InsurerYears<ReserveLine>();
    for (const row of table.rows()) {
      const [written, text] = lineAndText(row, table.has("line"));
      if (written === "" && isHeading(row, byYear)) continue;
      const [insurer, line] = [row.insurer(), lineNumber(written)];
      if (line === null) row.problem(table.has("line") ? "line" : "valuation_standard", NO_LINE_NUMBER);
      row.requireNoError("valuation_standard");
      const add = (year: number | null, reserve: number | null) => {
        if (insurer && year !== null && line !== null)
          filings.add(insurer, year, { row: row.row, line, text, reserve });
      };
      if (byYear.length === 0) add(row.year(), row.money("reserve"));
      // Under a year, a blank says that the line was not in that year's filing.
      for (const { index, year } of byYear) if (!row.isNil(index)) add(year, row.money(index));
    }
    return { filings: filings.list().map(({ insurer, year, items }) => ({ insurer, year, lines: items })) };
  },
};

const NUMBERED_TEXT = /^(\d{7})(?:\.\s*|\s+|$)(.*)$/s;

/** The printed form has no column for the line: its number opens the valuation standard. */
function findAsPrinted(grid: Grid, reading: Reading) {
  const isNumbered = (cell: Cell) => typeof cell === "string" && /\p{L}/u.test(NUMBERED_TEXT.exec(cell)?.[2] ?? "");
  if (!grid.head.some(({ cells }) => cells.some(isNumbered))) return undefined;
  return findTable(grid, reading, { columns: COLUMNS, required: ["valuation_standard", "reserve"] });
}

function lineAndText(row: Row, hasLineColumn: boolean): [line: string, text: string] {
  const text = row.text("valuation_standard") ?? "";
  if (hasLineColumn) return [String(row.cell("line")), text];
  const parts = NUMBERED_TEXT.exec(text);
  return parts ? [parts[1], parts[2]] : ["", text];
}

const SECTION = /^(?:\D*:|(?:life insurance|annuities|supplementary|accidental death|disability|miscellaneous)\D*)?$/i;

/** A section's heading has no amount, and no digit that could be the wrapped end of a valuation standard. */
function isHeading(row: Row, byYear: readonly Column[]): boolean {
  const hasAmount = !row.isNil("reserve") || byYear.some(({ index }) => !row.isNil(index));
  const text = row.text("valuation_standard") ?? "";
  const numbersTheColumns = text === "1" && row.text("reserve") === "2";
  return numbersTheColumns || (!hasAmount && SECTION.test(text));
}

/** The columns headed `2024` or `Reserve 2024`, but not `Change 2024`. */
function reservesByYear(columns: readonly Column[]) {
  const labels = ["", "reserve", ...COLUMNS.reserve].map(headerKey);
  return yearColumns(columns).filter(({ label }) => labels.includes(headerKey(withoutUnit(label))));
}

/** Spreadsheets drop the leading zero, and the printed form adds a full stop. */
const LINE_NUMBER = /^(?:0?[1-7](?!0{5})\d{5}|9999999)\.?$/;
/** Quotes that keep it text, and the decimals and separators of a number. */
const SPREADSHEET_MARKS = /^'|^="|"$|[.,]0{1,2}$|[,.\s](?=\d{3})/g;

const NO_LINE_NUMBER = "is not a line number of Exhibit 5, such as 0100001";

function lineNumber(written: string): number | null {
  if (LINE_NUMBER.test(written)) return Number(written);
  const digits = written.replace(SPREADSHEET_MARKS, "");
  return LINE_NUMBER.test(digits) ? Number(digits) : null;
}
