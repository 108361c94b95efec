import type { Page } from "./pdf.js";
import { squash } from "./rows.js";

/**
 * The parts of a statement in their usual order, each with how its squashed heading or bookmark begins.
 * Parts that are never read are listed too: meeting one tells a search which way to go.
 */
const HEADINGS = [
  ["assets", /^assets(continued)?$/],
  ["liabilities", /^liabilities(capital)?(and)?surplus/],
  ["operations", /^summaryofoperations/],
  ["analyses", /^(cashflow|analysisof|exhibitof(netinvestment|capitalgains))/],
  ["premiums", /^exhibit1part1/],
  ["expenses", /^exhibit(1part2|[234](?!\d))/],
  // Until 2001 the exhibit was number 8.
  ["reserves", /^(exhibit[58](continued)?)?aggregatereserves?forlife|^exhibit5(continued|contd)?$/],
  ["claims", /^exhibit(5interrog|5a(?!ggregate)|[67]|8(?!aggregate)|ofnonadmitted)/],
  ["notes", /^notesto(the)?financial/],
  ["interrogatories", /^(generalinterrogatories|fiveyearhistorical)/],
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

/** The part that a page's heading names. The index names them all, and is none of them. */
export function partOf({ rows }: Page): Part | undefined {
  const top = rows.slice(0, HEADING_ROWS).map(({ text }) => text);
  for (const [index, text] of top.entries()) {
    if (/^(alphabetical)?index|^(tableof)?contents$/.test(squash(text))) return undefined;
    // A heading may go on in the next row, unless this one is just a folio. Numbered lines are no headings.
    const part = /^\d/.test(text) ? undefined : (partNamed(text + (top[index + 1] ?? "")) ?? partNamed(text));
    if (part) return part;
  }
  return undefined;
}
