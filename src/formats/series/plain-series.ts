import { type IsoDate, yearEnd } from "../../math/dates.js";
import type { TableLayout } from "../layout.js";
import { quoted, type Reading, someOf } from "../reading.js";
import type { Records } from "../records.js";
import type { Grid } from "../table/grid.js";
import { INSURER_COLUMNS } from "../table/columns.js";
import { headerKey } from "../table/header-key.js";
import type { Column } from "../table/header.js";
import type { TableRow } from "../table/table-row.js";
import { findTable, type Table } from "../table/table.js";
import { statedRateUnit, withoutUnit } from "../table/units.js";
import { DATE_COLUMN, dateOf } from "./dates.js";
import { nameOfFile, seriesName } from "./naming.js";
import { SeriesPoints } from "./series-points.js";
import {
  canonicalCode,
  firstCells,
  measureOf,
  NEVER_ZERO,
  takeValueColumns,
  valueColumns,
  valueOf,
} from "./value-column.js";

const COLUMNS = {
  date: [...DATE_COLUMN.date, "month"],
  year: ["jahr"],
  series: ["series name", "series id", "ticker", "symbol"],
  ...INSURER_COLUMNS,
};

type Key = keyof typeof COLUMNS;

/** Headers that say what a column is, but not of what. */
const NAMELESS = /^(?:values?|obs.value|wert|level|percent|prices?|rates?|yields?|returns?)?$/i;
const FRED_CODE = /^[A-Z][A-Z\d_]*$/;

/** A download from FRED, the data service of the Federal Reserve Bank of St. Louis: a column for each series. */
export const fredLayout: TableLayout = {
  name: "FRED series",
  kind: "series",
  readTable(grid, reading) {
    const table = findSeriesTable(grid, reading);
    const isFred =
      table &&
      /^(?:DATE|observation_date)$/.test(table.headers[table.indexOf("date")]) &&
      table.others.every(({ header }) => FRED_CODE.test(header));
    return isFred ? readSeries(table) : undefined;
  },
};

/** Dates or years, then a column for each series; or one column of values, and one that names each row's series. */
export const plainSeriesLayout: TableLayout = {
  name: "Series",
  kind: "series",
  generic: true,
  readTable(grid, reading) {
    const table = findSeriesTable(grid, reading);
    if (!table) return undefined;
    // Years beside columns of amounts are more likely one insurer's figures.
    const areRates = valueColumns(table).every(({ header }) => measureOf(header, {}).unit === "RATE");
    const isSeries = table.has("date") || table.has("series") || areRates || reading.options.kind === "series";
    return isSeries ? readSeries(table) : undefined;
  },
};

function findSeriesTable(grid: Grid, reading: Reading): Table<Key> | undefined {
  const accept = (others: readonly Column[]) => others.length > 0;
  const table = findTable(grid, reading, { columns: COLUMNS, required: [["date", "year"]], accept });
  if (!table || reading.options.kind === "series") return table;
  const isOfInsurers = table.has("insurer_id") || table.has("insurer_name") || reading.options.insurer !== undefined;
  // A table with a column of tenors is a curve that lacks its rates.
  const hasTenors = table.others.some(({ header }) => headerKey(header) === "tenor");
  return isOfInsurers || hasTenors || valueColumns(table).length === 0 ? undefined : table;
}

function readSeries(table: Table<Key>): Records {
  const { reading } = table;
  const values = takeValueColumns(table);
  if (!table.has("date")) reading.warn("Each year's value was dated 31 December.");

  const columns = values.map((column) => describe(table, column, values.length === 1));
  const points = new SeriesPoints();
  const zeroFilled: string[] = [];
  for (const row of table.rows()) {
    const date = table.has("date") ? dateOf(row, "date") : yearEndOf(row);
    if (!date || (table.has("series") && !row.require("series"))) continue;
    for (const { index, seriesOf } of columns) {
      const series = seriesOf(row.text("series"));
      const value = valueOf(row, index, series);
      if (value === 0 && NEVER_ZERO.test(series.name)) zeroFilled.push(`${series.name} on ${date}`);
      else points.set(series, date, value, row, index);
    }
  }
  if (zeroFilled.length > 0) reading.warn(`Yields of zero were taken to be missing values: ${someOf(zeroFilled, 3)}.`);
  const series = points.records();
  const unitless = series.filter(({ unit }) => unit === "NUMBER").map(({ name }) => quoted(name));
  if (unitless.length > 0) {
    reading.warn(`Kept as written, with no unit: ${someOf(unitless)}. For rates, pass --rate-unit.`);
  }
  return {
    series: series.map((one) => ({ ...one, name: seriesName(one.name, reading.options.name, series.length === 1) })),
  };
}

function describe(table: Table<Key>, { index, header }: Column, isOnly: boolean) {
  const { options } = table.reading;
  const bare = statedRateUnit(header) ? withoutUnit(header) : header;
  const isNameless = isOnly && NAMELESS.test(bare);
  const hasSigns = firstCells(table, index).some((cell) => String(cell).includes("%"));
  const measure = measureOf(header, options, hasSigns);
  // A column headed `value` is known only by its series' name, as in FRED's older downloads.
  const named = (name: string) => ({
    name,
    ...(isNameless && measure.unit === "NUMBER" ? measureOf(name, options) : measure),
  });
  const own = named(isNameless ? nameOfFile(table.grid) : canonicalCode(bare));
  return {
    index,
    seriesOf: (rowName: string | null) => (rowName ? named(isOnly ? rowName : `${rowName}-${bare}`) : own),
  };
}

function yearEndOf(row: TableRow<Key>): IsoDate | null {
  const year = row.year();
  return year === null ? null : yearEnd(year);
}
