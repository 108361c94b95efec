import { dayNumber, type IsoDate } from "../../math/dates.js";
import { ascending, quantile } from "../../math/quantile.js";
import { Refusal } from "../../runtime/refusal.js";
import type { TableLayout } from "../layout.js";
import type { Reading } from "../reading.js";
import type { SeriesRecord } from "../records.js";
import { findTable } from "../table/table.js";
import { DATE_COLUMN, dateColumnOf, dateOf } from "./dates.js";
import { seriesName } from "./naming.js";
import { SeriesPoints } from "./series-points.js";

const FACTORS = ["Mkt-RF", "SMB", "HML", "RMW", "CMA", "Mom", "RF"] as const;
const COLUMNS = { ...DATE_COLUMN, "Mkt-RF": [], SMB: [], HML: [], RMW: [], CMA: [], Mom: [], RF: [] };

/** The library marks a missing return as −99.99 or −999. */
const MISSING_BELOW = -0.999;
/** Over this many periods the market moves by more than `CALMEST`, unless its percentages are really fractions. */
const [ENOUGH_PERIODS, CALMEST] = [20, 0.003];

/** Factor returns from Kenneth French's data library, in percent per period. */
export const famaFrenchLayout: TableLayout = {
  name: "Fama-French factors",
  kind: "series",
  readTable(grid, reading) {
    const table = findTable(grid, reading, { columns: COLUMNS, required: [["Mkt-RF", "Mom"]] });
    if (!table) return undefined;
    const dateColumn = dateColumnOf(table);
    if (reading.options.name === undefined && table.titles.some((title) => /bloomberg/i.test(title))) {
      throw new Refusal("These factors are not of the US market, whose names they share. Pass --name, such as Europe.");
    }
    const factors = FACTORS.filter((factor) => table.has(factor));
    const points = new SeriesPoints();
    for (const row of table.rows()) {
      if (/^\d{4}$/.test(String(row.cell(dateColumn)))) {
        reading.warn("The annual factors were skipped.");
        continue;
      }
      const date = dateOf(row, dateColumn);
      if (!date) continue;
      for (const factor of factors) {
        const value = row.rate(factor, { unit: "percent" });
        // The five-factor model builds its size factor differently.
        const name = factor === "SMB" && table.has("RMW") ? "SMB5" : factor;
        if (value !== null && value > MISSING_BELOW) points.set({ name, unit: "RETURN" }, date, value, row, factor);
      }
    }
    return { series: withFrequency(points.records(), reading) };
  },
};

/** Returns of different periods must never be spliced, so all but the daily ones say theirs in their names. */
function withFrequency(series: readonly SeriesRecord[], reading: Reading): SeriesRecord[] {
  if (series.length === 0) return [];
  const { dates, values } = series[0];
  if (!reading.options.rateUnit && values.length >= ENOUGH_PERIODS && values.every((r) => Math.abs(r) < CALMEST)) {
    reading.problem("The returns are too small to be in percent. Pass --rate-unit fraction, or percent if they are.");
  }
  const suffix = frequencySuffix(dates);
  return series.map((one) => ({ ...one, name: seriesName(one.name, reading.options.name, false) + suffix }));
}

function frequencySuffix(dates: readonly IsoDate[]): string {
  const gaps = dates.slice(1).map((date, i) => dayNumber(date) - dayNumber(dates[i]));
  const usual = gaps.length > 0 ? quantile(ascending(gaps), 0.5) : 1;
  if (usual < 5) return "";
  if (usual < 20) return "-weekly";
  if (usual < 60) return "-monthly";
  return usual < 200 ? "-quarterly" : "-annual";
}
