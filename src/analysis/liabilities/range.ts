import { DECAY_MODELS, type DecayModel, type ResolvedAssumptions } from "../../methods/liabilities/assumptions.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { insurerIdsOf } from "../estimates/cohort.js";
import type { Snapshot } from "../snapshot.js";
import { noDecaySample } from "./decay.js";
import { estimateLiabilities, type LiabilityEstimate } from "./estimate.js";
import { type Panel, valuePanel } from "./panel.js";

const DECAY_STEP = 0.01;

/** The panel under each decay model, and under the chosen one with its decay raised and lowered. */
export type RangePanels = readonly { decayModel: DecayModel; decayShift: number; panel: Panel }[];

export function rangePanels(snapshot: Snapshot, assumptions: ResolvedAssumptions): Promise<RangePanels> {
  const variants = [
    ...DECAY_MODELS.map((decayModel) => ({ decayModel, decayShift: 0 })),
    ...[DECAY_STEP, -DECAY_STEP].map((decayShift) => ({ decayModel: assumptions.decayModel, decayShift })),
  ];
  return Promise.all(
    variants.map(async (variant) => ({
      ...variant,
      panel: await valuePanel(snapshot, { ...assumptions, decayModel: variant.decayModel }, variant.decayShift),
    })),
  );
}

export interface RangePart {
  readonly decayModel: DecayModel;
  readonly decayShift: number;
  readonly duration: number | null;
  readonly value: number | null;
  readonly unavailable: Unavailable | null;
}

export interface DurationRange {
  readonly low: number;
  readonly high: number;
  readonly parts: readonly RangePart[];
}

/** Null where the estimate has no duration. */
export function durationRange(estimate: LiabilityEstimate, panels: RangePanels): DurationRange | null {
  if (estimate.duration === null) return null;
  const members = insurerIdsOf(estimate.members);
  const parts = panels.map(({ panel, ...variant }): RangePart => {
    const { duration, value, unavailable, valuedCount } = estimateLiabilities(panel, members, estimate.year);
    // A duration of fewer insurers says nothing about this one's error.
    if (unavailable || valuedCount >= estimate.valuedCount) return { ...variant, duration, value, unavailable };
    return { ...variant, duration: null, value: null, unavailable: noDecaySample("some of these insurers have none") };
  });
  const durations = parts.flatMap(({ duration }) => duration ?? []);
  return { low: Math.min(...durations), high: Math.max(...durations), parts };
}
