import { faultsOf, type Product, PRODUCTS, type Quote } from "../../methods/annuities/terms.js";
import { Refusal } from "../../runtime/refusal.js";
import type { TableLayout } from "../layout.js";
import { sexIn } from "../mortality/sex.js";
import type { QuoteRecord } from "../records.js";
import { INSURER_COLUMNS } from "../table/columns.js";
import { headerKey } from "../table/header-key.js";
import type { TableRow } from "../table/table-row.js";
import { findTable, type Table } from "../table/table.js";
import { dateOfRow, dateOfTable, QUOTE_DATE_COLUMN, requireMonthly, statedPremium, unstated } from "./stated.js";

const COLUMNS = {
  ...INSURER_COLUMNS,
  ...QUOTE_DATE_COLUMN,
  product: ["product type", "annuity type", "payout option", "annuity", "option", "type"],
  sex: ["gender", "sex 1", "first sex"],
  age: ["issue age", "purchase age", "age 1", "first age"],
  certain_years: [
    ...["years certain", "certain", "certain period", "period certain", "guarantee years", "guaranteed years"],
    ...["guarantee period", "guarantee", "certain months", "months certain", "guarantee months"],
  ],
  deferral_years: ["deferral", "deferral period", "deferred years", "years deferred", "deferral months"],
  increase: ["annual increase", "yearly increase", "increase rate", "cola", "escalation"],
  second_sex: ["second gender", "sex 2", "gender 2", "joint sex", "spouse sex"],
  second_age: ["age 2", "joint age", "spouse age"],
  survivor_share: ["survivor", "survivor benefit", "survivor percent", "survivor pct", "continuation"],
  premium: ["single premium", "purchase price", "deposit", "price"],
  monthly_income: [
    ...["monthly payment", "monthly payout", "monthly benefit", "income per month", "income", "payment", "payout"],
    ...["monthly income per 100000", "monthly income per 1000"],
  ],
};

type Key = keyof typeof COLUMNS;
type Row = TableRow<Key>;

const COLUMN_OF: Readonly<Record<keyof Quote, Key>> = {
  product: "product",
  sex: "sex",
  age: "age",
  certainYears: "certain_years",
  deferralYears: "deferral_years",
  increase: "increase",
  secondSex: "second_sex",
  secondAge: "second_age",
  survivorShare: "survivor_share",
  premium: "premium",
  monthlyIncome: "monthly_income",
};

const OTHER_SPELLINGS: Readonly<Record<Product, readonly string[]>> = {
  PERIOD_CERTAIN: ["term certain", "certain only", "period certain only", "fixed period"],
  LIFE: ["life only", "single life", "straight life", "life annuity", "life with period certain", "life and certain"],
  JOINT: ["joint life", "joint and survivor", "joint & survivor"],
  CASH_REFUND: ["life with cash refund", "life cash refund"],
};

const LIFE_AND_CERTAIN = /^life (?:with |and |[&+] )?(\d\d?)[ -](?:years?|yrs?) (?:period )?(?:certain|guaranteed?)$/i;

const PRODUCT_BY_KEY = new Map(
  PRODUCTS.flatMap((product) =>
    [product, ...OTHER_SPELLINGS[product]].map((name) => [headerKey(name), product] as const),
  ),
);

/** One row for each quote. */
export const plainQuotesLayout: TableLayout = {
  name: "Annuity quotes",
  kind: "quotes",
  readTable(grid, reading) {
    const table = findTable(grid, reading, {
      columns: COLUMNS,
      required: ["product", "monthly_income", ["age", "certain_years"]],
      keys: ["insurer", ...unstated(grid, reading)],
    });
    if (!table) return undefined;
    requireMonthly([headerOf(table, "monthly_income")]);
    table.warnUnread();
    const tableDate = table.has("date") ? null : dateOfTable(grid, table.titles, reading);
    const readQuote = quoteReader(table);
    const quotes: QuoteRecord[] = [];
    for (const row of table.rows()) {
      const [insurer, quote] = [row.insurer(), readQuote(row)];
      const date = tableDate ?? dateOfRow(row);
      if (insurer && date && quote) quotes.push({ row: row.row, insurer, date, ...quote });
    }
    return { quotes };
  },
};

const headerOf = (table: Table<Key>, column: Key) => table.headers[table.indexOf(column)] ?? "";

/** How to read the premium and the income. The income's header may name the premium that it is for. */
function amountReader(table: Table<Key>): (row: Row) => (number | null)[] {
  const inHeader = statedPremium(headerOf(table, "monthly_income"));
  const money = (row: Row, column: Key) => (row.require(column) ? row.money(column) : null);
  if (table.has("premium") && !inHeader) return (row) => [money(row, "premium"), money(row, "monthly_income")];
  const premium = inHeader ?? table.reading.options.premium ?? table.titles.map(statedPremium).find(Boolean);
  if (!premium) throw new Refusal('No column gives the premium. Add one, or pass --premium or --map "HEADER=premium".');
  return (row) => [premium, row.require("monthly_income") ? row.number("monthly_income") : null];
}

function quoteReader(table: Table<Key>): (row: Row) => Quote | null {
  const amounts = amountReader(table);
  const perYear = (column: Key) => (/month/i.test(headerOf(table, column)) ? 12 : 1);
  const [certainUnit, deferralUnit] = [perYear("certain_years"), perYear("deferral_years")];
  return (row) => {
    const [premium, monthlyIncome] = amounts(row);
    const named = LIFE_AND_CERTAIN.exec(row.text("product") ?? "")?.[1];
    const product = named ? "LIFE" : row.require("product") ? productIn(row) : null;
    const certain = row.number("certain_years");
    const terms = {
      sex: sexIn(row, "sex"),
      age: row.number("age"),
      certainYears: certain === null ? Number(named ?? 0) : certain / certainUnit,
      deferralYears: (row.number("deferral_years") ?? 0) / deferralUnit,
      increase: row.rate("increase", { usual: "fraction" }) ?? 0,
      secondSex: sexIn(row, "second_sex"),
      secondAge: row.number("second_age"),
      survivorShare: row.rate("survivor_share", { usual: "fraction", plausible: [0.1, 1] }),
    };
    if (named && terms.certainYears !== Number(named)) row.problem("certain_years", "differs from the product's");
    if (product === null || premium === null || monthlyIncome === null) return null;
    const quote = { product, ...terms, premium, monthlyIncome };
    for (const { field, cause } of faultsOf(quote)) {
      const alreadyReported = quote[field] === null && !row.isBlank(COLUMN_OF[field]);
      if (!alreadyReported) row.problem(COLUMN_OF[field], cause);
    }
    return quote;
  };
}

function productIn(row: Row): Product | null {
  return (
    PRODUCT_BY_KEY.get(headerKey(row.cell("product"))) ?? row.problem("product", `is not one of ${PRODUCTS.join(", ")}`)
  );
}
