import { Refusal } from "../../runtime/refusal.js";
import type { TableLayout } from "../layout.js";
import { plainSeriesLayout } from "../series/plain-series.js";
import { firstCells } from "../series/value-column.js";
import { parseDate } from "../table/dates.js";
import { DOLLAR_YIELDS, findTenorTable, readTenorTable, type TenorTable } from "./tenor-columns.js";
import { bootstrapped, LONG_END, notParYields, presumeMonthFirst, REAL_YIELDS } from "./treasury.js";

/** `RIFLGFCM06_N.B` is six months, on business days. */
const H15_CODE = /^RIFLGFC(?:M(?<months>\d\d)|Y(?<years>\d\d))[_ ]N\.B$/i;
const FRED_CODE = /^DGS(?:(?<months>\d)MO|(?<years>\d\d?))$/i;
const REAL_CODE = /^(?:RIFLGFCY\d\d_XII_N\.\w+|[DW]?FII\d+)$/i;
const MEAN_CODE = /^(?:RIFLGFC[MY]\d\d_N\.(?:W\w|M|A)|W?GS\d+(?:MO?|YR)?)$/i;

/** Fewer of FRED's yields are more likely wanted for a spread, and would make a poor curve in place of a good one. */
const FEWEST_FRED_TENORS = 4;

const MEANS = "means over weeks, months or years";

function tenorIn(code: RegExp, header: string): number | null {
  const { years = 0, months = 0 } = code.exec(header)?.groups ?? {};
  return Number(years) + Number(months) / 12 || null;
}

function parCurves(found: TenorTable) {
  const { reading } = found.table;
  presumeMonthFirst(found.table);
  return bootstrapped(readTenorTable(found, reading.options.name ?? "UST", DOLLAR_YIELDS), reading);
}

const hasLongEnd = ({ columns }: TenorTable) => columns.some(({ tenor }) => tenor >= LONG_END);

/** FRED keeps a daily code when it averages the series, and dates each mean on the first day of its period. */
function holdsMeans({ table }: TenorTable): boolean {
  const dates = firstCells(table, table.indexOf("date")).flatMap((cell) => parseDate(cell) ?? []);
  return dates.length > 1 && dates.every((date) => date.endsWith("-01"));
}

/** The Federal Reserve's release H.15, whose constant maturities are Treasury's par yields. */
export const h15Layout: TableLayout = {
  name: "Federal Reserve H.15 Treasury yields",
  kind: "curves",
  readTable(grid, reading) {
    const found = findTenorTable(grid, reading, (header) => tenorIn(H15_CODE, header));
    if (!found || (reading.options.kind !== "curves" && !hasLongEnd(found))) return undefined;
    found.table.warnUnread(found.table.others.filter(({ header }) => !H15_CODE.test(header)));
    return { curves: parCurves(found) };
  },
};

/** The same yields as FRED gives them. Without `--kind curves` each column is a series too. */
export const fredYieldsLayout: TableLayout = {
  name: "FRED Treasury yields",
  kind: "curves",
  readTable(grid, reading) {
    const found = findTenorTable(grid, reading, (header) => tenorIn(FRED_CODE, header));
    if (reading.options.kind !== "curves") {
      if (!found || found.columns.length < FEWEST_FRED_TENORS || !hasLongEnd(found) || holdsMeans(found))
        return undefined;
      return { curves: parCurves(found), ...plainSeriesLayout.readTable(grid, reading) };
    }
    if (found && holdsMeans(found)) throw notParYields(MEANS);
    if (found) return { curves: parCurves(found) };
    const has = (code: RegExp) => grid.head.some(({ cells }) => cells.some((cell) => code.test(String(cell))));
    if (has(REAL_CODE)) throw notParYields(REAL_YIELDS);
    if (has(MEAN_CODE)) throw notParYields(MEANS);
    if (has(H15_CODE) || has(FRED_CODE))
      throw new Refusal("One tenor is not enough for a curve. Import it as a series.");
    return undefined;
  },
};
