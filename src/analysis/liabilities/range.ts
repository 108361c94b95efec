import { DECAY_MODELS, type DecayModel, type ResolvedAssumptions } from "../../methods/liabilities/assumptions.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { insurerIdsOf } from "../estimates/cohort.js";
import type { Snapshot } from "../snapshot.js";
import { noProfile } from "./decay.js";
import { estimateLiabilities, type LiabilityEstimate } from "./estimate.js";
import { type FiledPaces, loadFiledPaces } from "./filed-paces.js";
import { type Panel, loadPanel } from "./panel.js";

const DECAY_STEP = 0.01;

interface RangeVariant {
  readonly decayModel: DecayModel;
  readonly decayProfile: string | null;
  readonly decayShift: number;
  readonly panel: Panel;
}

/** The panel under each decay model, and under the chosen one with its decay raised and lowered. An imported profile joins only where it is chosen. */
export interface RangePanels {
  readonly variants: readonly RangeVariant[];
  readonly paces: FiledPaces;
}

export async function rangePanels(snapshot: Snapshot, assumptions: ResolvedAssumptions): Promise<RangePanels> {
  const paces = await loadFiledPaces(snapshot);
  const { decayModel: chosen, decayProfile: imported } = assumptions;
  const shifts = [...(imported === null ? [] : [0]), DECAY_STEP, -DECAY_STEP];
  const models = DECAY_MODELS.filter((model) => model !== "FILED" || paces.size > 0);
  const views = [
    ...models.map((decayModel) => ({ decayModel, decayProfile: null, decayShift: 0 })),
    ...shifts.map((decayShift) => ({ decayModel: chosen, decayProfile: imported, decayShift })),
  ];
  const variants = views.map(async ({ decayModel, decayProfile, decayShift }) => {
    const viewed = { ...assumptions, decayModel, decayProfile };
    // A part must be of the same insurers as the estimate, or one member without product lines would bar FILED.
    const panel = await (decayModel === "FILED" && chosen !== "FILED"
      ? loadPanel(snapshot, viewed, 0, true)
      : loadPanel(snapshot, viewed, decayShift));
    return { decayModel, decayProfile, decayShift, panel };
  });
  return { variants: await Promise.all(variants), paces };
}

/** `FILED` is among them where any of the insurers has product lines for the year. */
export function rangeVariants({ variants, paces }: RangePanels, insurerIds: readonly string[], year: number) {
  if (paces.size === 0 || insurerIds.some((id) => paces.get(id)?.has(year))) return variants;
  return variants.filter(({ decayModel }) => decayModel !== "FILED");
}

export interface RangePart {
  readonly decayModel: DecayModel;
  readonly decayProfile: string | null;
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
  const parts = rangeVariants(panels, members, estimate.year).map(({ panel, ...variant }): RangePart => {
    const { duration, value, unavailable, valuedCount } = estimateLiabilities(panel, members, estimate.year);
    // A duration of fewer insurers says nothing about this one's error.
    if (unavailable || valuedCount >= estimate.valuedCount) return { ...variant, duration, value, unavailable };
    return {
      ...variant,
      duration: null,
      value: null,
      unavailable: noProfile(variant.decayModel, "some of these insurers have none"),
    };
  });
  const durations = parts.flatMap(({ duration }) => duration ?? []);
  return { low: Math.min(...durations), high: Math.max(...durations), parts };
}
