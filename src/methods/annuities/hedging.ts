import { Refusal } from "../../runtime/refusal.js";
import { type Unavailable, unavailable } from "../unavailable.js";

// The insurer's choice of duration gap in Huber (2022), "Regulation-Induced Interest Rate Risk Exposure".

export interface HedgingModel {
  /** β: how far annuity rates follow market rates. */
  readonly passThrough: number;
  /** β̂: how far the statutory reserve rate does. */
  readonly statutoryPassThrough: number;
  /** ψ: the share of market gains that statutory capital recognises. */
  readonly recognisedShare: number;
}

/** The best gap of an insurer that minds only economic capital, and of one that minds only statutory capital. */
export function extremeGaps({ passThrough, statutoryPassThrough, recognisedShare }: HedgingModel) {
  if (!(recognisedShare > 0 && recognisedShare <= 1)) {
    throw new Refusal(`recognisedShare must be above 0 and at most 1, not ${recognisedShare}.`);
  }
  const statutoryGap = (statutoryPassThrough - passThrough) / recognisedShare;
  if (!Number.isFinite(statutoryGap)) throw new Refusal("The pass-throughs are too large for this recognisedShare.");
  return { economicGap: 1 - passThrough, statutoryGap };
}

/** G* = (χ·(1 − β) + χ̂·ψ·(β̂ − β)) ÷ (χ + ψ²·χ̂): the mean of the two extremes, weighted by χ and ψ²·χ̂. */
export function bestGap(model: HedgingModel, economicCost: number, statutoryCost: number): number {
  const { economicGap, statutoryGap } = extremeGaps(model);
  if (economicCost < 0 || statutoryCost < 0 || economicCost + statutoryCost === 0) {
    throw new Refusal("economicCost and statutoryCost must be zero or more, and not both zero.");
  }
  const statutoryWeight = 1 / (1 + economicCost / statutoryCost / model.recognisedShare ** 2);
  return (1 - statutoryWeight) * economicGap + statutoryWeight * statutoryGap;
}

/** The ratio χ̂ ÷ χ at which `gap` is the best gap. */
export function impliedCostRatio(model: HedgingModel, gap: number): number | Unavailable {
  const { economicGap, statutoryGap } = extremeGaps(model);
  const ratio = (economicGap - gap) / (gap - statutoryGap) / model.recognisedShare ** 2;
  if (ratio >= 0 && Number.isFinite(ratio)) return Math.abs(ratio);
  const [from, to] = [economicGap, statutoryGap].map((end) => Number(end.toPrecision(6)));
  return unavailable(
    "OUT_OF_RANGE",
    `No finite ratio of costs explains a gap of ${gap}. The best gap is ${from} with no statutory cost, ` +
      `and approaches ${to} as that cost grows.`,
  );
}
