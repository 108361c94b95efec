import { monthEnd } from "../../math/dates.js";
import { Refusal } from "../../runtime/refusal.js";
import type { TableLayout } from "../layout.js";
import { parseYear } from "../table/dates.js";
import { type Cell, type GridRow, rowText } from "../table/grid.js";
import { tableBelow } from "../table/table.js";
import { CurvePoints } from "./curve-points.js";
import { HQM_LABEL } from "./hqm.js";
import { DOLLAR_YIELDS } from "./tenor-columns.js";
import { tenorInYears } from "./tenor.js";

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");

/** From 1; 0 for a cell that names no month. */
const monthOf = (cell: Cell) => MONTHS.indexOf(String(cell).slice(0, 3).toLowerCase()) + 1;

/** Treasury's own workbooks of HQM spot rates: a row of years, a row of months, then a row for each maturity. */
export const hqmWorkbookLayout: TableLayout = {
  name: "Treasury HQM corporate spot rates by month",
  kind: "curves",
  readTable(grid, reading) {
    const at = grid.head.findIndex(({ cells }) => cells.filter(monthOf).length >= MONTHS.length);
    if (at < 1) return undefined;
    const titles = grid.head.slice(0, at).map(rowText).join(" ");
    if (!HQM_LABEL.test(titles) || !/\bspot\b/i.test(titles)) return undefined;

    const columns = datedColumns(grid.head[at - 1], grid.head[at]);
    const points = new CurvePoints(reading, DOLLAR_YIELDS.positiveFrom);
    for (const row of tableBelow(grid, reading, grid.head[at]).rows()) {
      const tenor = tenorInYears(String(row.cell(0))) ?? row.problem(0, "is not a maturity in years");
      if (tenor === null) continue;
      for (const { index, date } of columns) {
        const rate = row.rate(index, { unit: "percent" });
        const fault = rate !== null && points.add(reading.options.name ?? "HQM", date, tenor, rate);
        if (fault) row.problem(index, fault);
      }
    }
    return { curves: points.zeroCurves("semiannual") };
  },
};

/** A year stands anywhere over its months, so years are matched to Januaries by their order. */
function datedColumns(yearRow: GridRow, monthRow: GridRow) {
  const years = [...new Set(yearRow.cells.flatMap((cell) => parseYear(cell) ?? []))];
  const months = monthRow.cells.flatMap((cell, index) => (monthOf(cell) ? [{ index, month: monthOf(cell) }] : []));
  if (months.some(({ month }, i) => month !== (i % 12) + 1) || Math.ceil(months.length / 12) !== years.length) {
    throw new Refusal(`Row ${monthRow.number} must run from January to December under each year of the row above.`);
  }
  return months.map(({ index, month }, i) => ({ index, date: monthEnd(years[Math.floor(i / 12)], month) }));
}
