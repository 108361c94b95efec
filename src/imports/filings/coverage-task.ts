import { isTotal } from "../../methods/exhibit5/lines.js";
import { CoverageTally, listed } from "../../methods/liabilities/coverage.js";
import { defineTask } from "../../runtime/task.js";
import type { Corrections } from "../../store/read/corrections.js";
import { type PackedFilings, unpackLines } from "./packed-filings.js";

const MOST_LISTED = 10;

interface CoverageInput extends Omit<PackedFilings, "filings"> {
  readonly filings: readonly { insurerId: string; year: number; start: number; end: number }[];
  readonly corrections: Corrections;
}

function previewCoverage(input: CoverageInput) {
  const tally = new CoverageTally();
  const valued = input.filings.map((filing) => {
    const details = unpackLines(input, filing).filter(({ line }) => !isTotal(line));
    const filed = {
      year: filing.year,
      lines: details.map(({ line }) => line),
      texts: details.map(({ text }) => text),
      reserves: details.map(({ reserve }) => reserve ?? 0),
    };
    return tally.add(filing.insurerId, filed, input.corrections.get(filing.insurerId));
  });
  const { unread, doubtful } = tally.textsToCheck();
  return { valued, unreadTexts: listed(unread, MOST_LISTED), doubtfulTexts: listed(doubtful, MOST_LISTED) };
}

export const coverageTask = defineTask(import.meta.url, "coverageTask", previewCoverage);
