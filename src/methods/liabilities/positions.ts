import { sectionOf } from "../exhibit5/lines.js";
import type { Correction } from "../valuation-standards/parts.js";
import { identityOf, isValued, type Standard, type StandardReader } from "./standards.js";

/** A filing's detail lines, as parallel lists. */
export interface FiledLines {
  readonly year: number;
  readonly lines: ArrayLike<number>;
  readonly texts: ArrayLike<string>;
  readonly reserves: ArrayLike<number>;
}

/** The lines of one filing that share an identity. `line` and `standard` are the first one's. */
export interface Position {
  readonly line: number;
  readonly standard: Standard;
  reserve: number;
  /** The part of the reserve on lines whose reading is doubtful. Texts that read alike can differ in that. */
  doubtfulReserve: number;
}

/** By identity. */
export type Positions = ReadonlyMap<string, Position>;

export function positionsOf(
  { year, lines, texts, reserves }: FiledLines,
  reader: StandardReader,
  corrections?: ReadonlyMap<string, Correction>,
): Positions {
  const positions = new Map<string, Position>();
  for (let i = 0; i < lines.length; i++) {
    const standard = reader.read(texts[i], year, sectionOf(lines[i]), corrections?.get(texts[i]));
    const position = positions.get(standard.identity);
    const doubtfulReserve = standard.doubts.length > 0 ? reserves[i] : 0;
    if (position) {
      position.reserve += reserves[i];
      position.doubtfulReserve += doubtfulReserve;
    } else positions.set(standard.identity, { line: lines[i], standard, reserve: reserves[i], doubtfulReserve });
  }
  return positions;
}

/**
 * The position of an earlier filing that this one continues: the same one, or the one that it was
 * before its issue years gained the years since (`2009` becomes `2009-2010`).
 */
export function predecessor(standard: Standard, earlier: Positions, earlierYear: number): Position | undefined {
  const same = earlier.get(standard.identity);
  const { issueYears } = standard.parts;
  if (same || issueYears.length < 2 || issueYears[issueYears.length - 1] <= earlierYear) return same;
  const issuedThen = issueYears.filter((year) => year <= earlierYear);
  return issuedThen.length > 0 ? earlier.get(identityOf(standard.basis, issuedThen)) : undefined;
}

/** Last year's valued reserve, and the part of it whose positions go on. A negative reserve is no weight. */
export function continuity(now: Positions, before: Positions, year: number): { valued: number; continuing: number } {
  const continued = new Set<Position | undefined>();
  for (const { standard } of now.values()) {
    if (standard.parts.issueYears.at(-1) === year) continued.add(predecessor(standard, before, year - 1));
  }
  let valued = 0;
  let continuing = 0;
  for (const position of before.values()) {
    if (position.reserve <= 0 || !isValued(position.standard)) continue;
    valued += position.reserve;
    if (now.has(position.standard.identity) || continued.has(position)) continuing += position.reserve;
  }
  return { valued, continuing };
}
