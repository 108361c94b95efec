import { sumBy } from "../../math/sum.js";
import { DEFAULTS } from "./defaults.js";

const LOANS = ["loans", "mortgageLoans", "contractLoans"];

/** The reported amounts that make up an allocation. Cash is left out. */
export const HOLDINGS = ["bonds", "governmentBonds", "corporateBonds", ...LOANS, "stocks", "realEstate"];

/**
 * An insurer's holdings as shares of their sum, with loans counted as corporate bonds, and how they were found.
 * Without any amount of bonds there is none; another holding that is not reported is taken to be nil.
 */
export function allocationFrom(read: (name: string) => number | undefined) {
  const [bonds, governments, corporates] = ["bonds", "governmentBonds", "corporateBonds"].map(read);
  if ((bonds ?? governments ?? corporates) === undefined) return undefined;
  const allBonds = bonds ?? (governments ?? 0) + (corporates ?? 0);
  const usual = DEFAULTS.allocation.government / (DEFAULTS.allocation.government + DEFAULTS.allocation.corporate);
  const government = governments ?? (corporates === undefined ? usual * allBonds : allBonds - corporates);
  const corporate = allBonds - government + sumBy(LOANS, (name) => read(name) ?? 0);
  const [stocks, realEstate] = [read("stocks") ?? 0, read("realEstate") ?? 0];
  const total = government + corporate + stocks + realEstate;
  const found = HOLDINGS.filter((name) => read(name) !== undefined).join(", ");
  const assumed = (governments ?? corporates) === undefined;
  return {
    value: {
      government: government / total,
      corporate: corporate / total,
      stocks: stocks / total,
      realEstate: realEstate / total,
    },
    note: assumed ? `${found}; bonds are split as in the default allocation, for want of governmentBonds` : found,
  };
}
