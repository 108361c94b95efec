import { type Position, type Positions, predecessor } from "./positions.js";
import { isValued } from "./standards.js";

export interface PositionChange {
  readonly insurerId: string;
  readonly line: number;
  readonly text: string;
  readonly valued: boolean;
  /** Null for a new position. */
  readonly before: number | null;
  /** Null for one that has vanished. */
  readonly after: number | null;
}

export interface PositionChanges {
  readonly appeared: PositionChange[];
  readonly vanished: PositionChange[];
  readonly moved: PositionChange[];
}

export interface TwoFilings {
  readonly insurerId: string;
  readonly earlierYear: number;
  readonly earlier: Positions;
  readonly later: Positions;
}

/** Each later position with the earlier one that it continues. An exact match has first claim. */
function* pairs({ earlier, later, earlierYear }: TwoFilings): Generator<[Position | undefined, Position | undefined]> {
  const unclaimed = new Set([...earlier.values()].filter(({ standard }) => !later.has(standard.identity)));
  for (const position of later.values()) {
    const before = predecessor(position.standard, earlier, earlierYear);
    const continues = before && (before.standard.identity === position.standard.identity || unclaimed.delete(before));
    yield [continues ? before : undefined, position];
  }
  for (const position of unclaimed) yield [position, undefined];
}

/** The `count` largest new, vanished and moved positions, by the change in their gross reserve. */
export function largestChanges(insurers: Iterable<TwoFilings>, count: number): PositionChanges {
  const changes: PositionChange[] = [];
  for (const filings of insurers) {
    for (const [before, after] of pairs(filings)) {
      const shown = after ?? before;
      if (!shown || (before?.reserve ?? 0) === (after?.reserve ?? 0)) continue;
      const { line, standard } = shown;
      const reserves = { before: before?.reserve ?? null, after: after?.reserve ?? null };
      changes.push({
        insurerId: filings.insurerId,
        line,
        text: standard.text,
        valued: isValued(standard),
        ...reserves,
      });
    }
  }
  const size = ({ before, after }: PositionChange) => Math.abs((after ?? 0) - (before ?? 0));
  changes.sort((a, b) => size(b) - size(a));
  return {
    appeared: changes.filter(({ before }) => before === null).slice(0, count),
    vanished: changes.filter(({ after }) => after === null).slice(0, count),
    moved: changes.filter(({ before, after }) => before !== null && after !== null).slice(0, count),
  };
}
