import { isDeepStrictEqual } from "node:util";
import { grouped } from "../../math/format.js";
import { sumBy } from "../../math/sum.js";
import { cellsOf, columnsOf } from "./columns.js";
import { NotFound, type Context, UnusablePart, type Findings } from "./findings.js";
import type { PageFinder } from "./finder.js";
import type { Page } from "./pdf.js";
import { phrasesOf, type Row, squash, textOf } from "./rows.js";

// Note 20C is laid out by each filer, in dollars, thousands or millions, often beside last year's table. So a line
// counts only if its admitted value is the balance sheet's.

interface Values {
  readonly fair: number;
  readonly admitted: number;
}

interface NoteLine extends Values {
  readonly caption: string;
}

const ADMITTED = /admitted|carrying|statementvalue/;
const BONDS = /^(total)?(bonds|fixedmaturit|debtsecurit|issuercredit|assetbacked)/;
const MORTGAGE_LOANS = /^(total|commercial|residential|agricultural)?(mortgageloans|mortgages$)/;
const UNITS = [1, 1e3, 1e6];
/** Some filers count short-term bonds in, or an allowance out. */
const TOLERANCE = 0.02;
/** Note 20 comes about this far through the notes. */
const USUAL_PLACE = 0.74;

export async function readFairValues({ finder, figures: { bonds, mortgageLoans } }: Context): Promise<Findings> {
  if (!bonds?.value) throw new UnusablePart("there are no bonds on the balance sheet to check it against");
  const page = await finder.find("notes", (each) => bondTables(each, bonds.value).length > 0, { at: USUAL_PLACE });
  const match = page && (await currentTable(finder, page, bonds.value));
  if (!match) throw new NotFound(`no table of fair values has the balance sheet's bonds of ${grouped(bonds.value)}`);

  const { unit, values } = match;
  const table = [...match.table, ...(await continuation(finder, match.page, match.table))];
  const loans = mortgageLoans?.value ? closest(table, MORTGAGE_LOANS, unit, mortgageLoans.value) : undefined;
  const listsLoans = table.some(({ caption }) => MORTGAGE_LOANS.test(caption));
  const hasNoLoans = mortgageLoans ? mortgageLoans.value === 0 : !listsLoans;
  const at = (value: number | undefined) => (value === undefined ? undefined : { value, page: match.page });
  const hidden = sumBy(loans ? [values, loans] : [values], ({ fair, admitted }) => fair - admitted);
  const figures = {
    bondsFairValue: at(values.fair),
    bondsAdmittedValue: at(values.admitted),
    ...(!hasNoLoans && { mortgageLoansFairValue: at(loans?.fair), mortgageLoansAdmittedValue: at(loans?.admitted) }),
    hiddenReserves: at(loans || hasNoLoans ? hidden : undefined),
  };
  return { figures };
}

/** The lines on the next page of a table that ends its own before the mortgage loans. Last year's start with bonds. */
async function continuation(finder: PageFinder, number: number, table: readonly NoteLine[]): Promise<NoteLine[]> {
  if (table.some(({ caption }) => MORTGAGE_LOANS.test(caption))) return [];
  const rows = (await finder.page(number))?.rows ?? [];
  const own = tablesOf(rows).flat();
  if (!isDeepStrictEqual(own.at(-1), table.at(-1))) return [];
  const next = (await finder.page(number + 1))?.rows ?? [];
  const following = tablesOf([...rows, ...next])
    .flat()
    .slice(own.length);
  const end = following.findIndex(({ caption }) => BONDS.test(caption));
  return end < 0 ? following : following.slice(0, end);
}

/** A page's tables whose bonds are near `expected` in some unit. */
function bondTables(page: Page, expected: number) {
  return tablesOf(page.rows).flatMap((table) =>
    UNITS.flatMap((unit) => {
      const values = closest(table, BONDS, unit, expected);
      return values ? [{ table, unit, values, page: page.number }] : [];
    }),
  );
}

/**
 * Last year's bonds can be as near as this year's. So take the table that agrees to the last digit, or else the one
 * that comes first, as this year's does.
 */
async function currentTable(finder: PageFinder, page: Page, expected: number) {
  const exact = (on: Page) =>
    bondTables(on, expected).find(({ values, unit }) => Math.abs(values.admitted - expected) <= 5 * unit);
  const found = exact(page);
  if (found) return found;
  const around = [await finder.page(page.number - 1), page, await finder.page(page.number + 1)].flatMap(
    (on) => on ?? [],
  );
  const listsBonds = (table: readonly NoteLine[]) => table.some(({ caption }) => BONDS.test(caption));
  const first = around.flatMap(({ rows }) => tablesOf(rows)).find(listsBonds);
  const near = around.flatMap((on) => bondTables(on, expected));
  return around.flatMap((on) => exact(on) ?? [])[0] ?? near.find(({ table }) => isDeepStrictEqual(table, first));
}

/** The line, or the sum of the lines, whose admitted value is nearest to `expected`, in dollars. */
function closest(table: readonly NoteLine[], caption: RegExp, unit: number, expected: number): Values | undefined {
  const lines = table.filter((line) => caption.test(line.caption));
  const together = { fair: sumBy(lines, ({ fair }) => fair), admitted: sumBy(lines, ({ admitted }) => admitted) };
  const miss = ({ admitted }: Values) => Math.abs(admitted / expected - 1);
  return [...lines, together]
    .map(({ fair, admitted }) => ({ fair: fair * unit, admitted: admitted * unit }))
    .filter((values) => miss(values) <= TOLERANCE && Math.abs(values.fair / values.admitted - 1) < 0.5)
    .sort((a, b) => miss(a) - miss(b))[0];
}

/** Every table on a page that has a column of fair values and one of admitted values. */
function tablesOf(rows: readonly Row[]): NoteLine[][] {
  const isHeader = (row: Row) => phrasesOf(row).some(({ text }) => text.length < 25 && ADMITTED.test(squash(text)));
  const starts = rows.flatMap((row, index) => (isHeader(row) ? [index] : []));
  return starts.map((start) => {
    const body = rows.findIndex((row, index) => index > start && hasAmounts(row));
    if (body < 0) return [];
    const header = rows.slice(Math.max(start - 2, 0), body).filter((row) => !hasAmounts(row));
    const end = starts.find((next) => next > body);
    return linesOf(header, rows.slice(body, end));
  });
}

function hasAmounts({ text }: Row): boolean {
  return /\d,\d{3}|\$ ?\d{2}|\d{3} \d{3}/.test(text);
}

function linesOf(header: readonly Row[], body: readonly Row[]): NoteLine[] {
  const columns = columnsOf(header);
  const fairColumn = columns.find(({ caption }) => caption.includes("fair") && !/level|over|excess/.test(caption));
  const admittedColumn = columns.find(({ caption }) => ADMITTED.test(caption) && !caption.includes("practicable"));
  if (!fairColumn || !admittedColumn || fairColumn === admittedColumn) return [];
  const amountColumns = columns.filter(({ anchor }) => anchor >= Math.min(fairColumn.anchor, admittedColumn.anchor));
  return body.flatMap((row, index) => {
    const { words, amounts } = cellsOf(row, amountColumns);
    const [fair, admitted] = [amounts.get(fairColumn.number), amounts.get(admittedColumn.number)];
    const above = body[index - 1];
    const wrapped = above && !hasAmounts(above) && /^[a-z]|^$/.test(textOf(words));
    const caption = squash((wrapped ? above.text : "") + textOf(words));
    return fair === undefined || admitted === undefined ? [] : [{ caption, fair, admitted }];
  });
}
