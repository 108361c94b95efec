import {
  canonicalTable,
  type Correction,
  readIssueYears,
  readStandard,
} from "../../methods/valuation-standards/index.js";
import type { TableLayout } from "../layout.js";
import type { CorrectionRecord } from "../records.js";
import { INSURER_COLUMNS } from "../table/columns.js";
import { insurerKey } from "../table/insurers.js";
import type { TableRow } from "../table/table-row.js";
import { findTable } from "../table/table.js";

const PARTS = {
  mortality_table: ["table", "mortality"],
  rate: ["interest rate", "valuation rate", "reserve rate", "first rate", "interest"],
  second_rate: ["rate 2", "second interest rate"],
  issue_years: ["issue year", "years of issue", "year of issue", "issued"],
  payout: ["payout type"],
  predetermined: ["benefits predetermined"],
};
const COLUMNS = { ...INSURER_COLUMNS, valuation_standard: ["standard", "valuation basis", "text"], ...PARTS };

type Part = keyof typeof PARTS;
type Row = TableRow<keyof typeof COLUMNS>;

const HIGHEST_RATE = 0.15;

/** How one insurer's text is to be read. A blank cell leaves that part as it was read. */
export const correctionsLayout: TableLayout = {
  name: "Corrections",
  kind: "corrections",
  // Exported reserves carry these columns too, and must not pass for corrections when a header is misspelt.
  generic: true,
  readTable(grid, reading) {
    const parts = Object.keys(PARTS) as Part[];
    const table = findTable(grid, reading, {
      columns: COLUMNS,
      required: ["valuation_standard", parts],
      keys: ["insurer"],
    });
    if (!table) return undefined;
    table.warnUnread();

    const corrections = new Map<string, CorrectionRecord>();
    for (const row of table.rows()) {
      if (!["valuation_standard" as const, ...parts].every((column) => row.requireNoError(column))) continue;
      if (parts.every((part) => row.isBlank(part))) {
        reading.warn("Rows that correct nothing were skipped.");
        continue;
      }
      const [insurer, text, correction] = [row.insurer(), row.text("valuation_standard"), correctionOf(row)];
      if (!row.require("valuation_standard") || !insurer || !text) continue;
      const key = JSON.stringify([insurerKey(insurer), text]);
      const first = corrections.get(key);
      if (!first) corrections.set(key, { row: row.row, insurer, text, parts: correction });
      else if (JSON.stringify(first.parts) !== JSON.stringify(correction)) {
        row.problem("valuation_standard", `is corrected differently in row ${first.row}`);
      }
    }
    return { corrections: [...corrections.values()] };
  },
};

function correctionOf(row: Row): Correction {
  // A correction holds for every year, so two-digit years and open ranges are read as of today.
  const thisYear = new Date().getUTCFullYear();
  const part = <T>(column: Part, read: (text: string) => T | null, expected: string): T | null =>
    row.isBlank(column) ? null : (read(row.text(column) ?? "") ?? row.problem(column, `is not ${expected}`));

  const mortalityTable = part("mortality_table", canonicalTable, "a known mortality table, such as 1980 CSO");
  const [rate, secondRate] = [rateIn(row, "rate"), rateIn(row, "second_rate")];
  const issueYears = part(
    "issue_years",
    (text) => readIssueYears(text.replace(/\.0$/, ""), thisYear),
    "a list of years, such as 1998-2004, 2006",
  );
  const payoutOf = (text: string) => (/^both$/i.test(text) ? "BOTH" : readStandard(text, thisYear).parts.payout);
  const payout = part("payout", payoutOf, "immediate, deferred or both");
  const predetermined = part("predetermined", yesOrNo, "yes or no");
  return {
    ...(mortalityTable !== null && { mortalityTable }),
    ...(rate !== null && { rate }),
    ...(secondRate !== null && { secondRate }),
    ...(issueYears !== null && { issueYears }),
    ...(payout !== null && { payout }),
    ...(predetermined !== null && { predetermined }),
  };
}

function rateIn(row: Row, column: Part): number | null {
  const rate = row.rate(column, { usual: "fraction", plausible: [0.002, HIGHEST_RATE] });
  if (rate === null || (rate >= 0.002 && rate <= HIGHEST_RATE)) return rate;
  return row.problem(column, "is not a valuation rate from 0.2% to 15%, in the unit of its column");
}

function yesOrNo(text: string): boolean | null {
  if (/^(?:y|yes|t|true|1|ja|wahr)$/i.test(text)) return true;
  return /^(?:n|no|f|false|0|nein|falsch)$/i.test(text) ? false : null;
}
