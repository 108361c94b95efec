import type { TableLayout } from "../layout.js";
import { readKeyedColumns } from "./keyed-columns.js";
import { combineParameters, parameterSeries } from "./svensson-curves.js";

/** S1311 is the Federal government; Pfandbriefe have the same parameters under another issuer. */
const KEY = /^BBSIS\.[DM]\.I\.ZST\.(B[0-3]|T[12])\.EUR\.S1311\.(?!.*_FLAGS$)/i;

/** The Bundesbank's Svensson parameters of listed Federal securities, which it publishes one to a file. */
export const bundesbankLayout: TableLayout = {
  name: "Bundesbank Svensson parameters",
  kind: "curves",
  readTable(grid, reading) {
    const series = readKeyedColumns(grid, reading, (key) => {
      const parameter = KEY.exec(key)?.[1].toUpperCase().replace("B", "BETA").replace(/^T/, "TAU");
      return parameter ? parameterSeries(reading.options.name ?? "BUND", parameter) : undefined;
    });
    if (series?.length === 0) reading.problem("It has no value for any day.");
    return series && { series };
  },
  combine: combineParameters("annual"),
};
