import { Refusal } from "../../runtime/refusal.js";
import type { TableLayout } from "../layout.js";
import { endOfMonth } from "../series/dates.js";
import { DOLLAR_YIELDS, findTenorTable, readTenorTable, type TenorTable } from "./tenor-columns.js";
import { tenorInYears } from "./tenor.js";

export const HQM_LABEL = /hqm|high quality market/i;

/** Treasury publishes this curve, and no other, at every half year to 100 years. */
const TENOR_COUNT = 200;

/** Treasury's High Quality Market corporate spot rates: monthly means, in columns by years or by FRED's names. */
export const hqmLayout: TableLayout = {
  name: "Treasury HQM corporate spot rates",
  kind: "curves",
  readTable(grid, reading) {
    const found = findTenorTable(grid, reading, (header) => tenorInYears(header.replace(/^HQMCB/i, "")));
    if (!found) return undefined;
    const { table } = found;
    const labels = [grid.fileName, grid.sheet, reading.options.name, ...table.titles, ...table.headers].join(" ");
    if (!HQM_LABEL.test(labels) && !hasEveryHalfYear(found)) return undefined;
    if (/(?<![a-z])pars?(?![a-z])/i.test(labels)) {
      throw new Refusal("These are the HQM par yields, at too few tenors for a curve. Use the HQM spot rates.");
    }
    const points = readTenorTable(found, reading.options.name ?? "HQM", DOLLAR_YIELDS, endOfMonth);
    return { curves: points.zeroCurves("semiannual") };
  },
};

function hasEveryHalfYear({ columns }: TenorTable): boolean {
  return columns.length === TENOR_COUNT && columns.every(({ tenor }) => tenor <= 100 && Number.isInteger(2 * tenor));
}
