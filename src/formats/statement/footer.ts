import type { Row } from "./rows.js";

export const FOLIO = /^([Pp]age |PAGE |- ?|SI|[EQ])?\d{1,4}(\.\d+)*( ?-| of \d+)?$/;

/** Whatever has one of these is part of a table, however far below the rest it stands. */
const TABLE_ROW = /^\d{6,7}\b|^\d[\d.]* +\p{L}.* \d+$|\d,\d{3}|\d%|total|ceded/iu;

/** A table's rows without the page's footer. A folio under a column would pass for the amount of a blank line. */
export function withoutFooter(rows: readonly Row[]): Row[] {
  const body = [...rows];
  while (body.length > 1) {
    const [previous, last] = body.slice(-2);
    const { baseline, size, right } = last.words[0];
    const apart = baseline - previous.words[0].baseline > 2.5 * size;
    // Close under the table, a lone number is an amount if it lines up with others, and a year if it is at the left.
    const inColumn = body.some((row) => row !== last && row.words.some((word) => Math.abs(word.right - right) < 0.5));
    const isFolio = FOLIO.test(last.text) && !inColumn && right > previous.words[0].left + 15 * size;
    if (TABLE_ROW.test(last.text) || !(apart || isFolio)) break;
    body.pop();
  }
  return body;
}
