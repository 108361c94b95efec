import { groupBy } from "../../math/group.js";
import { Refusal } from "../../runtime/refusal.js";
import type { TableLayout } from "../layout.js";
import type { Reading } from "../reading.js";
import type { Records, SeriesRecord } from "../records.js";
import { dateOf } from "../series/dates.js";
import { type SeriesName, SeriesPoints } from "../series/series-points.js";
import type { Grid } from "../table/grid.js";
import { findTable } from "../table/table.js";
import { CurvePoints } from "./curve-points.js";
import { keyedValue, readKeyedColumns } from "./keyed-columns.js";
import { combineParameters, parameterSeries } from "./svensson-curves.js";
import { statedTenor } from "./tenor.js";

/** G_N_A is the curve of AAA-rated governments, and G_N_C that of all. PY and IF are par and forward rates. */
const KEY = /G_N_([AC])\.SV_C_YM\.(?:SR_(\w+)|(BETA[0-3]|TAU[12]))/i;

const COLUMNS = { key: ["series key"], instrument_fm: [], data_type_fm: [], time_period: [], obs_value: [] };

/** A spot rate is the series `ECB-AAA-30Y` until other tenors make a curve of it. */
function seriesOf(key: string, given: string | undefined): SeriesName | undefined {
  const [, issuers, tenor, parameter] = KEY.exec(key.toUpperCase()) ?? [];
  const curve = given ?? (issuers === "A" ? "ECB-AAA" : "ECB-ALL");
  if (parameter) return parameterSeries(curve, parameter);
  return tenor && statedTenor(tenor) ? { name: `${curve}-${tenor}`, unit: "RATE" } : undefined;
}

/** The ECB's euro area government curves, as spot rates or Svensson parameters, in its long or wide download. */
export const ecbLayout: TableLayout = {
  name: "ECB yield curve",
  kind: "curves",
  readTable(grid, reading) {
    const series =
      readLong(grid, reading) ?? readKeyedColumns(grid, reading, (key) => seriesOf(key, reading.options.name));
    if (!series) return undefined;
    if (series.length === 0 && reading.problems.length === 0) {
      throw new Refusal("It has no spot rates (SR_…) or parameters of the ECB's yield curve. Download one of those.");
    }
    const spotRates = series.filter(({ unit }) => unit === "RATE");
    if (spotRates.length > 1) return curvesOf(spotRates, reading);
    if (spotRates.length < series.length) return { series: series.filter(({ unit }) => unit !== "RATE") };
    reading.warn("One tenor is not enough for a curve, so it was read as a market series.");
    return { series: series.map((one) => ({ ...one, name: reading.options.name ?? one.name })) };
  },
  combine: combineParameters("continuous"),
};

function readLong(grid: Grid, reading: Reading): SeriesRecord[] | undefined {
  const table = findTable(grid, reading, { columns: COLUMNS, required: ["data_type_fm", "time_period", "obs_value"] });
  if (!table) return undefined;
  const points = new SeriesPoints();
  for (const row of table.rows()) {
    const key = row.text("key") ?? `${row.text("instrument_fm") ?? "G_N_A"}.SV_C_YM.${row.cell("data_type_fm")}`;
    const series = seriesOf(key, reading.options.name);
    const date = series && dateOf(row, "time_period");
    if (date) points.set(series, date, keyedValue(row, "obs_value", series), row, "obs_value");
  }
  return points.records();
}

function curvesOf(spotRates: readonly SeriesRecord[], reading: Reading): Records {
  const points = new CurvePoints(reading);
  const series: SeriesRecord[] = [];
  for (const [curve, tenors] of groupBy(spotRates, ({ name }) => name.slice(0, name.lastIndexOf("-")))) {
    if (tenors.length === 1) series.push(...tenors);
    else {
      for (const { name, dates, values } of tenors) {
        const tenor = statedTenor(name.slice(curve.length + 1)) ?? NaN;
        dates.forEach((date, i) => {
          const fault = points.add(curve, date, tenor, values[i]);
          if (fault) reading.problem(`The value of ${name} for ${date} ${fault}.`);
        });
      }
    }
  }
  return { curves: points.zeroCurves("continuous"), series };
}
