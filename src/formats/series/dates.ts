import { type IsoDate, monthEnd, yearOf } from "../../math/dates.js";
import { Refusal } from "../../runtime/refusal.js";
import { spellDate } from "../table/dates.js";
import type { Cell, GridRow } from "../table/grid.js";
import type { TableRow } from "../table/table-row.js";
import type { ColumnRef, Table } from "../table/table.js";

export const DATE_COLUMN = {
  date: [
    ...["observation date", "curve date", "reference date", "valuation date", "trade date", "as of date", "as of"],
    ...["datum", "stichtag", "time period", "datetime", "timestamp", "day"],
  ],
} as const;

const MONTH_ALONE = /^(?:\d{4}[-/m]\d\d?|\d{6}|\d\d?[-/]\d{4}|\p{L}+[-. ]+\d{4})$/iu;

export const endOfMonth = (date: IsoDate) => monthEnd(yearOf(date), Number(date.slice(5, 7)));

/** The date of a row that needs one. A month with no day stands for its last day. */
export function dateOf<Key extends string>(row: TableRow<Key>, column: ColumnRef<Key>): IsoDate | null {
  const date = row.require(column) ? row.date(column) : null;
  return date && MONTH_ALONE.test(String(row.cell(column))) ? endOfMonth(date) : date;
}

/** The first date under a header row, in a column that `canHold` one. */
export function firstDateBelow(rows: readonly GridRow[], header: GridRow, canHold: (heading: Cell) => boolean) {
  for (const row of rows.filter(({ number }) => number > header.number)) {
    const column = row.cells.findIndex((cell, index) => canHold(header.cells[index] ?? "") && spellDate(cell));
    if (column >= 0) return { row, column };
  }
  return undefined;
}

/** The column of dates, which in some layouts has no header. */
export function dateColumnOf<Key extends string>(table: Table<Key>): number {
  const { head } = table.grid;
  const column = table.indexOf("date");
  if (column >= 0) return column;
  const found = firstDateBelow(head, head[table.titles.length], (heading) => heading === "");
  if (!found) throw new Refusal('No dates were found. If a column has them, name it "date".');
  return found.column;
}
