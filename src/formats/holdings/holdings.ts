import type { IsoDate } from "../../math/dates.js";
import { count } from "../../math/format.js";
import type { TableLayout } from "../layout.js";
import { someOf, type Reading } from "../reading.js";
import type { HoldingRecord } from "../records.js";
import type { RateRules } from "../table/conventions.js";
import type { Grid } from "../table/grid.js";
import { INSURER_AND_YEAR, INSURER_COLUMNS, YEAR_COLUMN } from "../table/columns.js";
import { InsurerYears } from "../table/insurers.js";
import type { TableRow } from "../table/table-row.js";
import { findTable, type Table } from "../table/table.js";
import { FLOATING_COLUMNS, readFloating } from "./floating.js";
import { isTotal, looksLikeSubtotals, onlySubtotals } from "./subtotals.js";

// In a list of bonds, a bare `id`, `code`, `name` or `date` is as likely the bond's as the insurer's.
const OF_THE_BOND = new Set(["id", "code", "lei", "name", "date"]);
const ofTheInsurer = (spellings: readonly string[]) => spellings.filter((spelling) => !OF_THE_BOND.has(spelling));

const COLUMNS = {
  insurer_id: ofTheInsurer(INSURER_COLUMNS.insurer_id),
  insurer_name: ofTheInsurer(INSURER_COLUMNS.insurer_name),
  year: ofTheInsurer(YEAR_COLUMN.year),
  cusip: ["cusip identification", "cusip id", "cusip number", "cusip no", "isin", "security id", "identifier"],
  description: ["security description", "asset description", "security name", "security", "issuer", "bond", "name"],
  par: ["par value", "par amount", "face value", "face amount", "face", "principal", "nominal", "nennwert"],
  coupon: [
    ...["coupon rate", "stated rate", "stated rate of interest", "interest rate of", "rate of interest", "rate of"],
    ...["interest rate", "cpn", "kupon", "rate"],
  ],
  maturity: [
    ...["maturity date", "stated contractual maturity date", "stated maturity date", "stated maturity"],
    ...["contractual maturity date", "contractual maturity", "final maturity", "matures", "fälligkeit"],
  ],
  book_value: [
    ...["bacv", "book adjusted carrying value", "book adj carrying value", "carrying value", "statement value"],
    ...["admitted value", "amortized cost", "book", "buchwert"],
  ],
  fair_value: ["market value", "fair market value", "fair", "fv", "mv", "zeitwert", "marktwert"],
  duration: ["effective duration", "eff duration", "option adjusted duration", "oad", "modified duration"],
  ...FLOATING_COLUMNS,
  asset_class: ["class", "asset type", "security type", "bond type", "category"],
};

type Key = keyof typeof COLUMNS;
type Row = TableRow<Key>;

const VALUE = ["book_value", "fair_value"] as const;
const AMOUNTS = ["par", ...VALUE] as const;

/** Written where a bond has no single coupon or maturity. Such a bond is kept, and later counted as not covered. */
const NO_FIXED_TERM =
  /^(?:perp(?:etual)?|var(?:iable|ious|ies)?|float(?:ing|er)?|frn|flt|none|0+([-/.])0+\1(?:0+))\.?$/i;
/** A two-digit year of maturity lies between five years before the statement and this many after it. */
const YEARS_AHEAD = 94;
const TYPICAL_FRACTION = 0.1;

/** Schedule D, Part 1, or a plain list: one row for each bond that an insurer held at the end of a year. */
export const holdingsLayout: TableLayout = {
  name: "Holdings",
  kind: "holdings",
  readTable(grid, reading) {
    const table = findBonds(grid, reading);
    if (table) return { holdingLists: readLists(table) };
    if (looksLikeSubtotals(grid)) throw onlySubtotals();
    return undefined;
  },
};

function findBonds(grid: Grid, reading: Reading): Table<Key> | undefined {
  const required = ["par", "coupon", "maturity", VALUE] as const;
  const withTerms = findTable(grid, reading, { columns: COLUMNS, required, keys: INSURER_AND_YEAR });
  if (withTerms) return withTerms;
  // A table of insurers' figures can have a duration and a book value too, so falling short of this form is no miss.
  const { miss } = reading;
  const withDurations = findTable(grid, reading, { columns: COLUMNS, required: ["cusip", "duration", VALUE] });
  reading.miss = miss;
  return withDurations;
}

function readLists(table: Table<Key>) {
  const lists = new InsurerYears<HoldingRecord>();
  const coupons = couponRules(table);
  const totals: number[] = [];
  for (const row of table.rows()) {
    if (isNoBond(row, table)) {
      totals.push(row.row);
      continue;
    }
    const [insurer, year] = [row.insurer(), row.year()];
    if (insurer && year !== null)
      lists.add(insurer, year, { ...readBond(row, year, coupons), ...readKind(row, table) });
  }
  if (totals.length > 0) {
    if (lists.list().length === 0 && table.reading.problems.length === 0) throw onlySubtotals();
    table.reading.warn(`Skipped ${count(totals.length, "row")} of subtotals or headings: ${someOf(totals, 3)}.`);
  }
  return lists.list().map(({ insurer, year, items }) => ({ insurer, year, holdings: items }));
}

function isNoBond(row: Row, table: Table<Key>): boolean {
  // A total's maturity is blank, crossed out or zero.
  if (/[1-9]/.test(String(row.cell("maturity")))) return false;
  if (isTotal(row.cell("cusip"), row.cells)) return true;
  if (!row.isBlank("cusip") || !row.isBlank("coupon") || !row.isBlank("duration")) return false;
  const heading = AMOUNTS.every((column) => row.isNil(column));
  const unlabelledSum = (table.has("cusip") || table.has("description")) && row.isBlank("description");
  return heading || unlabelledSum;
}

/** A list's largest coupon says little of its unit, since a residual tranche can pay 25% or more; most coupons do. */
function couponRules(table: Table<Key>): RateRules {
  const column = table.indexOf("coupon");
  const written = table.grid.head.map(({ cells }) => Number(String(cells[column]).replace(",", ".")));
  const coupons = written.filter((coupon) => coupon > 0);
  const small = coupons.filter((coupon) => coupon < TYPICAL_FRACTION);
  return 2 * small.length > coupons.length ? { plausible: [1, Infinity] } : {};
}

function readBond(row: Row, year: number, coupons: RateRules): HoldingRecord {
  return {
    row: row.row,
    cusip: row.isBlank("cusip") || !row.requireNoError("cusip") ? null : row.text("cusip"),
    description: row.text("description"),
    par: row.money("par"),
    coupon: coupon(row, coupons),
    maturity: maturity(row, year),
    bookValue: row.money("book_value"),
    fairValue: row.money("fair_value"),
    duration: row.number("duration"),
  };
}

function readKind(row: Row, table: Table<Key>): Pick<HoldingRecord, "floating" | "assetClass"> {
  const floating = readFloating(row, table);
  const assetClass = row.isBlank("asset_class") ? null : row.text("asset_class");
  return { ...(floating !== undefined && { floating }), ...(assetClass !== null && { assetClass }) };
}

function coupon(row: Row, rules: RateRules): number | null {
  if (NO_FIXED_TERM.test(String(row.cell("coupon")))) return null;
  const rate = row.rate("coupon", rules);
  if (rate === null || rate < 1) return rate;
  // Among fractions, such a value is a percentage; among percentages it is rare, but real.
  const unsigned = !String(row.cell("coupon")).includes("%");
  return unsigned && rate === row.number("coupon") ? row.problem("coupon", "is 100% or more. Check --rate-unit") : rate;
}

function maturity(row: Row, year: number): IsoDate | null {
  if (NO_FIXED_TERM.test(String(row.cell("maturity")))) return null;
  return row.date("maturity", { latestYear: year + YEARS_AHEAD });
}
