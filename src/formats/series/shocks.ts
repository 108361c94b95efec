import { type IsoDate, monthEnd } from "../../math/dates.js";
import { Refusal } from "../../runtime/refusal.js";
import type { TableLayout } from "../layout.js";
import { headerKey } from "../table/header-key.js";
import type { Column } from "../table/header.js";
import type { TableRow } from "../table/table-row.js";
import { findTable } from "../table/table.js";
import { dateOf } from "./dates.js";
import { SeriesPoints } from "./series-points.js";
import { takeValueColumns } from "./value-column.js";

const COLUMNS = { date: ["start"], year: [], month: [], description: [] };

type Key = keyof typeof COLUMNS;

const has = (columns: readonly Column[], key: RegExp) => columns.some(({ header }) => key.test(headerKey(header)));
const areShocks = (columns: readonly Column[]) => has(columns, /^mp(?:pm|median)$/);
const areSurprises = (columns: readonly Column[]) => has(columns, /^ff4$/) && has(columns, /^ed4$/);

const SHOCKS = ["pc1", "MP_pm", "CBI_pm", "MP_median", "CBI_median"];

/** As the files by announcement spell it. The monthly ones add `_hf`, for high frequency. */
function measureName(header: string): string {
  const key = headerKey(header).replace(/hf$/, "");
  return SHOCKS.find((name) => headerKey(name) === key) ?? key.toUpperCase();
}

/** The files use the same headers, so only the share index tells whose shocks they are. */
function sourceOf(columns: readonly Column[]): string {
  if (!areShocks(columns)) return "FOMC";
  if (has(columns, /^sp500/)) return "FED";
  if (has(columns, /^stoxx/)) return "ECB";
  throw new Refusal(
    "The file does not say which central bank these policy shocks are from. Pass --name FED or --name ECB.",
  );
}

/** The monetary-policy surprises and shocks of Jarociński and Karadi (2020), by announcement or by month. */
export const shocksLayout: TableLayout = {
  name: "Monetary-policy shocks",
  kind: "series",
  readTable(grid, reading) {
    const accept = (others: readonly Column[]) => areShocks(others) || areSurprises(others);
    const table = findTable(grid, reading, { columns: COLUMNS, required: [["date", "month"]], accept });
    if (!table) return undefined;
    const source = reading.options.name ?? sourceOf(table.others);
    const suffix = table.has("date") ? "" : "-monthly";
    const columns = takeValueColumns(table).map(({ index, header }) => ({
      index,
      series: { name: `${source}-${measureName(header)}${suffix}`, unit: "NUMBER" } as const,
    }));
    const points = new SeriesPoints();
    const seen = new Set<string>();
    for (const row of table.rows()) {
      const date = table.has("date") ? dateOf(row, "date") : monthOf(row);
      // Two announcements on a day add up, but a row pasted twice is one announcement.
      if (!date || seen.has(row.cells.join())) continue;
      seen.add(row.cells.join());
      for (const { index, series } of columns) {
        const value = row.number(index);
        if (value !== null) points.addTo(series, date, value);
      }
    }
    return { series: points.records() };
  },
};

function monthOf(row: TableRow<Key>): IsoDate | null {
  const year = row.year();
  const month = row.require("month") ? row.number("month") : null;
  if (year === null || month === null) return null;
  return Number.isInteger(month) && month >= 1 && month <= 12
    ? monthEnd(year, month)
    : row.problem("month", "is not a month");
}
