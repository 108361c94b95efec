import { isAvailable, combineAll } from "../../methods/balance-sheet/combine.js";
import { addGaps, type Gap } from "../../methods/gaps/gap.js";
import type { DecayModel } from "../../methods/liabilities/assumptions.js";
import { isUnavailable, unavailable, valueOrNull, type Unavailable } from "../../methods/unavailable.js";
import { insurerIdsOf } from "../estimates/cohort.js";
import { type RangePanels, rangeVariants } from "../liabilities/range.js";
import { gapMember, isReported, type GapEstimate } from "./estimate.js";

export interface GapVariant {
  readonly decayModel: DecayModel;
  readonly decayProfile: string | null;
  readonly decayShift: number;
  readonly gap: Gap;
}

export interface Interval {
  readonly low: number;
  readonly high: number;
  readonly spansZero: boolean;
}

export type Ranged = "gap" | "netAssetDuration" | "surplusDuration";

const REPORTED = unavailable("MISSING_INPUT", "A reported gap has no range.");

/**
 * The gap under each variant in the liability duration's range. Each moves L as well as D_L, so the range holds the
 * gap that any decay model gives. A variant that leaves out a member says nothing of this gap's error.
 */
export function gapVariants(
  { members, year, basis, unavailable, subsidiarySurplus }: GapEstimate,
  panels: RangePanels,
): GapVariant[] | Unavailable {
  if (unavailable) return unavailable;
  if (members.every(isReported)) return REPORTED;
  return rangeVariants(panels, insurerIdsOf(members), year).flatMap(({ panel, ...variant }) => {
    const gaps = members.map(({ side }) => gapMember(side, year, { ...basis, panel }).gap);
    return gaps.every(({ gap }) => isAvailable(gap)) ? { ...variant, gap: addGaps(gaps, subsidiarySurplus) } : [];
  });
}

/** Unavailable if any variant has no such figure: as net assets near zero, their duration has no bound. */
export function gapInterval(variants: readonly GapVariant[], figure: Ranged): Interval | Unavailable {
  return combineAll(
    variants.map(({ gap }) => gap[figure]),
    (values) => {
      const [low, high] = [Math.min(...values), Math.max(...values)];
      return { low, high, spansZero: low < 0 && high > 0 };
    },
  );
}

export function rangeWarnings(variants: readonly GapVariant[] | Unavailable): string[] {
  const spansZero = !isUnavailable(variants) && valueOrNull(gapInterval(variants, "gap"))?.spansZero;
  return spansZero ? ["The gap's range spans zero: its sign depends on how fast the reserves decay."] : [];
}
