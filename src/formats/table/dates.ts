import { dateOfDay, type IsoDate, isIsoDate } from "../../math/dates.js";
import type { Cell } from "./grid.js";

export type DateOrder = "mdy" | "dmy";

/** A written date under each order: null where that order cannot read it. */
export type DateSpelling = Readonly<Record<DateOrder, IsoDate | null>>;

export interface DateRules {
  /** A two-digit year is the latest one not after this. */
  readonly latestYear?: number;
}

const MONTHS = [
  "january januar jänner",
  "february februar",
  "march märz maerz mrz",
  "april",
  "may mai",
  "june juni",
  "july juli",
  "august",
  "september",
  "october oktober",
  "november",
  "december dezember",
].map((names) => names.split(" "));

const TIME = /(?:t|,? )\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m)? ?(?:z|utc|gmt|[-+]\d\d:?\d\d)?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /;
/** The Excel serial of 1970-01-01. */
const EXCEL_EPOCH = 25_569;
const LAST_SERIAL = 2_958_465;

export function dateOfSerial(serial: number): IsoDate | null {
  return serial >= 1 && serial < LAST_SERIAL + 1 ? dateOfDay(Math.floor(serial) - EXCEL_EPOCH) : null;
}

/**
 * Reads `2024-12-31`, `12/31/24`, `31.12.2024`, `31-Dec-24`, `December 31, 2024`, `20241231` and Excel serials, with
 * or without a time. A month (`2024-12`, `Dec 2024`, `202412`) is its first day. Undefined if the cell is no date.
 */
export function spellDate(cell: Cell, { latestYear = 2059 }: DateRules = {}): DateSpelling | undefined {
  const written = String(cell);
  if (written.length > 50) return undefined;
  if (isIsoDate(written)) return { mdy: written, dmy: written };
  const text = written.toLowerCase().replace(/\s+/g, " ").replace(TIME, "").replace(WEEKDAY, "");
  const fullYear = (year: string) => (year.length === 2 ? latestYear - ((latestYear - Number(year)) % 100) : year);

  const numeric = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d\d|\d{4})$/.exec(text);
  if (!numeric) {
    const date = yearFirst(text) ?? withMonthName(text, fullYear) ?? serial(text);
    return date ? { mdy: date, dmy: date } : undefined;
  }
  const [, first, separator, second, year] = numeric;
  const dmy = calendarDate(fullYear(year), second, first);
  // With full stops the day comes first, unless it cannot.
  const mdy = separator === "." && dmy ? dmy : calendarDate(fullYear(year), first, second);
  return mdy || dmy ? { mdy, dmy } : undefined;
}

/** A cell's date where it has one reading, or the layout fixes the order; otherwise null. */
export function parseDate(cell: Cell | undefined, order?: DateOrder): IsoDate | null {
  const spelling = spellDate(cell ?? "");
  if (!spelling) return null;
  if (order) return spelling[order];
  const { mdy, dmy } = spelling;
  return mdy && dmy && mdy !== dmy ? null : (mdy ?? dmy);
}

/** The year of `2024`, `2024.0`, `FY 2024`, `YE2024`, `2024Y` or `2024 Q4`; null for anything else, dates included. */
export function parseYear(cell: Cell): number | null {
  if (typeof cell === "string" && /^[12]\d{3}$/.test(cell)) return Number(cell);
  const year = /^(?:(?:[fc]y|ye?|q4) ?)?([12])[,.\s]?(\d{3})(?:[.,]0+|0*e\+?0?3|[ -]?(?:q4|ye?|fy))?$/i.exec(
    String(cell),
  );
  return year ? Number(year[1] + year[2]) : null;
}

function calendarDate(year: string | number, month: string | number, day: string | number): IsoDate | null {
  const date = `${year}-${String(month).padStart(2, "0")}-${String(day).padStart(2, "0")}`;
  return isIsoDate(date) ? date : null;
}

function yearFirst(text: string): IsoDate | null {
  const parts =
    /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ??
    /^(\d{4})[-/m](\d\d?)$/.exec(text) ??
    /^(\d{4})(\d\d)(\d\d)(?:\.0+)?$/.exec(text) ??
    /^((?:19|20)\d\d)(\d\d)$/.exec(text);
  if (parts) return calendarDate(parts[1], parts[2], parts[3] ?? 1);
  const month = /^(\d\d?)[-/](\d{4})$/.exec(text);
  return month && calendarDate(month[2], month[1], 1);
}

function withMonthName(text: string, fullYear: (year: string) => string | number): IsoDate | null {
  const words = text.replace(/(?<=\d)(?:st|nd|rd|th)\b/, "").match(/\p{L}+|\d+/gu) ?? [];
  const numbers = words.filter((word) => /\d/.test(word));
  const name = words.find((word) => !/\d/.test(word)) ?? "";
  if (name.length < 3 || words.length !== numbers.length + 1) return null;
  const month = MONTHS.findIndex((names) => names.some((full) => full.startsWith(name))) + 1;
  // `Dec-24` could be a day or a year.
  if (numbers.length === 1) return calendarDate(numbers[0], month, 1);
  if (numbers.length !== 2) return null;
  const [day, year] = numbers[0].length === 4 ? numbers.toReversed() : numbers;
  return calendarDate(fullYear(year), month, day);
}

/** Five digits span 1927 to 2173; fewer would pass years and amounts off as dates. */
function serial(text: string): IsoDate | null {
  return /^\d{5}(?:[.,]\d+)?$/.test(text) || text === String(LAST_SERIAL) ? dateOfSerial(parseInt(text)) : null;
}
