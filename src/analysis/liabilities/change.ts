import { totalFlows, type TypeFlows } from "../../methods/liabilities/book-flows.js";
import type { PositionChanges } from "../../methods/liabilities/position-changes.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { Refusal } from "../../runtime/refusal.js";
import { threads } from "../../runtime/threads.js";
import type { Portfolio } from "../portfolio.js";
import type { Snapshot } from "../snapshot.js";
import { type LiabilityEstimate, estimateLiabilities } from "./estimate.js";
import type { Panel } from "./panel.js";
import { partValue } from "./part-value.js";
import { inYears, readFilers } from "./read-filers.js";
import { positionChangesTask } from "./tasks.js";

export interface TwoYears {
  readonly before: LiabilityEstimate;
  readonly after: LiabilityEstimate;
}

export function twoYears(panel: Panel, { membersIn }: Portfolio, from: number, to: number): TwoYears {
  if (from >= to) throw new Refusal(`A change runs from an earlier year to a later one, not from ${from} to ${to}.`);
  return {
    before: estimateLiabilities(panel, membersIn(from), from),
    after: estimateLiabilities(panel, membersIn(to), to),
  };
}

export interface DurationChange extends TwoYears {
  readonly change: number | null;
  readonly curveEffect: number | null;
  readonly bookEffect: number | null;
  readonly coverageChange: number | null;
  readonly unavailable: Unavailable | null;
}

/** The curve's part is the earlier book on the later curve, less the earlier figure; the book's part is the rest. */
export function splitChange({ before, after }: TwoYears, earlierFlows: readonly TypeFlows[] | null): DurationChange {
  const coverageChange = before.coverage === null || after.coverage === null ? null : after.coverage - before.coverage;
  const unsplit = { before, after, coverageChange, curveEffect: null, bookEffect: null };
  if (before.duration === null || after.duration === null || !after.curve || !earlierFlows) {
    return { ...unsplit, change: null, unavailable: before.unavailable ?? after.unavailable };
  }
  const change = after.duration - before.duration;
  const onLaterCurve = partValue(totalFlows(earlierFlows), after.curve);
  if (onLaterCurve.duration === null) return { ...unsplit, change, unavailable: onLaterCurve.unavailable };
  const curveEffect = onLaterCurve.duration - before.duration;
  return { ...unsplit, change, curveEffect, bookEffect: change - curveEffect, unavailable: null };
}

const POSITIONS_LISTED = 10;

/** The largest new, vanished and moved positions of each pair of years, from one read. */
export async function loadPositionChanges(snapshot: Snapshot, pairs: readonly TwoYears[]): Promise<PositionChanges[]> {
  const wanted = pairs.map(({ before, after }) =>
    Array.from(new Set([...before.members, ...after.members]), (filer) =>
      inYears(
        filer,
        [before, after].filter(({ members }) => members.includes(filer)).map(({ year }) => year),
      ),
    ),
  );
  const comparisons = pairs.map(({ before, after }, i) => ({
    from: before.year,
    to: after.year,
    filerCount: wanted[i].length,
  }));
  return threads.run(positionChangesTask, {
    ...(await readFilers(snapshot, wanted.flat())),
    comparisons,
    count: POSITIONS_LISTED,
  });
}
