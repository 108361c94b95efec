import type { IsoDate } from "../../math/dates.js";
import { MAX_YEARS } from "../../methods/annuities/terms.js";
import type { TableLayout } from "../layout.js";
import type { CurveRecord, InsurerRef } from "../records.js";
import { INSURER_COLUMNS } from "../table/columns.js";
import { insurerKey } from "../table/insurers.js";
import type { TableRow } from "../table/table-row.js";
import { findTable } from "../table/table.js";

const DEFAULT_NAME = "ANNUITY-PUBLISHED";
const LARGEST_RATE = 0.5;

const COLUMNS = {
  // Without "id" and "name", which in a table of curves need not mean an insurer.
  insurer_id: INSURER_COLUMNS.insurer_id.filter((spelling) => !["id", "code"].includes(spelling)),
  insurer_name: INSURER_COLUMNS.insurer_name.filter((spelling) => spelling !== "name"),
  date: ["survey date", "quote date"],
  horizon: ["tenor", "maturity"],
  rate: ["zero rate", "annuity rate", "implied rate"],
  std: [],
};

interface Points {
  readonly date: IsoDate;
  readonly insurer: InsurerRef | null;
  readonly rates: Map<number, number>;
}

/** Annuity yield curves estimated elsewhere, for the market or by insurer, laid out as Huber (2022) publishes them. */
export const impliedRatesLayout: TableLayout = {
  name: "Annuity yield curves",
  kind: "curves",
  readTable(grid, reading) {
    const table = findTable(grid, reading, { columns: COLUMNS, required: ["date", "horizon", "rate"] });
    // Any other table of dates, tenors and rates is a plain yield curve, and that layout says what it lacks.
    reading.miss = undefined;
    if (!table) return undefined;
    const namesInsurers = table.has("insurer_id") || table.has("insurer_name");
    if (!namesInsurers && !table.has("std") && !/implied.rates|annuit/i.test(grid.fileName)) return undefined;
    const byInsurer = namesInsurers || reading.options.insurer !== undefined;

    const curves = new Map<string, Points>();
    for (const row of table.rows()) {
      const insurer = byInsurer ? row.insurer() : null;
      const date = row.require("date", "horizon") ? row.date("date") : null;
      if (!date || (byInsurer && !insurer)) continue;
      const key = `${date} ${insurer ? insurerKey(insurer) : ""}`;
      const points = curves.get(key) ?? { date, insurer, rates: new Map<number, number>() };
      if (addPoint(row, points.rates, table.has("std"))) curves.set(key, points);
    }
    const name = reading.options.name ?? DEFAULT_NAME;
    if (!reading.options.name)
      reading.warn(`Read as continuous zero rates of the annuity curve ${name}; --name gives another name.`);
    return { curves: [...curves.values()].map((points) => curveOf(name, points)) };
  },
};

function addPoint(row: TableRow<keyof typeof COLUMNS>, rates: Map<number, number>, asPublished: boolean): boolean {
  const [horizon, rate] = [row.number("horizon"), row.rate("rate", asPublished ? { usual: "percent" } : {})];
  if (horizon === null || rate === null) return false;
  if (horizon <= 0 || horizon > MAX_YEARS) row.problem("horizon", `is not a time in years up to ${MAX_YEARS}`);
  if (Math.abs(rate) > LARGEST_RATE) row.problem("rate", "is too large for a zero rate (see --rate-unit)");
  if ((rates.get(horizon) ?? rate) !== rate)
    row.problem("rate", "differs from an earlier row's rate for the same curve and horizon");
  rates.set(horizon, rate);
  return true;
}

function curveOf(name: string, { date, insurer, rates }: Points): CurveRecord {
  const points = [...rates].sort(([a], [b]) => a - b);
  return {
    name,
    date,
    ...(insurer && { insurer }),
    tenors: points.map(([tenor]) => tenor),
    zeroRates: points.map(([, rate]) => rate),
  };
}
