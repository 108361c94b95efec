import { count } from "../../math/format.js";
import { sumBy } from "../../math/sum.js";
import { SEGMENTS } from "../../methods/exposure/product-lines.js";
import { didYouMean } from "../../runtime/suggest.js";
import type { TableLayout } from "../layout.js";
import { someOf } from "../reading.js";
import type { ProductLineRecord, ProductLinesRecord } from "../records.js";
import { CURRENCY_COLUMN, INSURER_AND_YEAR, INSURER_COLUMNS, YEAR_COLUMN } from "../table/columns.js";
import type { Cell, Grid } from "../table/grid.js";
import { insurerKey, InsurerYears } from "../table/insurers.js";
import type { TableRow } from "../table/table-row.js";
import { findTable, type Table } from "../table/table.js";
import { parseProduct, parseSegment, productsIn } from "./spellings.js";

const reserveAt = (...moments: string[]) =>
  moments.flatMap((moment) => [`${moment} reserve`, `${moment} reserves`, `reserve ${moment}`, `${moment} balance`]);

const COLUMNS = {
  ...INSURER_COLUMNS,
  ...CURRENCY_COLUMN,
  ...YEAR_COLUMN,
  segment: ["business segment", "line of business", "lob", "business"],
  product: ["product line", "product type", "product name"],
  opening: [...reserveAt("opening", "beginning", "boy", "start", "prior year"), "beginning"],
  premiums: ["premium", "tabular net premiums", "tabular net premiums or considerations", "net premiums"],
  interest: ["tabular interest", "interest credited", "credited interest"],
  deductions: ["deduction", "total deductions", "reserves released"],
  surrenders: ["surrender", "surrender benefits", "surrender benefits and withdrawals", "surrenders and withdrawals"],
  closing: [...reserveAt("closing", "ending", "eoy", "end", "current year"), "ending"],
  cash_surrender_value: ["cash surrender values", "csv", "cash value", "surrender value"],
};

type Key = keyof typeof COLUMNS;
type Row = TableRow<Key>;

const TOTAL = /^(?:(?:sub|grand)[ -]?)?totals?\b|\btotals?$|^all$/i;

/** The Analysis of Increase in Reserves as a plain table: one row for each insurer, year, segment and product. */
export const productLinesLayout: TableLayout = {
  name: "Product lines",
  kind: "product-lines",
  readTable(grid, reading) {
    const required = ["segment", "product", "closing"] as const;
    const table = findTable(grid, reading, { columns: COLUMNS, required, keys: INSURER_AND_YEAR });
    if (table) return { productLines: readLines(table) };
    // A table of figures may have columns of these names too, so only their cells make it a near miss.
    if (reading.miss?.narrow && !namesProducts(grid)) reading.miss = { ...reading.miss, narrow: false };
    return undefined;
  },
};

function namesProducts({ head }: Grid): boolean {
  const isKnown = (cell: Cell) => parseSegment(cell) ?? SEGMENTS.some((segment) => parseProduct(cell, segment));
  return head.some(({ cells }) => cells.some(isKnown));
}

function readLines(table: Table<Key>): ProductLinesRecord[] {
  table.warnUnread();
  const sets = new InsurerYears<ProductLineRecord>();
  const firstRows = new Map<string, number>();
  const totals: number[] = [];
  for (const row of table.rows()) {
    if (TOTAL.test(String(row.cell("segment"))) || TOTAL.test(String(row.cell("product")))) {
      totals.push(row.row);
      continue;
    }
    const [insurer, year, line] = [row.insurer(), row.year(), readLine(row)];
    if (!insurer || year === null || !line) continue;
    const key = `${year} ${line.segment} ${line.product} ${insurerKey(insurer)}`;
    const first = firstRows.get(key);
    if (first === undefined) firstRows.set(key, row.row);
    else row.problem("product", `repeats the insurer, year, segment and product of row ${first}. Give each once`);
    sets.add(insurer, year, line);
  }
  if (totals.length > 0) table.reading.warn(`Skipped ${count(totals.length, "row")} of totals: ${someOf(totals, 3)}.`);
  const records = sets.list().map(({ insurer, year, items }) => ({ insurer, year, lines: items }));
  refuseNegativeOutflows(table, records);
  return records;
}

function readLine(row: Row): ProductLineRecord | null {
  const key = readKey(row);
  const amounts = {
    opening: row.money("opening"),
    premiums: row.money("premiums"),
    interest: row.money("interest"),
    deductions: row.money("deductions"),
    surrenders: row.money("surrenders"),
    closing: row.money("closing"),
    cashSurrenderValue: row.money("cash_surrender_value"),
  };
  return key && { row: row.row, ...key, ...amounts };
}

function readKey(row: Row): Pick<ProductLineRecord, "segment" | "product"> | null {
  if (!row.require("segment", "product")) return null;
  const segment = parseSegment(row.cell("segment"));
  if (!segment) return notOneOf(row, "segment", "a segment", SEGMENTS);
  const product = parseProduct(row.cell("product"), segment);
  return product ? { segment, product } : notOneOf(row, "product", `a product of ${segment}`, productsIn(segment));
}

function notOneOf(row: Row, column: Key, noun: string, known: readonly string[]): null {
  return row.problem(column, `is not ${noun}.${didYouMean(String(row.cell(column)), known)} Use ${known.join(", ")}`);
}

/** A line may have a small negative amount, but a whole column has one only where it is signed as a cash flow. */
function refuseNegativeOutflows(table: Table<Key>, records: readonly ProductLinesRecord[]): void {
  const lines = records.flatMap((record) => record.lines);
  for (const column of ["deductions", "surrenders"] as const) {
    if (sumBy(lines, (line) => line[column] ?? 0) >= 0) continue;
    const { row } = lines.find((line) => (line[column] ?? 0) < 0) ?? {};
    table.reading.problem(
      `Row ${row}, column ${table.label(column)}: this amount is negative, and so is the column's total. ` +
        "Give what was paid out as a positive amount.",
    );
  }
}
