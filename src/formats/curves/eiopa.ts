import type { IsoDate } from "../../math/dates.js";
import { Refusal } from "../../runtime/refusal.js";
import type { TableLayout } from "../layout.js";
import type { Reading } from "../reading.js";
import { DATE_COLUMN, dateOf } from "../series/dates.js";
import { parseDate } from "../table/dates.js";
import type { Cell, Grid } from "../table/grid.js";
import { headerKey } from "../table/header-key.js";
import { parseNumber } from "../table/numbers.js";
import type { TableRow } from "../table/table-row.js";
import { findTable, tableBelow } from "../table/table.js";
import { CurvePoints } from "./curve-points.js";
import { LONGEST_TENOR } from "./tenor.js";

/** `EUR_31_12_2019_SWP_LLP_20_EXT_40_UFR_3.9` */
const IDENTIFIER = /^([A-Z]{2,3})_(\d\d?)_(\d\d?)_(\d{4})_/;
const SPOT_SHEET = /^rfr.spot.(?:no|with).va$/i;

export const isEiopaTermStructures = (path: string) => /term.?structures?[^/]*\.xlsx$/i.test(path);

/** Whether a file of EIOPA's monthly zip, packed or not, is one of the three workbooks that come with the term structures. */
export function isEiopaSupplement(path: string, paths: readonly string[]): boolean {
  const supplement = /(?:pd.?cod|qb.?sw|va.?portfolios?)[^/]*\.xls[xm]?$/i;
  return supplement.test(path) && paths.some(isEiopaTermStructures);
}

/** EIOPA has changed its code for the United Kingdom, and extracts shorten the euro's. */
const AREAS = new Map([
  ["EU", "EUR"],
  ["EURO", "EUR"],
  ["UK", "GB"],
]);

function curveName(reading: Reading, area: string, withAdjustment: boolean): string {
  return `${reading.options.name ?? "EIOPA"}-${AREAS.get(area) ?? area}${withAdjustment ? "-VA" : ""}`;
}

function addRate<Key extends string>(
  points: CurvePoints,
  row: TableRow<Key>,
  column: Key | number,
  { name, date, tenor }: { name: string; date: IsoDate; tenor: number },
): void {
  const rate = row.rate(column, { unit: "fraction" });
  // Without the workbook's binary noise, a curve equals the same curve from an extract.
  const fault = rate !== null && points.add(name, date, tenor, Number(rate.toFixed(12)));
  if (fault) row.problem(column, fault);
}

function termOf<Key extends string>(row: TableRow<Key>, column: Key | number): number | null {
  const term = row.require(column) ? row.number(column) : null;
  return term === null || (term > 0 && term <= LONGEST_TENOR) ? term : row.problem(column, "is not a term in years");
}

function identified(cell: Cell, index: number) {
  const [, area, day, month, year] = IDENTIFIER.exec(String(cell)) ?? [];
  const date = area && parseDate(`${year}-${month}-${day}`);
  return date ? [{ index, area, date }] : [];
}

/** A spot-rate sheet of EIOPA's monthly workbook of risk-free term structures: a column for each country. */
export const eiopaWorkbookLayout: TableLayout = {
  name: "EIOPA term structures",
  kind: "curves",
  claimSheets: (names) => names.filter((name) => SPOT_SHEET.test(name)),
  readTable(grid, reading) {
    const identifiers = grid.head.find((row) => row.cells.flatMap(identified).length > 0);
    const adjustments = grid.head.find((row) => row.cells.includes("VA"));
    if (!identifiers || !adjustments) return undefined;
    const columns = identifiers.cells.flatMap(identified);
    const withAdjustment = hasAdjustment(grid, adjustments.cells);
    const termColumn = adjustments.cells.indexOf("VA");
    const points = new CurvePoints(reading);
    for (const row of tableBelow(grid, reading, { number: adjustments.number, cells: identifiers.cells }).rows()) {
      const tenor = termOf(row, termColumn);
      if (tenor === null) continue;
      for (const { index, area, date } of columns) {
        addRate(points, row, index, { name: curveName(reading, area, withAdjustment), date, tenor });
      }
    }
    return { curves: points.zeroCurves("annual") };
  },
};

/** A sheet saved as CSV has lost its name, but only one with the volatility adjustment fills the row `VA`. */
function hasAdjustment(grid: Grid, adjustments: readonly Cell[]): boolean {
  const alphas = grid.head.find((row) => row.cells.includes("alpha"))?.cells.filter((cell) => cell !== "");
  if (/shock/i.test(grid.sheet ?? grid.fileName) || alphas?.length === 1) {
    throw new Refusal("These are shocked curves. Import the sheets RFR_spot_no_VA and RFR_spot_with_VA.");
  }
  if (SPOT_SHEET.test(grid.sheet ?? "")) return /with/i.test(grid.sheet ?? "");
  return adjustments.some((cell) => parseNumber(cell) ?? parseNumber(cell, "comma"));
}

const EXTRACT_COLUMNS = { ...DATE_COLUMN, curve_type: [], country: [], term_index: [], spot_rate: [], ufr: [] };
const CURVE_TYPES = new Map([
  ["nova", false],
  ["withva", true],
]);

/** Many workbooks' rates in one long table. */
export const eiopaExtractLayout: TableLayout = {
  name: "EIOPA term structures, long",
  kind: "curves",
  readTable(grid, reading) {
    const table = findTable(grid, reading, {
      columns: EXTRACT_COLUMNS,
      required: ["date", "curve_type", ["term_index", "ufr"]],
    });
    reading.miss = undefined;
    if (!table) return undefined;
    if (!table.has("term_index") || !table.has("spot_rate")) {
      throw new Refusal(
        "It has the parameters of EIOPA's curves, or their terms, but no spot_rate by term_index. " +
          "Import EIOPA's Term_Structures workbook instead.",
      );
    }
    const points = new CurvePoints(reading);
    for (const row of table.rows()) {
      const [date, tenor] = [dateOf(row, "date"), termOf(row, "term_index")];
      const withAdjustment =
        CURVE_TYPES.get(headerKey(row.cell("curve_type"))) ?? row.problem("curve_type", "is not no_VA or with_VA");
      const country = row.text("country")?.toUpperCase() ?? "EUR";
      const area = /^[A-Z]{2,4}$/.test(country) ? country : row.problem("country", "is not a code such as EUR or DE");
      if (!date || tenor === null || withAdjustment === null || !area) continue;
      const name = curveName(reading, area, withAdjustment);
      addRate(points, row, "spot_rate", { name, date, tenor });
    }
    return { curves: points.zeroCurves("annual") };
  },
};
