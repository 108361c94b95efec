import { SVENSSON_PARAMETERS } from "../../methods/curves/svensson.js";
import { Refusal } from "../../runtime/refusal.js";
import type { TableLayout } from "../layout.js";
import { DATE_COLUMN, dateColumnOf, dateOf } from "../series/dates.js";
import { SeriesPoints } from "../series/series-points.js";
import { findTable } from "../table/table.js";
import { parameterSeries, svenssonCurves } from "./svensson-curves.js";

const COLUMNS = {
  ...DATE_COLUMN,
  BETA0: ["b0"],
  BETA1: ["b1"],
  BETA2: ["b2"],
  BETA3: ["b3"],
  TAU1: ["t1"],
  TAU2: ["t2"],
};

const FIRST_ECB_CURVE = "2004-09-06";

/** Svensson parameters in six columns. Such a table does not say whose they are; the ECB's is the usual one. */
export const svenssonTableLayout: TableLayout = {
  name: "Svensson parameters",
  kind: "curves",
  readTable(grid, reading) {
    const table = findTable(grid, reading, { columns: COLUMNS, required: SVENSSON_PARAMETERS });
    if (!table) return undefined;
    const dateColumn = dateColumnOf(table);
    const { name = "ECB-AAA" } = reading.options;
    const points = new SeriesPoints();
    for (const row of table.rows()) {
      const date = dateOf(row, dateColumn);
      if (!date) continue;
      for (const key of SVENSSON_PARAMETERS) points.set(parameterSeries(name, key), date, row.number(key), row, key);
    }
    const series = points.records();
    if (reading.options.name === undefined) {
      // The Federal Reserve's files of nominal and real yields have these columns too.
      const isTheFeds = table.others.some(({ header }) => /^(?:sven|tips|bkeven)/i.test(header));
      if (isTheFeds || series.some(({ dates }) => dates[0] < FIRST_ECB_CURVE)) {
        throw new Refusal("These Svensson parameters are not the ECB's. Pass --name to say which curve they give.");
      }
      reading.warn("The parameters were taken to be the ECB's, of the curve ECB-AAA. --name overrides this.");
    }
    return { curves: svenssonCurves(series, name === "BUND" ? "annual" : "continuous", reading) };
  },
};
