import type { InsurerRef, ReserveLine } from "../../formats/records.js";
import { columns } from "../../math/packed.js";
import { sumBy } from "../../math/sum.js";
import { isTotal } from "../../methods/exhibit5/lines.js";
import { type FilingSummary, summarize, tidied } from "./summary.js";

export interface SourcedLine extends ReserveLine {
  /** Set on a line kept from an earlier file; otherwise the line is from its filing's file. */
  readonly sourceId?: number;
}

export interface GivenFiling {
  readonly insurer: InsurerRef;
  readonly year: number;
  readonly file: number;
}

export interface PackedFiling extends GivenFiling {
  readonly summary: FilingSummary;
  readonly start: number;
  readonly end: number;
}

/** A blank reserve is NaN; an absent row, page or source is 0. */
export const LINE = columns("line", "text", "reserve", "row", "page", "sourceId");

export interface PackedFilings {
  readonly filings: readonly PackedFiling[];
  /** The detail lines' distinct texts. */
  readonly texts: readonly string[];
  readonly lines: Float64Array;
}

export function packFilings(given: readonly (GivenFiling & { lines: readonly SourcedLine[] })[]): PackedFilings {
  const packed = new Float64Array(new SharedArrayBuffer(8 * LINE.width * sumBy(given, ({ lines }) => lines.length)));
  const texts = new Map<string, number>();
  const indexOf = (text: string) => texts.get(text) ?? texts.set(text, texts.size).size - 1;
  let at = 0;
  const filings = given.map(({ insurer, year, file, lines: filed }) => {
    const lines = tidied(filed);
    const start = at;
    for (const { line, text, reserve, row, page, sourceId } of lines) {
      packed[at + LINE.line] = line;
      packed[at + LINE.text] = isTotal(line) ? -1 : indexOf(text);
      packed[at + LINE.reserve] = reserve ?? NaN;
      packed[at + LINE.row] = row ?? 0;
      packed[at + LINE.page] = page ?? 0;
      packed[at + LINE.sourceId] = sourceId ?? 0;
      at += LINE.width;
    }
    return { insurer, year, file, summary: summarize(lines), start, end: at };
  });
  return { filings, texts: [...texts.keys()], lines: packed };
}

export function unpackLines(
  { lines, texts }: Omit<PackedFilings, "filings">,
  { start, end }: { start: number; end: number },
): SourcedLine[] {
  const unpacked: SourcedLine[] = [];
  for (let at = start; at < end; at += LINE.width) {
    const text = lines[at + LINE.text];
    unpacked.push({
      line: lines[at + LINE.line],
      text: text < 0 ? "" : texts[text],
      reserve: Number.isNaN(lines[at + LINE.reserve]) ? null : lines[at + LINE.reserve],
      row: lines[at + LINE.row] || undefined,
      page: lines[at + LINE.page] || undefined,
      sourceId: lines[at + LINE.sourceId] || undefined,
    });
  }
  return unpacked;
}
