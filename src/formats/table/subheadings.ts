import { yearOf } from "../../math/dates.js";
import { INSURER_COLUMNS } from "./columns.js";
import { parseDate, parseYear } from "./dates.js";
import type { Cell, GridRow } from "./grid.js";

// What vendors put in further rows under the header.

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
function isUnitsRow({ cells }: GridRow): boolean {
  return cells.every((cell) => cell === "" || isUnit(cell));
}

/** The year of `2024Y` or `12/31/2024`. */
function yearHeading(cell: Cell): number | null {
  const year = parseYear(cell);
  if (year !== null || typeof cell === "number" || /^\d+$/.test(cell)) return year;
  const date = parseDate(cell);
  return date?.endsWith("-12-31") ? yearOf(date) : null;
}

/** As in `SP_ENTITY_NAME`. */
const FIELD_CODE = /^(?:SP|SNL|IQ)_[A-Z_]{4,}$/;

interface Subheadings {
  years?: GridRow;
  units?: GridRow;
  codes?: GridRow;
  /** The number of the last of these rows. */
  end?: number;
}

/**
 * The rows of years, units and field codes that follow a header, in any order.
 * @param known The header's columns, by the layout's names.
 */
export function subheadings(known: ReadonlyMap<string, number>, below: readonly GridRow[]): Subheadings {
  const insurer = Object.keys(INSURER_COLUMNS).flatMap((key) => known.get(key) ?? []);
  const isYears = (row?: GridRow) =>
    insurer.length > 0 &&
    !known.has("year") &&
    insurer.every((index) => !row?.cells[index]) &&
    row?.cells.every((cell) => cell === "" || yearHeading(cell) !== null);
  // Codes may be plain numbers, but no data stands above the years.
  const isCodes = ({ cells }: GridRow, next?: GridRow) =>
    insurer.some((index) => FIELD_CODE.test(String(cells[index]))) || (!found.years && isYears(next));

  const found: Subheadings = {};
  for (const [index, row] of below.entries()) {
    if (!found.years && isYears(row)) found.years = row;
    else if (!found.units && isUnitsRow(row)) found.units = row;
    else if (!found.codes && isCodes(row, below.at(index + 1))) found.codes = row;
    else break;
    found.end = row.number;
  }
  return found;
}

/**
 * The header with the years below it joined on, as in `Assets 2024`.
 * A merged heading is saved in its first column only, so it also stands for the empty cells to its right.
 */
export function withYearsBelow(header: GridRow, below: GridRow): GridRow {
  let heading: Cell = "";
  const cells = Array.from({ length: Math.max(header.cells.length, below.cells.length) }, (_, index) => {
    const [own, year] = [header.cells[index] ?? "", yearHeading(below.cells[index] ?? "")];
    heading = own || heading;
    return year === null ? own : `${heading} ${year}`;
  });
  return { number: header.number, cells };
}
