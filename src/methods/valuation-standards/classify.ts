import { unavailable, type Unavailable } from "../unavailable.js";
import type { StandardParts } from "./parts.js";

export type ReserveType = "LIFE" | "IMMEDIATE_ANNUITY" | "DEFERRED_ANNUITY" | "OTHER_ANNUITY";

const LIFE_SECTION = 1;
const ANNUITY_SECTION = 2;

const OTHER_SECTION = unavailable(
  "SECTION_NOT_VALUED",
  "Only life insurance (lines 01…) and annuities (lines 02…) are valued. If the line is one of those, check its number.",
);
const NOT_PREDETERMINED = unavailable(
  "BENEFITS_NOT_PREDETERMINED",
  "The text says that the benefits follow a fund or an account. If they are fixed, import a correction that sets predetermined to true.",
);
const NO_TABLE = unavailable(
  "NO_MORTALITY_TABLE",
  "The text names no known mortality table. Import a correction that gives its mortality_table, or set imputeMissing.",
);
const NO_RATE = unavailable(
  "NO_RATE",
  "The text states no valuation rate above 0% and up to 15%. Import a correction that gives its rate, or set imputeMissing.",
);

/** The rate at which the reserve is discounted: the first of a step, the midpoint of a range. */
export function reserveRate({ rate, secondRate, rateForm }: StandardParts): number | null {
  return rate !== null && secondRate !== null && rateForm === "RANGE" ? (rate + secondRate) / 2 : rate;
}

/**
 * A line's type, or why it is not valued.
 * @param section The first two digits of the line number: 1 for life insurance, 2 for annuities.
 */
export function classify(parts: StandardParts, section: number): ReserveType | Unavailable {
  if (section !== LIFE_SECTION && section !== ANNUITY_SECTION) return OTHER_SECTION;
  if (!parts.predetermined) return NOT_PREDETERMINED;
  if (parts.mortalityTable === null) return NO_TABLE;
  if (parts.rate === null) return NO_RATE;
  if (section === LIFE_SECTION) return "LIFE";
  const payout = parts.payout ?? parts.presumedPayout;
  if (payout === "IMMEDIATE") return "IMMEDIATE_ANNUITY";
  return payout === "DEFERRED" ? "DEFERRED_ANNUITY" : "OTHER_ANNUITY";
}
