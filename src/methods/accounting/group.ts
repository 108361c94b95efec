import { groupBy } from "../../math/group.js";
import { sumBy } from "../../math/sum.js";
import { summarise, type Bin, type Summary } from "../../math/summary.js";
import { isUnavailable, unavailable, type Unavailable } from "../unavailable.js";
import { compareSides, estimateSide } from "./accounting-duration.js";
import type { AccountingDuration, SideEstimate, SideName, TimePassing } from "./accounting-duration.js";
import type { Side } from "./estimator.js";

/** POOLED estimates on the summed balance sheet; WEIGHTED takes the mean of the insurers' durations by book value. */
export type Pooling = "POOLED" | "WEIGHTED";

export interface Complete extends AccountingDuration {
  readonly assets: SideEstimate;
  readonly liabilities: SideEstimate;
  readonly gap: number;
}

export interface AccountingGroup<Member> {
  readonly result: AccountingDuration;
  readonly members: readonly (Member & Complete)[];
  readonly excluded: number;
  readonly gaps: Summary;
  /** One bin for each whole year in which some insurer's gap lies. */
  readonly histogram: readonly Bin[];
  readonly medianGapOfTenLargest: number;
}

function isComplete<Member extends AccountingDuration>(insurer: Member): insurer is Member & Complete {
  return ![insurer.assets, insurer.liabilities, insurer.gap].some(isUnavailable);
}

function combineSide(name: SideName, sides: readonly SideEstimate[], pooling: Pooling, timePassing: TimePassing) {
  const book = sumBy(sides, (side) => side.book);
  const byBook = (key: keyof Side | "duration") => sumBy(sides, (side) => side[key] * (side.book / book));
  const pooled: Side = {
    book,
    market: sumBy(sides, (side) => side.market),
    bookRate: byBook("bookRate"),
    marketRate: byBook("marketRate"),
    age: byBook("age"),
  };
  if (pooling === "POOLED") return estimateSide(name, pooled, timePassing);
  return { ...pooled, duration: byBook("duration"), sensitivities: null, warnings: [] };
}

function countByYear(gaps: readonly number[]): Bin[] {
  const bins = [...groupBy(gaps, Math.floor)].map(([from, { length }]) => ({ from, to: from + 1, count: length }));
  return bins.sort((a, b) => a.from - b.from);
}

/** The insurers that have a gap: as one insurer, and as a distribution. */
export function accountingGroup<Member extends AccountingDuration>(
  insurers: readonly Member[],
  pooling: Pooling,
  timePassing: TimePassing,
): AccountingGroup<Member> | Unavailable {
  const members = insurers.filter(isComplete);
  if (members.length === 0) {
    return unavailable("EMPTY_SAMPLE", "No insurer has an accounting gap. Each insurer's own result says why.");
  }
  const side = (name: SideName) =>
    combineSide(
      name,
      members.map((member) => member[name]),
      pooling,
      timePassing,
    );
  const gaps = members.map(({ gap }) => gap);
  const largest = members.toSorted((a, b) => b.liabilities.book - a.liabilities.book).slice(0, 10);
  return {
    result: compareSides(side("assets"), side("liabilities")),
    members,
    excluded: insurers.length - members.length,
    gaps: summarise(gaps),
    histogram: countByYear(gaps),
    medianGapOfTenLargest: summarise(largest.map(({ gap }) => gap)).p50,
  };
}
