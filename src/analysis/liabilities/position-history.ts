import { sampleEntry } from "../../methods/liabilities/decay-sample.js";
import { type Position, predecessor } from "../../methods/liabilities/positions.js";
import { isValued, type Standard } from "../../methods/liabilities/standards.js";
import type { ReadFiling } from "./filed-lines.js";

export interface PositionYear {
  readonly year: number;
  readonly line: number;
  readonly text: string;
  readonly reserve: number;
  /** The lines that are read alike, and that `reserve` adds up. */
  readonly lines: readonly { line: number; text: string; reserve: number }[];
  readonly decay: number | null;
  /** Null for a year that is in the decay sample. */
  readonly excludedBy: string | null;
}

function describe(
  { line, standard, reserve }: Position,
  read: ReadFiling,
  lastYear: ReadFiling | undefined,
): PositionYear {
  const { year } = read.filing;
  const lines = read.lines
    .filter((each) => each.standard.identity === standard.identity)
    .map((each) => ({ line: each.line, text: each.standard.text, reserve: each.reserve }));
  const shown = { year, line, text: standard.text, reserve, lines };
  if (!isValued(standard)) return { ...shown, decay: null, excludedBy: "not valued" };
  const before = lastYear?.positions.get(standard.identity)?.reserve;
  return { ...shown, ...sampleEntry({ standard, year, before, after: reserve }) };
}

/**
 * A position in each year that it was filed, followed back and forth from one filing.
 * @param filings All of the insurer's, by year.
 */
export function positionHistory(filings: readonly ReadFiling[], year: number, { identity }: Standard): PositionYear[] {
  const start = filings.findIndex(({ filing }) => filing.year === year);
  const found = filings.map(({ positions }, i) => (i === start ? positions.get(identity) : undefined));
  for (let i = start - 1, later = found[start]; i >= 0 && later; i--) {
    found[i] = predecessor(later.standard, filings[i].positions, filings[i].filing.year);
    later = found[i] ?? later;
  }
  for (let i = start + 1, last = start; i < filings.length; i++) {
    const [earlier, { positions }] = [filings[last], filings[i]];
    const continues = ({ standard }: Position) =>
      predecessor(standard, earlier.positions, earlier.filing.year) === found[last];
    found[i] = positions.get(found[last]?.standard.identity ?? identity) ?? [...positions.values()].find(continues);
    if (found[i]) last = i;
  }
  return filings.flatMap(({ filing }, i) => {
    const position = found[i];
    return position
      ? describe(position, filings[i], filings[i - 1]?.filing.year === filing.year - 1 ? filings[i - 1] : undefined)
      : [];
  });
}
