// The analyst's words for the API's names.
import { METRIC_TITLES } from "./metric-titles.js";

/** Only those that neither a metric's title nor spacing the name gives. */
const LABELS = new Map(
  Object.entries({
    outflowScale: "pace of annuity payments",
    renewalPassThrough: "pass-through to annuities",
    lifePassThrough: "pass-through to life policies",
    mortgageMaturity: "maturity of mortgage loans",
    depositMaturity: "maturity of deposit-type contracts",
    healthMaturity: "maturity of health reserves",
    floatingShare: "share of bonds that float",
    dynamicSurrenders: "response of surrenders to rates",
    hedgeDv01: "the hedge DV01",
    imputeMissing: "valuing lines on stand-ins",
    fitThrough: "last year of the decay fit",
    assetsBook: "admitted assets",
    liabilitiesBook: "total liabilities",
    lifeReserve: "life and annuity reserve",
    healthReserve: "health reserves",
    bondsFairToBook: "bonds' fair over admitted value",
    mortgageLoansFairToBook: "mortgage loans' fair over admitted value",
    opening: "opening reserve",
    closing: "closing reserve",
    yrt: "yearly renewable term",
  }),
);

/** Inside a sentence, a title loses its capital, unless it opens with an abbreviation. */
const TITLES = new Map(
  Object.entries(METRIC_TITLES).map(([name, title]) => [
    name,
    title.replace(/^[A-Z](?=[a-z])/, (c) => c.toLowerCase()),
  ]),
);

/** `assetsBook` is "admitted assets", and `groupLife.term.closing` is "group life, term, closing reserve". */
export function label(name: string): string {
  const spaced = (part: string) => part.replace(/(?<=[a-z\d])(?=[A-Z])|_/g, " ").toLowerCase();
  return name
    .split(".")
    .map((part) => LABELS.get(part) ?? TITLES.get(part) ?? spaced(part))
    .join(", ");
}

export const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

/** What is in quotes is the user's own text, and stays as it is. */
const QUOTED_OR_NAME = /"[^"]*"|\b[a-z]+\d*(?:[A-Z][a-z]*\d*)+\b/g;

/** A message of the API, for a reader who never sees its names. */
export function plainWords(message: string): string {
  return message
    .replace(/ \([a-z]+[A-Z]\w*(?:, [a-z]+[A-Z]\w*)*\)/g, "")
    .replace(/a table with the columns insurer_id, year, /g, "a table of ")
    .replace(QUOTED_OR_NAME, (found: string, at: number, text: string) => {
      if (found.startsWith('"')) return found;
      return /(?:^|\. )$/.test(text.slice(0, at)) ? capitalised(label(found)) : label(found);
    });
}
