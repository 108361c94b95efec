import { applyCorrection } from "./correction.js";
import { type Doubt, misfits, unexplainedNumbers, unsettledReasons } from "./doubts.js";
import type { Correction, StandardParts } from "./parts.js";
import { claimAsides } from "./read-asides.js";
import { NO_RATE, readLoading, readRates } from "./read-rates.js";
import { readTable } from "./read-table.js";
import { claimLabelled, readWords } from "./read-words.js";
import { isClosedToNewBusiness, readYears } from "./read-years.js";
import { repair } from "./repair.js";
import { StatementYear } from "./statement-year.js";
import { tokenise } from "./tokenise.js";

/** Changes whenever some text would be read differently, so that no stored estimate outlives its readings. */
export const READER_VERSION = "4";

/** Through this statement year, VM-22 covers only annuities that pay an income. */
const LAST_YEAR_OF_PAYOUT_VM22 = 2025;

export interface Reading {
  readonly parts: StandardParts;
  /** Why the reading may be wrong, in plain sentences. Empty when it is sure. */
  readonly doubts: readonly string[];
  /** The text reads the same in every statement year from `from` through `through`. Either may be infinite. */
  readonly from: number;
  readonly through: number;
}

/**
 * Reads a valuation standard as filed in a statement year. Each step claims its tokens, from the least ambiguous
 * to the most, so a bare number is an issue year only when nothing else explains it. A correction
 * replaces the parts that it gives, and settles the doubts about them.
 * @example
 * readStandard("80 CSO 4 1/2% 98-99", 2010).parts // 1980 CSO, rate 0.045, issue years 1998 and 1999
 */
export function readStandard(text: string, year: number, correction?: Correction): Reading {
  const doubts: Doubt[] = [];
  const repaired = repair(text, doubts);
  const tokens = tokenise(repaired.text);
  const statementYear = new StatementYear(year);
  claimLabelled(tokens);
  claimAsides(tokens, doubts);
  const mortalityLoading = readLoading(tokens);
  const mortalityTable = readTable(tokens, doubts);
  const rates = readRates(tokens, doubts);
  const issueYears = readYears(tokens, mortalityTable, statementYear, doubts);
  const words = readWords(tokens);
  const paysOut =
    words.payout === null && words.methods.includes("VM-22") && statementYear.isBefore(LAST_YEAR_OF_PAYOUT_VM22 + 1);
  const { rate, secondRate, rateForm, stepYears } = repaired.rateIsLost ? NO_RATE : rates;
  // Listed one by one, since spreading them takes a tenth of the whole reading.
  const stated: StandardParts = {
    mortalityTable,
    mortalityLoading,
    rate,
    secondRate,
    rateForm,
    stepYears,
    issueYears,
    payout: words.payout,
    methods: words.methods,
    qualifiers: words.qualifiers,
    predetermined: words.predetermined,
    unread: words.unread,
  };
  const read: StandardParts = paysOut ? { ...stated, presumedPayout: "IMMEDIATE" } : stated;
  const parts = correction ? applyCorrection(read, correction) : read;
  // A corrected table leaves the issue years as they were read, even where it would have made the line undated.
  const isThisYears = issueYears.length === 1 && issueYears[0] === year;
  if (correction && isThisYears && isClosedToNewBusiness(tokens, parts.mortalityTable, statementYear)) {
    const reason = `New business is dated ${year}, when the ${parts.mortalityTable} table was closed to new policies.`;
    doubts.push({ part: "issueYears", reason });
  }
  doubts.push(...unexplainedNumbers(tokens), ...misfits(parts));
  return {
    parts,
    doubts: unsettledReasons(doubts, correction),
    from: statementYear.from,
    through: statementYear.through,
  };
}

/**
 * The canonical name of the table that a text names, or null.
 * @example
 * canonicalTable("83a") // "1983 IAM"
 */
export function canonicalTable(text: string): string | null {
  return readTable(tokenise(text), []);
}

/**
 * The years of a text that holds issue years and nothing else, or null.
 * @example
 * readIssueYears("98-00, 04", 2010) // [1998, 1999, 2000, 2004]
 */
export function readIssueYears(text: string, year: number): number[] | null {
  const tokens = tokenise(text);
  const years = readYears(tokens, null, new StatementYear(year), []);
  return years.length > 0 && readWords(tokens).unread.length === 0 ? years : null;
}
