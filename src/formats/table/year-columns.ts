import { yearOf } from "../../math/dates.js";
import { Refusal } from "../../runtime/refusal.js";
import { quoted } from "../reading.js";
import { parseDate, parseYear } from "./dates.js";
import type { Column } from "./header.js";
import { withoutUnit } from "./units.js";

export interface YearColumn extends Column {
  readonly year: number;
  /** What the header says besides the year: `Assets` for `Assets 2024`, "" for `2024`. */
  readonly label: string;
}

/** The columns headed by a year or a year's last day, alone or beside a label. */
export function yearColumns(columns: readonly Column[]): YearColumn[] {
  return columns.flatMap((column) => {
    const found = splitYear(column.header);
    return found && found.year >= 1900 && found.year <= 2100 ? [{ ...column, ...found }] : [];
  });
}

/** Refuses columns that would each give the same year's one value. */
export function requireDistinctYears(columns: readonly YearColumn[]): void {
  const seen = new Map<number, string>();
  for (const { year, header } of columns) {
    const first = seen.get(year);
    if (first) throw new Refusal(`Columns ${quoted(first)} and ${quoted(header)} are both for ${year}. Remove one.`);
    seen.set(year, header);
  }
}

function splitYear(header: string): { year: number; label: string } | undefined {
  if (header.length > 300) return undefined;
  // R writes X2024 for a column named by a number.
  const bare = withoutUnit(header).replace(/^X(?=\d{4}$)/, "");
  const date = parseDate(bare);
  const year = parseYear(bare) ?? (date?.endsWith("-12-31") ? yearOf(date) : null);
  if (year !== null) return { year, label: "" };
  const parts =
    /^(?<label>.*?\p{L}.*?)[\s_.(-]+(?:FY ?)?(?<year>\d{4})\)?(?<unit> ?\(.*\))?$/u.exec(header)?.groups ??
    /^(?:FY ?)?(?<year>\d{4})[\s_-]+(?<label>\p{L}.*)$/u.exec(header)?.groups;
  return parts && { year: Number(parts.year), label: parts.label + (parts.unit ?? "") };
}
