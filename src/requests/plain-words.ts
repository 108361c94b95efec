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
    imputeMissing: "assuming a missing table or rate",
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
    referenceYield: "a market yield",
    lossPassThrough: "the loss passed on",
    rateSinceIssue: "the change in rates since issue",
    rateSinceLastYear: "the change in rates since last year",
    r0: "the starting short rate",
    kappa: "the speed of mean reversion",
    theta: "the long-run rate",
    sigma: "the volatility of rates",
    rho: "the chance to exceed",
    xi: "the shape",
    nu: "the scale",
    targetGuarantee: "the mean guaranteed rate",
    pastYield: "the history of yields",
    pastCrediting: "the history of credited rates",
    tailShare: "the share of paths kept",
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

/** Quoted text and the names of files, which are the user's own. */
const OWN_TEXT = /"[^"]*"|“[^”]*”|\S+\.(?:csv|tsv|txt|pdf|xlsx?|json|xml|zip|CSV|PDF|XLSX?)\b/;
const NAMES_IN_BRACKETS = / \([a-z]+[A-Z]\w*(?:, [a-z]+[A-Z]\w*)*\)/;
const NAME = /\b(?:[a-z]+\d*(?:[A-Z][a-z]*\d*)+|r0|kappa|theta|sigma|rho|xi|nu)\b/;
const PIECES = new RegExp(`(${OWN_TEXT.source})|(${NAMES_IN_BRACKETS.source})|${NAME.source}`, "g");

/** A message of the API, for a reader who never sees its names. */
export function plainWords(message: string): string {
  return message
    .replace(/a table with the columns insurer_id, year, /g, "a table of ")
    .replace(PIECES, (found: string, own: unknown, bracketed: unknown, at: number, text: string) => {
      if (own) return found;
      if (bracketed) return "";
      return /(?:^|\. )$/.test(text.slice(0, at)) ? capitalised(label(found)) : label(found);
    });
}
