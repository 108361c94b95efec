import { type IsoDate, yearOf } from "../../math/dates.js";
import { FIRST_YEAR, LAST_YEAR } from "../../methods/annuities/terms.js";
import { Refusal } from "../../runtime/refusal.js";
import { quoted, type Reading, someOf } from "../reading.js";
import { parseDate } from "../table/dates.js";
import { type Grid, rowText } from "../table/grid.js";
import type { TableRow } from "../table/table-row.js";

// What a table of quotes says in its titles and notes rather than in its columns.

export const QUOTE_DATE_COLUMN = {
  date: ["quote date", "survey date", "pricing date", "effective date", "as of", "as of date", "datum"],
} as const;

const AMOUNT = String.raw`(\d{1,3}(?:[,.' ]\d{3}){1,2}|\d{1,7})(?:\.00)? ?(k\b|thousand|million)?`;
const PREMIUM = new RegExp(
  String.raw`(?:\b(?:per|for each|premium(?: of|:| =)?) (?:US)?[$€£]? ?${AMOUNT}(?: (?:of )?(?:single )?(?:premium|deposit))?` +
    String.raw`|[$€£] ?${AMOUNT} (?:single )?(?:premium|deposit|investment))`,
  "i",
);

/** The premium in `per $100,000`, `per $1k` or `$50,000 premium`. */
export function statedPremium(text: string): number | undefined {
  const match = PREMIUM.exec(text.replaceAll("_", " "));
  if (!match) return undefined;
  const multiple = (match[2] ?? match[4])?.toLowerCase();
  const premium =
    Number((match[1] ?? match[3]).replace(/\D/g, "")) * (!multiple ? 1 : multiple === "million" ? 1e6 : 1e3);
  return premium > 0 ? premium : undefined;
}

export const withoutPremium = (text: string) => text.replaceAll("_", " ").replace(PREMIUM, " ");

const NOT_MONTHLY =
  /\b(?:annual|yearly|quarterly)(?: \w+)? (?:income|pay(?:ment|out))|\b(?:income|pay(?:ment|out))s?\W+(?:annual|yearly|quarterly|per year|a year|p\.a)/i;

export function requireMonthly(texts: readonly string[]): void {
  const text = texts.find((text) => NOT_MONTHLY.test(text) && !/month/i.test(text));
  if (text) throw new Refusal(`${quoted(text)} is not a monthly income. Only annuities that pay monthly can be read.`);
}

const DATE_IN_TEXT =
  /(?<!\d)(?:\d{4}-\d\d(?:-\d\d)?|\d\d?[/.]\d\d?[/.](?:\d{4}|\d\d)|(?:\d\d?[ -])?\b(?:jan|feb|m[aä]r|apr|ma[yi]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])[a-z]{0,6}\.?[ -](?:\d\d?(?:st|nd|rd|th)?,? )?\d{4})(?!\d)/gi;

function datesIn(texts: readonly string[], { options }: Reading): IsoDate[] {
  const written = texts.flatMap((text) => text.slice(0, 500).match(DATE_IN_TEXT) ?? []);
  return [...new Set(written.flatMap((text) => parseDate(text, options.dateOrder) ?? []))];
}

/** The date of a table without a column for it: `--date`, or the one date in its notes, its sheet's name or its file's. */
export function dateOfTable(grid: Grid, notes: readonly string[], reading: Reading): IsoDate {
  if (reading.options.date) return reading.options.date;
  const sources = [
    ["the text around the table", notes],
    ["the sheet's name", [grid.sheet ?? ""]],
    ["the file's name", [grid.fileName.replaceAll("_", " ")]],
  ] as const;
  for (const [source, texts] of sources) {
    const dates = datesIn(texts, reading);
    if (dates.length > 1)
      throw new Refusal(`The quotes could be of ${someOf(dates)}, going by ${source}. Pass --date.`);
    if (dates.length === 0) continue;
    reading.warn(`The date ${dates[0]} was taken from ${source}. --date overrides this.`);
    return dates[0];
  }
  throw new Refusal(
    "The file does not clearly give the date of the quotes. Add a column date, or pass --date YYYY-MM-DD.",
  );
}

/** Which of the date and the premium nothing at the top of the table states, so that a column or a flag must. */
export function unstated(grid: Grid, reading: Reading): ("date" | "premium")[] {
  const texts = grid.head.map((row) => rowText(row).slice(0, 500));
  const dates = datesIn([grid.sheet ?? "", grid.fileName.replaceAll("_", " "), ...texts], reading);
  return [...(dates.length > 0 ? [] : ["date" as const]), ...(texts.some(statedPremium) ? [] : ["premium" as const])];
}

export function dateOfRow<Key extends string>(row: TableRow<Key | "date">): IsoDate | null {
  const date = row.require("date") ? row.date("date") : null;
  if (date === null || (yearOf(date) >= FIRST_YEAR && yearOf(date) <= LAST_YEAR)) return date;
  return row.problem("date", `is not a date from ${FIRST_YEAR} to ${LAST_YEAR}`);
}
