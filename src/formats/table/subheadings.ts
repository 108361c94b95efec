import { parseYear } from "./dates.js";
import type { Cell, GridRow } from "./grid.js";

// What vendors put in a second row under the header.

const UNIT_WORDS = [
  "usd|eur|gbp|chf|us|dollars?|euros?|[kmt](?:eur|usd)|0{3}s?|thousands?|millions?|billions?|k|m|mm|mn|bn|tsd|mio|mrd",
  "percent(?:age)?|pct|prozent|bps?|basis|points|fraction|decimal|ratio|x|pa",
  "years?|yrs?|jahre|months?|days?",
  "in|of|units?|einheit|actual|count|number|amount|text|code|name|date|y{2,4}|dd",
];
const UNIT_WORD = new RegExp(`^(?:${UNIT_WORDS.join("|")})$`, "i");

function isUnit(cell: Cell): boolean {
  if (typeof cell === "number" || cell.length > 30) return false;
  const words = cell.match(/[\p{L}\d]+/gu);
  return words ? words.every((word) => UNIT_WORD.test(word)) : /^[([]?[$€£%#-][)\]]?$/.test(cell);
}

/** Whether a row holds nothing but units, such as `($000)`, `%`, `EUR m` and `yyyy`. */
export function isUnitsRow({ cells }: GridRow): boolean {
  return cells.every((cell) => cell === "" || isUnit(cell));
}

/**
 * The header with the years below it joined on, as in `Assets 2024`; undefined unless that row holds only years.
 * A merged heading is saved in its first column only, so it also stands for the empty cells to its right.
 */
export function withYearsBelow(header: GridRow, below: GridRow): GridRow | undefined {
  if (!below.cells.every((cell) => cell === "" || parseYear(cell) !== null)) return undefined;
  let heading: Cell = "";
  const cells = Array.from({ length: Math.max(header.cells.length, below.cells.length) }, (_, index) => {
    const [own, year] = [header.cells[index] ?? "", parseYear(below.cells[index] ?? "")];
    heading = own || heading;
    return year === null ? own : `${heading} ${year}`;
  });
  return { number: header.number, cells };
}
