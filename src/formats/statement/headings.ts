import { FOLIO } from "./footer.js";
import type { Page } from "./pdf.js";
import { phrasesOf, type Row, squash, textOf } from "./rows.js";

/**
 * The parts of a statement in their usual order, each with how its squashed heading or bookmark begins.
 * Parts that are never read are listed too: meeting one tells a search which way to go.
 */
const HEADINGS = [
  ["assets", /^assets(continued)?$/],
  ["liabilities", /^liabilities(capital)?(and)?surplus/],
  ["operations", /^summaryofoperations/],
  // The five-year pages have a subheading "Cash Flow (Page 5)".
  ["cashFlow", /^cashflow(?!page)/],
  ["operationsByLine", /^analysisofoperations/],
  ["rollForwards", /^analysisof(the)?increase/],
  ["investmentIncome", /^exhibitof(netinvestment|capitalgains)/],
  ["premiums", /^exhibit1part1/],
  ["expenses", /^exhibit(1part2|[234](?!\d))/],
  // Until 2001 the exhibit was number 8.
  ["reserves", /^(exhibit[58](continued)?)?aggregatereserves?forlife|^exhibit5(continued|contd)?$/],
  ["healthReserves", /^exhibit(5interrog|5a(?!ggregate)|6)/],
  ["deposits", /^exhibit7/],
  ["claims", /^exhibit(8(?!aggregate)|ofnonadmitted)/],
  ["notes", /^notesto(the)?financial/],
  ["interrogatories", /^generalinterrogatories/],
  ["history", /^(five|5)yearhistorical/],
  ["statePage", /^lifeins(urance)?statepage|businessinthestateof/],
  ["lifeInsurance", /^exhibitoflifeins/],
  ["schedules", /^(exhibitofnumber|formforcalculating|interestmaint|assetvaluation|schedule[fhsty]|supp.*interrog)/],
  ["overflow", /^overflowpage/],
  ["investmentTotals", /^(summaryinvestment|schedule(a|ba?|d)verification|scheduledsummary)/],
  ["maturities", /^scheduledpart1a/],
  ["investmentLists", /^schedule(d[abl]|dpart(?!1a)|e|(a|ba?)part)/],
] as const;

export type Part = (typeof HEADINGS)[number][0];

/** A heading stands among a page's first rows, below the running head and perhaps a barcode or a stamp. */
export const HEADING_ROWS = 6;

export function placeOf(part: Part): number {
  return HEADINGS.findIndex(([name]) => name === part);
}

export function partNamed(title: string): Part | undefined {
  const squashed = squash(title).replace(/^(page)?\d+/, "");
  return HEADINGS.find(([, heading]) => heading.test(squashed))?.[0];
}

/** Every search asks again about each page read so far. */
const PARTS_OF_PAGES = new WeakMap<Page, Part | undefined>();

/** The part that a page's heading names. The index names them all, and is none of them. */
export function partOf(page: Page): Part | undefined {
  if (!PARTS_OF_PAGES.has(page)) PARTS_OF_PAGES.set(page, partHeading(page));
  return PARTS_OF_PAGES.get(page);
}

function partHeading({ rows }: Page): Part | undefined {
  const top = rows.slice(0, HEADING_ROWS).map(withoutFolio);
  for (const [index, text] of top.entries()) {
    if (/^(alphabetical)?index|^(tableof)?contents$/.test(squash(text))) return undefined;
    // A numbered line is no heading. A heading may go on in the next row.
    if (/^\d|^$/.test(text)) continue;
    const part = partNamed(text + (top[index + 1] ?? "")) ?? partNamed(text);
    if (part) return part;
  }
  return undefined;
}

/** Further down a page, only a row in capitals is a heading. */
export function partBegunBy({ text }: Row): Part | undefined {
  return /^[A-Z]{3}/.test(text) && !/\d,\d{3}/.test(text) ? partNamed(text) : undefined;
}

/** A page from where `part` begins on it: the top, or a heading below an earlier part. */
export function fromHeading(page: Page, part: Part): Page | undefined {
  const top = partOf(page);
  if (top === part) return page;
  if (top !== undefined && placeOf(top) >= Math.min(placeOf(part), placeOf("notes"))) return undefined;
  const start = page.rows.findIndex((row) => partBegunBy(row) === part);
  return start < 0 ? undefined : { ...page, rows: page.rows.slice(start) };
}

/** A folio or a barcode may share a row with a heading. */
export function withoutFolio(row: Row): string {
  const phrases = phrasesOf(row);
  const inMargin = (index: number) => {
    const [own, inner] = [phrases[index], phrases[index === 0 ? 1 : index - 1]];
    const outermost = index === 0 || index === phrases.length - 1;
    return outermost && (!inner || Math.max(inner.left - own.right, own.left - inner.right) > 6 * own.size);
  };
  return textOf(phrases.filter(({ text }, index) => !((FOLIO.test(text) && inMargin(index)) || /\d{17}/.test(text))));
}
