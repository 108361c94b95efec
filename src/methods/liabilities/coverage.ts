import { isUnavailable, type Unavailable } from "../unavailable.js";
import { formatLine, sectionOf } from "../exhibit5/lines.js";
import type { Correction } from "../valuation-standards/parts.js";
import type { FiledLines } from "./positions.js";
import { StandardReader } from "./standards.js";

/** One insurer's text. */
export interface FiledText {
  readonly insurerId: string;
  readonly text: string;
  /** The latest year in which it was filed; `line` and `reserve` are that year's. */
  readonly year: number;
  readonly line: number;
  reserve: number;
}

/** A text that a correction could get valued: it is in a valued section, and lacks a table or a rate. */
export interface UnreadText extends FiledText {
  readonly unavailable: Unavailable;
}

/** A text that is valued, but may be misread. */
export interface DoubtfulText extends FiledText {
  readonly doubts: readonly string[];
}

/** As a report lists it, with its line number in seven digits. */
export type Listed<Text extends FiledText> = Omit<Text, "line"> & { readonly line: string };

/** Each list has the largest reserve first. */
export interface TextsToCheck {
  readonly unread: UnreadText[];
  readonly doubtful: DoubtfulText[];
}

export function largestFirst<Text extends FiledText>(texts: Iterable<Text>): Text[] {
  return [...texts].sort((a, b) => Math.abs(b.reserve) - Math.abs(a.reserve));
}

export function listed<Text extends FiledText>(texts: readonly Text[], count: number): Listed<Text>[] {
  return texts.slice(0, count).map((text) => ({ ...text, line: formatLine(text.line) }));
}

function note<Text extends FiledText>(texts: Map<string, Text>, found: Text): void {
  const key = `${found.insurerId}\0${found.text}`;
  const known = texts.get(key);
  if (known?.year === found.year) known.reserve += found.reserve;
  else if (!known || known.year < found.year) texts.set(key, found);
}

/** Tallies how much of each filing can be valued, what stands in the way, and what is in doubt. */
export class CoverageTally {
  private readonly unread = new Map<string, UnreadText>();
  private readonly doubtful = new Map<string, DoubtfulText>();

  private current?: { insurerId: string; reader: StandardReader };

  /** Returns the filing's valued reserve. */
  add(insurerId: string, { year, lines, texts, reserves }: FiledLines, corrections?: ReadonlyMap<string, Correction>) {
    // A reader for each insurer, as in `buildLedger`.
    if (this.current?.insurerId !== insurerId) this.current = { insurerId, reader: new StandardReader() };
    const { reader } = this.current;
    let valued = 0;
    for (let i = 0; i < lines.length; i++) {
      const text = texts[i];
      const { type, doubts } = reader.read(text, year, sectionOf(lines[i]), corrections?.get(text));
      if (!isUnavailable(type)) {
        valued += reserves[i];
        if (doubts.length > 0)
          note(this.doubtful, { insurerId, text, year, line: lines[i], reserve: reserves[i], doubts });
      } else if (type.reason === "NO_MORTALITY_TABLE" || type.reason === "NO_RATE") {
        note(this.unread, { insurerId, text, year, line: lines[i], reserve: reserves[i], unavailable: type });
      }
    }
    return valued;
  }

  textsToCheck(): TextsToCheck {
    return { unread: largestFirst(this.unread.values()), doubtful: largestFirst(this.doubtful.values()) };
  }
}
