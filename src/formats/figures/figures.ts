import { groupBy } from "../../math/group.js";
import { Refusal } from "../../runtime/refusal.js";
import type { TableLayout } from "../layout.js";
import { quoted, type Reading } from "../reading.js";
import { parseYear } from "../table/dates.js";
import type { Grid } from "../table/grid.js";
import { CURRENCY_COLUMN, INSURER_COLUMNS, YEAR_COLUMN } from "../table/columns.js";
import { headerKey } from "../table/header-key.js";
import type { Column, TableSpec } from "../table/header.js";
import type { TableRow } from "../table/table-row.js";
import { findTable, type Table } from "../table/table.js";
import { statedScale } from "../table/units.js";
import { yearColumns } from "../table/year-columns.js";
import { type FigureCell, readFigures, type WrittenFigure } from "./read-figures.js";

const WIDE = { ...INSURER_COLUMNS, ...CURRENCY_COLUMN, ...YEAR_COLUMN };
const NAMED = {
  ...WIDE,
  metric: ["figure", "variable", "item", "measure", "indicator", "metric name", "figure name", "field", "kennzahl"],
};
const LONG = { ...NAMED, value: ["amount", "val", "wert", "betrag"] };
const INSURER = ["insurer_id", "insurer_name"];
const DETAILS = ["warnings", "sourcefile", "sourcepage", "sourcerow"];
/** What lifepanel's exports carry beside the figures. */
const EXPORTED = new Set(["date", "text", "reported", "reason", ...DETAILS]);

type Shape = (table: Table<string>) => WrittenFigure[];

/** Any figures by insurer and year: one column for each figure, one row for each, or one column for each year. */
export const figuresLayout: TableLayout = {
  name: "Figures",
  kind: "figures",
  generic: true,
  readTable(grid, reading) {
    for (const [spec, shape] of shapes(grid, reading)) {
      const table = findTable(grid, reading, spec);
      if (table) return { figures: readFigures(table, shape(table)) };
    }
    // Only the columns that every shape needs are worth asking for.
    reading.miss = undefined;
    const keys = [...(reading.options.insurer ? [] : [INSURER]), ...(isYearGiven(grid, reading) ? [] : ["year"])];
    findTable<string>(grid, reading, { columns: WIDE, required: keys, accept: () => false });
    return undefined;
  },
};

function isYearGiven({ sheet = "" }: Grid, { options }: Reading): boolean {
  return options.year !== undefined || parseYear(sheet) !== null;
}

/** The likeliest first: a header that names both insurer and year, before one that leaves either to a flag. */
function shapes(grid: Grid, reading: Reading): [TableSpec<string>, Shape][] {
  const { options } = reading;
  const insurerGiven = options.insurer !== undefined;
  const yearGiven = isYearGiven(grid, reading);
  const hasYears = (others: readonly Column[]) => yearColumns(others).length > 0;
  const hasFigures = (others: readonly Column[]) => others.length > 0;
  const byRow = (keys: TableSpec<string>["required"]): [TableSpec<string>, Shape][] => [
    [{ columns: LONG, required: [...keys, "metric", "value"] }, longFigures],
    [{ columns: WIDE, required: keys, accept: hasFigures }, wideFigures],
  ];
  // Without a column of insurers, a table by date is a series.
  const undated = { ...WIDE, year: options.kind ? WIDE.year : WIDE.year.filter((header) => header !== "date") };
  const [long, wide] = byRow(["year"]);
  return [
    ...byRow([INSURER, "year"]),
    [
      { columns: NAMED, required: insurerGiven ? [[...INSURER, "metric"]] : [INSURER], accept: hasYears },
      figuresByYear,
    ],
    ...(insurerGiven ? [long, [{ ...wide[0], columns: undated }, wideFigures] satisfies typeof wide] : []),
    ...(yearGiven ? byRow([INSURER]) : []),
    ...(insurerGiven && yearGiven ? byRow([]).slice(0, options.kind ? 2 : 1) : []),
  ];
}

type KeyedRow = Omit<FigureCell, "column">;

/** The rows that say whose they are and of which year. */
export function keyedRows(table: Table<string>, rows: readonly TableRow<string>[] = [...table.rows()]): KeyedRow[] {
  // A simulated panel may number its periods from 1.
  const periods = rows.map((row) => String(row.cell("year")));
  const numbered = periods.includes("1") && periods.every((period) => /^[1-9]\d{0,2}$/.test(period));
  if (numbered) table.reading.warn("The years count from 1, and were stored as written.");
  return rows.flatMap((row, index) => {
    const [insurer, year] = [row.insurer(), numbered ? Number(periods[index]) : row.year()];
    return insurer && year !== null ? [{ row, insurer, year }] : [];
  });
}

export function columnOf(rows: readonly KeyedRow[], column: number, header: string): WrittenFigure {
  return { header, cells: () => rows.map(({ row, insurer, year }) => ({ row, column, insurer, year })) };
}

function wideFigures(table: Table<string>): WrittenFigure[] {
  const rows = keyedRows(table);
  const stated = rows.map(({ row }) => row.text(table.unitColumn ?? -1) ?? "").find(statedScale);
  if (stated && table.reading.options.scale === undefined) {
    table.reading.problem(
      `A row gives its unit as ${quoted(stated)}. Pass --scale ${statedScale(stated)}, or 1 for whole units.`,
    );
  }
  // Any one of these alone could be a user's own figure.
  const hasDetails = DETAILS.every((key) => table.others.some(({ header }) => headerKey(header) === key));
  const unread = ["date", ...(hasDetails ? DETAILS : [])];
  const columns = table.others.filter(({ header }) => !unread.includes(headerKey(header)));
  // The header as written, since it may state a unit that a name from --map does not.
  return columns.map(({ index }) => ({
    ...columnOf(rows, index, table.textOf(table.headerCells[index])),
    unit: table.units[index],
  }));
}

function longFigures(table: Table<string>): WrittenFigure[] {
  table.warnUnread(table.others.filter((other) => isUnexpected(other) && other.index !== table.unitColumn));
  // An export keeps text figures in a column of their own, so that `value` stays numeric.
  const textColumn = table.others.find(({ header }) => headerKey(header) === "text")?.index;
  const cells = keyedRows(table).flatMap((keyed) => {
    const column = keyed.row.isBlank("value") ? textColumn : table.indexOf("value");
    return column === undefined || keyed.row.isBlank(column) || !hasName(keyed.row) ? [] : { ...keyed, column };
  });
  return byHeaderAndUnit(table, cells, ({ row }) => row.text("metric") ?? "");
}

function byHeaderAndUnit<Written extends FigureCell>(
  table: Table<string>,
  cells: readonly Written[],
  headerOf: (cell: Written) => string,
): WrittenFigure[] {
  const unitOf = ({ row, column }: Written) => row.text(table.unitColumn ?? -1) ?? table.units[column];
  return [...groupBy(cells, headerOf)].flatMap(([header, named]) =>
    [...groupBy(named, unitOf)].map(([unit, own]) => ({ header, unit, cells: () => own })),
  );
}

/** Each figure is named by its row, its columns' label, `--name` or its sheet. */
function figuresByYear(table: Table<string>): WrittenFigure[] {
  const columns = yearColumns(table.others);
  const read = new Set([table.unitColumn, ...columns.map(({ index }) => index)]);
  table.warnUnread(table.others.filter(({ index }) => !read.has(index)));
  const { sheet } = table.grid;
  const fallback =
    table.reading.options.name ?? (/^(?:sheet|tabelle|data)? ?\d*$/i.test(sheet ?? "") ? undefined : sheet);
  if (!table.has("metric") && columns.some(({ label }) => !label) && !fallback) {
    throw new Refusal("The table has one column for each year, but does not say of what figure. Pass --name.");
  }
  const cells = [...table.rows()].flatMap((row) => {
    const insurer = row.insurer();
    if (!insurer || (table.has("metric") && !hasName(row))) return [];
    return columns.map(({ index, year, label }) => {
      const header = [row.text("metric"), label].filter(Boolean).join(" ") || (fallback ?? "");
      return { row, column: index, insurer, year, header };
    });
  });
  return byHeaderAndUnit(table, cells, ({ header }) => header);
}

const hasName = (row: TableRow<string>) => row.requireNoError("metric") && row.require("metric");

const isUnexpected = ({ header }: Column) => !EXPORTED.has(headerKey(header));
