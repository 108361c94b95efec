import { Refusal } from "../../runtime/refusal.js";
import { rowText, type Cell, type Grid } from "../table/grid.js";

/** Schedule D numbers its totals 0199999 (until 2021) or 0019999999. A CUSIP has nine characters. */
const TOTAL_CODE = /^'?(?:\d{1,2}99999|\d{1,3}9999999)\.?(?:\s|$)/;
const TOTAL_LABEL = /^(?:[\d.]+\s+)?(?:grand |sub[- ]?)?totals?\b/i;
const CUSIP = /^[\dA-Z*@#]{6}-?[\dA-Z*@#]{2}-?\d$/i;

/** Whether a row that has no maturity is a total. A bond of TOTAL CAPITAL SA has a CUSIP, or else a maturity. */
export function isTotal(cusip: Cell, cells: readonly Cell[]): boolean {
  if (CUSIP.test(String(cusip)) && !String(cusip).endsWith("9999999")) return false;
  return TOTAL_CODE.test(String(cusip)) || cells.some((cell) => TOTAL_LABEL.test(String(cell)));
}

export function onlySubtotals(): Refusal {
  return new Refusal(
    "This file holds only Schedule D's subtotals, which are not bonds. Import the list of single bonds instead.",
  );
}

/** A table of Schedule D's total lines under headers of its own. */
export function looksLikeSubtotals({ head }: Grid): boolean {
  const totals = head.map(rowText).filter((text) => /\b\d{1,5}99999\W+(?:sub-?)?totals?\b/i.test(text));
  return 2 * totals.length >= head.length && totals.some((text) => /\bbonds\b/i.test(text));
}
