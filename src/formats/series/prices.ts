import type { TableLayout } from "../layout.js";
import type { Reading } from "../reading.js";
import type { Records } from "../records.js";
import type { Grid } from "../table/grid.js";
import { findTable, tableBelow } from "../table/table.js";
import { DATE_COLUMN, dateOf } from "./dates.js";
import { nameOfFile, seriesName } from "./naming.js";
import { SeriesPoints } from "./series-points.js";

const COLUMNS = {
  ...DATE_COLUMN,
  ticker: ["symbol"],
  adj_close: ["adjusted close", "adjusted", "close adjusted", "adj price"],
  close: ["close/last", "closing price", "close price", "schlusskurs"],
};

const MAYBE_UNADJUSTED = "There is no adjusted close, so the close was taken to allow for dividends and splits.";

/** Daily share prices as Yahoo Finance and its like give them. Only the adjusted close is kept. */
export const pricesLayout: TableLayout = {
  name: "Prices",
  kind: "series",
  readTable(grid, reading) {
    const byTicker = readTickerColumns(grid, reading);
    if (byTicker) return byTicker;
    const table = findTable(grid, reading, { columns: COLUMNS, required: ["date", ["adj_close", "close"]] });
    if (!table) return undefined;
    const column = table.has("adj_close") ? "adj_close" : "close";
    if (column === "close") reading.warn(MAYBE_UNADJUSTED);
    const unnamed = nameOfFile(grid);
    const points = new SeriesPoints();
    for (const row of table.rows()) {
      const date = dateOf(row, "date");
      if (date)
        points.set({ name: row.text("ticker") ?? unnamed, unit: "PRICE" }, date, row.number(column), row, column);
    }
    return named(points, reading);
  },
};

/** The yfinance library's three header rows: `Price,Close,…`, then `Ticker,MET,…`, then `Date`. */
function readTickerColumns(grid: Grid, reading: Reading): Records | undefined {
  if (
    grid.head
      .slice(0, 3)
      .map(({ cells }) => cells[0])
      .join() !== "Price,Ticker,Date"
  )
    return undefined;
  const [fields, tickers, last] = grid.head;
  const field = fields.cells.includes("Adj Close") ? "Adj Close" : "Close";
  if (field === "Close") reading.warn(MAYBE_UNADJUSTED);
  const columns = [...fields.cells.keys()].filter((index) => fields.cells[index] === field && tickers.cells[index]);
  const points = new SeriesPoints();
  for (const row of tableBelow(grid, reading, { number: last.number, cells: tickers.cells }).rows()) {
    const date = dateOf(row, 0);
    if (!date) continue;
    for (const index of columns) {
      points.set({ name: String(tickers.cells[index]), unit: "PRICE" }, date, row.number(index), row, index);
    }
  }
  return named(points, reading);
}

function named(points: SeriesPoints, { options }: Reading): Records {
  const series = points.records();
  return { series: series.map((one) => ({ ...one, name: seriesName(one.name, options.name, series.length === 1) })) };
}
