import { Refusal } from "../../runtime/refusal.js";
import type { TableLayout } from "../layout.js";
import { quoted } from "../reading.js";
import { DATE_COLUMN, dateOf } from "../series/dates.js";
import { firstCells } from "../series/value-column.js";
import { headerKey } from "../table/header-key.js";
import type { TableRow } from "../table/table-row.js";
import { findTable, type Table } from "../table/table.js";
import { CurvePoints } from "./curve-points.js";
import { findTenorTable, readTenorTable } from "./tenor-columns.js";
import { LONGEST_TENOR, statedTenor, tenorInYears } from "./tenor.js";

const DEFAULT_NAME = "UST";

const COLUMNS = {
  ...DATE_COLUMN,
  curve: ["curve name", "name"],
  tenor: [
    "tenor years",
    "maturity years",
    "term years",
    "tenor months",
    "tenor days",
    "maturity",
    "term",
    "years",
    "horizon",
    "laufzeit",
  ],
  zero_rate: [
    "zero rates",
    "zero",
    "zero yield",
    "zero coupon rate",
    "zero coupon yield",
    "spot rate",
    "spot",
    "rate",
    "yield",
  ],
  par_yield: ["par rate", "par", "forward rate", "forward"],
};

const PERIODS_PER_YEAR = [
  [/month|monat|\(m\)/i, 12],
  [/week/i, 52],
  [/day|tage|\(d\)/i, 365],
] as const;

type Key = keyof typeof COLUMNS;

/** A row for each date and tenor, with the continuously compounded zero rate. */
export const plainCurvesLayout: TableLayout = {
  name: "Curves",
  kind: "curves",
  readTable(grid, reading) {
    const { name, date: givenDate } = reading.options;
    const required: (Key | Key[])[] = ["tenor", ["zero_rate", "par_yield"]];
    if (!givenDate) required.push("date");
    const table = findTable(grid, reading, { columns: COLUMNS, required });
    if (!table) return undefined;
    checkRateHeader(table);
    const tenorHeader = table.headers[table.indexOf("tenor")];
    const perYear = PERIODS_PER_YEAR.find(([unit]) => unit.test(tenorHeader))?.[1] ?? 1;
    const points = new CurvePoints(reading);
    for (const row of table.rows()) {
      const date = table.has("date") ? dateOf(row, "date") : givenDate;
      const tenor = tenorOf(row, perYear);
      const rate = row.rate("zero_rate", { usual: "fraction" });
      if (!date || tenor === null || rate === null) continue;
      const fault = points.add(name ?? row.text("curve") ?? DEFAULT_NAME, date, tenor, rate);
      if (fault) row.problem("zero_rate", fault);
    }
    return { curves: points.zeroCurves("continuous") };
  },
};

function checkRateHeader(table: Table<Key>): void {
  const header = table.headers[table.indexOf(table.has("zero_rate") ? "zero_rate" : "par_yield")];
  if (!table.has("zero_rate") || /\bpar\b|forward|annual(?:ly)?.?comp|semi.?annual/i.test(header)) {
    throw new Refusal(
      `${quoted(header)} is not a continuously compounded zero rate. Convert it, and name it zero_rate.`,
    );
  }
  if (!headerKey(header).startsWith("zero")) {
    table.reading.warn(`${quoted(header)} was read as continuously compounded zero rates.`);
  }
}

function tenorOf(row: TableRow<Key>, perYear: number): number | null {
  if (!row.require("tenor")) return null;
  const stated = statedTenor(row.cell("tenor"));
  if (stated !== null) return stated;
  const count = row.number("tenor");
  if (count === null) return null;
  const years = count / perYear;
  return years >= 0 && years <= LONGEST_TENOR ? years : row.problem("tenor", `is not from 0 to ${LONGEST_TENOR} years`);
}

/** A column for each tenor. Such a table could as well hold par yields, so the user has to say that it does not. */
export const wideCurvesLayout: TableLayout = {
  name: "Curves by tenor",
  kind: "curves",
  readTable(grid, reading) {
    const found = findTenorTable(grid, reading, tenorInYears);
    if (!found || found.columns.length < found.table.others.length / 2) return undefined;
    if (reading.options.kind !== "curves") {
      throw new Refusal(
        "Its columns are tenors, but it does not say what its rates are. " +
          "Pass --kind curves and --name if they are continuously compounded zero rates, or else --kind series.",
      );
    }
    // Short rates near zero would pass for fractions, so the longest tenor settles the unit of all.
    const { conventions } = found.table;
    const longestFirst = found.columns.toSorted((a, b) => b.tenor - a.tenor);
    const longest = longestFirst.find(({ index }) => hasRates(found.table, index)) ?? longestFirst[0];
    const unit = conventions.rateUnit(longest.index, { usual: "fraction" });
    const points = readTenorTable(found, reading.options.name ?? DEFAULT_NAME, { unit });
    return { curves: points.zeroCurves("continuous") };
  },
};

/** A column of blanks or zeros shows no unit. */
function hasRates(table: Table<"date">, index: number): boolean {
  return firstCells(table, index).some((cell) => /[1-9]/.test(String(cell)));
}
