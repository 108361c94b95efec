import { isUnavailable, type Unavailable } from "../unavailable.js";
import { sectionOf } from "../exhibit5/lines.js";
import type { Correction } from "../valuation-standards/parts.js";
import type { FiledLines } from "./positions.js";
import { StandardReader } from "./standards.js";

/** A text that a correction could get valued: it is in a valued section, and lacks a table or a rate. */
export interface UnreadText {
  readonly insurerId: string;
  readonly text: string;
  /** The latest year in which it was filed; `line` and `reserve` are that year's. */
  readonly year: number;
  readonly line: number;
  reserve: number;
  readonly unavailable: Unavailable;
}

/** Tallies how much of each filing can be valued, and what stands in the way. */
export class CoverageTally {
  private readonly unread = new Map<string, UnreadText>();

  private current?: { insurerId: string; reader: StandardReader };

  /** Returns the filing's valued reserve. */
  add(insurerId: string, { year, lines, texts, reserves }: FiledLines, corrections?: ReadonlyMap<string, Correction>) {
    // A reader for each insurer, as in `bookOf`.
    if (this.current?.insurerId !== insurerId) this.current = { insurerId, reader: new StandardReader() };
    const { reader } = this.current;
    let valued = 0;
    for (let i = 0; i < lines.length; i++) {
      const text = texts[i];
      const { type } = reader.read(text, year, sectionOf(lines[i]), corrections?.get(text));
      if (!isUnavailable(type)) valued += reserves[i];
      else if (type.reason === "NO_MORTALITY_TABLE" || type.reason === "NO_RATE") {
        this.note({ insurerId, text, year, line: lines[i], reserve: reserves[i], unavailable: type });
      }
    }
    return valued;
  }

  /** Largest reserve first. */
  unreadTexts(): UnreadText[] {
    return [...this.unread.values()].sort((a, b) => Math.abs(b.reserve) - Math.abs(a.reserve));
  }

  private note(found: UnreadText): void {
    const key = `${found.insurerId}\0${found.text}`;
    const known = this.unread.get(key);
    if (known?.year === found.year) known.reserve += found.reserve;
    else if (!known || known.year < found.year) this.unread.set(key, found);
  }
}
