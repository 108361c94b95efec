import type { TableLayout } from "../layout.js";
import { headerKey } from "../table/header-key.js";
import { DOLLAR_YIELDS, findTenorTable, readTenorTable } from "./tenor-columns.js";

/** `SVENY10` is a zero rate. `SVENPY10`, `SVENF10` and `SVEN1F09` are par and forward rates. */
function zeroTenor(header: string): number | null {
  return Number(/^sveny(\d\d?)$/.exec(headerKey(header))?.[1]) || null;
}

/** The zero curve of Gürkaynak, Sack and Wright (2007), which the Federal Reserve publishes as feds200628.csv. */
export const federalReserveLayout: TableLayout = {
  name: "Federal Reserve zero curve",
  kind: "curves",
  readTable(grid, reading) {
    const found = findTenorTable(grid, reading, zeroTenor);
    if (!found) return undefined;
    const points = readTenorTable(found, reading.options.name ?? "UST", DOLLAR_YIELDS);
    return { curves: points.zeroCurves("continuous") };
  },
};
