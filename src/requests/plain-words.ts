// The analyst's words for the API's names.

/** Only those that spacing the name does not give. */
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
    depositContracts: "deposit-type contracts",
    contractLoans: "policy loans",
    modcoReserve: "modified coinsurance reserve",
    adjustedCapital: "total adjusted capital",
    controlLevelCapital: "authorized control level capital",
    rbcRatio: "RBC ratio",
    bondsFairValue: "bonds at fair value",
    bondsAdmittedValue: "bonds at admitted value",
    bondsFairToBook: "bonds' fair over admitted value",
    mortgageLoansFairValue: "mortgage loans at fair value",
    mortgageLoansAdmittedValue: "mortgage loans at admitted value",
    mortgageLoansFairToBook: "mortgage loans' fair over admitted value",
    annuitiesWithAdjustment: "annuities with a market value adjustment",
    annuitiesWithCharge: "annuities with a surrender charge",
    annuitiesFree: "annuities free to leave",
    annuitiesLeavingCharge: "annuities whose charge ends next year",
    bondsUpTo1: "bonds due within 1 year",
    bonds1To5: "bonds due in 1 to 5 years",
    bonds5To10: "bonds due in 5 to 10 years",
    bonds10To20: "bonds due in 10 to 20 years",
    bondsOver20: "bonds due after 20 years",
    bondsNoMaturity: "bonds with no maturity date",
    opening: "opening reserve",
    closing: "closing reserve",
    yrt: "yearly renewable term",
  }),
);

/** `assetsBook` is "admitted assets", and `groupLife.term.closing` is "group life, term, closing reserve". */
export function label(name: string): string {
  const spaced = (part: string) => part.replace(/(?<=[a-z\d])(?=[A-Z])|_/g, " ").toLowerCase();
  return name
    .split(".")
    .map((part) => LABELS.get(part) ?? spaced(part))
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
