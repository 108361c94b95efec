import { bootstrap, COUPON_PERIOD } from "../../methods/curves/bootstrap.js";
import { Refusal } from "../../runtime/refusal.js";
import type { TableLayout } from "../layout.js";
import { type Reading, someOf } from "../reading.js";
import type { CurveRecord } from "../records.js";
import { parseDate, spellDate } from "../table/dates.js";
import { type Grid, rowText } from "../table/grid.js";
import type { Table } from "../table/table.js";
import type { CurvePoints } from "./curve-points.js";
import { DOLLAR_YIELDS, findTenorTable, readTenorTable } from "./tenor-columns.js";
import { statedTenor } from "./tenor.js";

const INSTEAD = 'Download "Daily Treasury Par Yield Curve Rates" instead, or run: lifepanel fetch treasury';

export const notParYields = (what: string) => new Refusal(`These are ${what}, not the par yield curve. ${INSTEAD}`);

export const BILL_RATES = "Treasury bill rates, which end at one year";
export const REAL_YIELDS = "real yields, on inflation-protected bonds";

/** Treasury's file of real yields starts here; the nominal one starts in months. */
const SHORTEST_REAL_TENOR = 5;

/** Treasury has always published a yield at 20 or at 30 years. */
export const LONG_END = 20;

const parTenor = (header: string) => (/[\s_](?:mo|month|yr)$/i.test(header) ? statedTenor(header) : null);

/** The US Treasury's Daily Par Yield Curve Rates. Its tenors change from year to year. */
export const treasuryLayout: TableLayout = {
  name: "Treasury par yields",
  kind: "curves",
  readTable(grid, reading) {
    if (isBillRates(grid)) throw notParYields(BILL_RATES);
    const found = findTenorTable(grid, reading, parTenor);
    // Someone else's zero rates may borrow Treasury's headers.
    if (!found || found.table.titles.some((title) => /\b(?:zero|spot)\b/i.test(title))) return undefined;
    if (found.columns.every(({ tenor }) => tenor >= SHORTEST_REAL_TENOR)) {
      throw notParYields(`yields from five years up only, probably ${REAL_YIELDS}`);
    }
    presumeMonthFirst(found.table);
    const points = readTenorTable(found, reading.options.name ?? "UST", DOLLAR_YIELDS);
    return { curves: bootstrapped(points, reading) };
  },
};

function isBillRates(grid: Grid): boolean {
  return grid.head.some((row) => /\d[\s_]weeks?[\s_](?:bank[\s_]discount|coupon[\s_]equivalent)/i.test(rowText(row)));
}

/** Early in January no date shows which comes first, but Treasury writes the month. */
export function presumeMonthFirst(table: Table<"date">): void {
  const column = table.indexOf("date");
  const isAmbiguous = table.grid.head.some(({ cells }) => spellDate(cells[column] ?? "") && !parseDate(cells[column]));
  if (!isAmbiguous || table.conventions.dateOrder(column)) return;
  table.conventions.dateOrder(column, "mdy");
  table.reading.warn("Dates were read with the month first, as Treasury writes them. --date-order overrides this.");
}

/** The zero curve of each day's par yields of six months and longer. */
export function bootstrapped(points: CurvePoints, reading: Reading): CurveRecord[] {
  const days = points.quoted();
  const short = days.filter(({ tenors }) => tenors.every((tenor) => tenor < LONG_END)).map(({ date }) => date);
  if (short.length > 0) {
    reading.warn(
      `There is no yield of ${LONG_END} years or longer for ${someOf(short, 3)}, so long payments are discounted at the last rate given.`,
    );
  }
  return days.flatMap(({ name, date, tenors, rates }) => {
    const first = tenors.findIndex((tenor) => tenor >= COUPON_PERIOD);
    if (first < 0) {
      reading.warn(`${date} has no yield of six months or longer, and so no curve.`);
      return [];
    }
    const curve = bootstrap(tenors.slice(first), rates.slice(first));
    if (!curve) reading.problem(`The par yields of ${date} imply a negative discount factor. Is one mistyped?`);
    return curve ? [{ name, date, ...curve, bootstrapped: true }] : [];
  });
}
