import { type IsoDate, yearOf } from "../../math/dates.js";
import { monthEnd } from "../../math/month-end.js";
import { spellDate } from "../table/dates.js";
import type { GridRow } from "../table/grid.js";
import type { TableRow } from "../table/table-row.js";
import type { ColumnRef } from "../table/table.js";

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

/** The first column that holds a date in the first row to have one, for layouts that give it no header. */
export function firstDateBelow(
  rows: readonly GridRow[],
  header: GridRow,
): { row: GridRow; column: number } | undefined {
  for (const row of rows) {
    const column = row.cells.findIndex((cell) => cell !== "");
    if (row.number > header.number && spellDate(row.cells[column])) return { row, column };
  }
  return undefined;
}
