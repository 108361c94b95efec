import { Unreadable } from "./typed-number.js";

const MONTHS = "january february march april may june july august september october november december".split(" ");

/** Undefined where the calendar has no such day. */
function isoDate(year: string, month: string, day: string): string | undefined {
  const iso = `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  const time = /^[12]\d{3}-\d\d-\d\d$/.test(iso) ? Date.parse(iso) : NaN;
  return Number.isFinite(time) && new Date(time).toISOString().startsWith(iso) ? iso : undefined;
}

function meanings(text: string): (string | undefined)[] {
  const spaced = text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1 $2 $3").replace(/(?<=\d)(st|nd|rd|th)\b/, "");
  const parts = spaced.match(/\d+|\p{L}+/gu) ?? [];
  if (parts.length !== 3) return [];
  const named = parts.findIndex((part) => part.length > 2 && MONTHS.some((month) => month.startsWith(part)));
  const [first, second, third] = parts.map((part, index) =>
    index === named ? `${MONTHS.findIndex((month) => month.startsWith(part)) + 1}` : part,
  );
  if (first.length === 4) return [isoDate(first, second, third)];
  const either = [isoDate(third, first, second), isoDate(third, second, first)];
  return named < 0 ? either : [either[named]];
}

/**
 * A date as people type it, as YYYY-MM-DD.
 * @example
 * readDate("31 Dec 2024") // "2024-12-31"
 */
export function readDate(text: string): string | Unreadable {
  const dates = [...new Set(meanings(text.trim().toLowerCase()))].filter((date) => date !== undefined);
  if (dates.length === 1) return dates[0];
  if (dates.length === 0) return new Unreadable(`“${text.trim()}” is not a date. Write it like 2024-12-31.`);
  return new Unreadable(`“${text.trim()}” can mean two dates. Write ${dates.join(" or ")}.`);
}
