import { applyCorrection } from "./correction.js";
import { findDoubts } from "./doubts.js";
import type { Correction, StandardParts } from "./parts.js";
import { readLoading, readRates } from "./read-rates.js";
import { readTable } from "./read-table.js";
import { claimLabelled, readWords } from "./read-words.js";
import { readYears } from "./read-years.js";
import { StatementYear } from "./statement-year.js";
import { tokenise } from "./tokenise.js";

/** Changes whenever some text would be read differently, so that no stored estimate outlives its readings. */
export const READER_VERSION = "2";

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
  const tokens = tokenise(text);
  const statementYear = new StatementYear(year);
  claimLabelled(tokens);
  const mortalityLoading = readLoading(tokens);
  const table = readTable(tokens);
  const { rate, secondRate, rateForm, stepYears } = readRates(tokens);
  const issueYears = readYears(tokens, table?.year ?? null, statementYear);
  const { payout, methods, qualifiers, predetermined, unread } = readWords(tokens);
  const read = {
    mortalityTable: table?.name ?? null,
    mortalityLoading,
    rate,
    secondRate,
    rateForm,
    stepYears,
    issueYears,
    payout,
    methods,
    qualifiers,
    predetermined,
    unread,
  };
  const parts = correction ? applyCorrection(read, correction) : read;
  return { parts, doubts: findDoubts(parts, correction), from: statementYear.from, through: statementYear.through };
}

/**
 * The canonical name of the table that a text names, or null.
 * @example
 * canonicalTable("83a") // "1983 IAM"
 */
export function canonicalTable(text: string): string | null {
  return readTable(tokenise(text))?.name ?? null;
}

/**
 * The years of a text that holds issue years and nothing else, or null.
 * @example
 * readIssueYears("98-00, 04", 2010) // [1998, 1999, 2000, 2004]
 */
export function readIssueYears(text: string, year: number): number[] | null {
  const tokens = tokenise(text);
  const years = readYears(tokens, null, new StatementYear(year));
  return years.length > 0 && readWords(tokens).unread.length === 0 ? years : null;
}
