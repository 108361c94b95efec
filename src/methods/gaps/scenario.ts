import { interpolate } from "../../math/interpolate.js";
import { sum } from "../../math/sum.js";
import { Refusal } from "../../runtime/refusal.js";
import { changeInValue, keyRateDurations, presentValue, type DiscountedFlows } from "../assets/discounted-flows.js";
import { KEY_TENORS } from "../curves/key-rates.js";

/** Both sides' cash flows, worth A and L. */
export interface BothSides {
  readonly assets: DiscountedFlows;
  readonly liabilities: DiscountedFlows;
}

export interface KeyRateGap {
  readonly tenor: number;
  readonly assetDuration: number;
  readonly liabilityDuration: number;
  readonly gap: number;
}

export interface RateMove {
  readonly shift?: number | null;
  /** On top of `shift`. A key that is not named stays where it is. */
  readonly keyRateShifts?: readonly { readonly tenor: number; readonly shift: number }[] | null;
}

export interface Scenario {
  readonly assetChange: number;
  readonly liabilityChange: number;
  readonly netAssetChange: number;
  /** What the durations alone predict of `netAssetChange`. */
  readonly firstOrderChange: number;
}

const LARGEST_SHIFT = 0.2;

/** The gaps sum to the duration gap. */
export function keyRateGaps({ assets, liabilities }: BothSides): KeyRateGap[] {
  const [ofAssets, ofLiabilities] = [keyRateDurations(assets), keyRateDurations(liabilities)];
  const leverage = presentValue(liabilities) / presentValue(assets);
  return KEY_TENORS.map((tenor, key) => ({
    tenor,
    assetDuration: ofAssets[key],
    liabilityDuration: ofLiabilities[key],
    gap: ofAssets[key] - leverage * ofLiabilities[key],
  }));
}

/** The move at each key tenor. A wrong request is refused. */
export function shiftsAtKeys({ shift, keyRateShifts }: RateMove): number[] {
  const named = keyRateShifts ?? [];
  if (typeof shift !== "number" && named.length === 0) throw new Refusal("Give a shift, keyRateShifts or both.");
  named.forEach(({ tenor }, i) => {
    if (!KEY_TENORS.includes(tenor))
      throw new Refusal(`${tenor} is not a key tenor. Choose from ${KEY_TENORS.join(", ")}.`);
    if (named.findIndex((other) => other.tenor === tenor) < i) throw new Refusal(`The tenor ${tenor} is given twice.`);
  });
  const shifts = KEY_TENORS.map((key) => (shift ?? 0) + (named.find(({ tenor }) => tenor === key)?.shift ?? 0));
  const tooLarge = shifts.find((each) => Math.abs(each) > LARGEST_SHIFT);
  if (tooLarge === undefined) return shifts;
  throw new Refusal(`A shift of ${tooLarge} is outside ±${LARGEST_SHIFT}. Rates are fractions: write 1% as 0.01.`);
}

/** The rate that policyholders respond to. */
const RESPONSE_TENOR = 10;

/** How far the decay profile moves in a scenario. */
export function decayResponse(shifts: readonly number[], rateSensitivity: number): number {
  return rateSensitivity * interpolate(KEY_TENORS, shifts, RESPONSE_TENOR);
}

/**
 * Revalues both sides on a curve moved by `shifts`: linearly between the key tenors, and flat outside them.
 * @param responding The liabilities' cash flows after the move, still discounted on the unmoved curve.
 */
export function rateScenario(
  { assets, liabilities }: BothSides,
  shifts: readonly number[],
  responding = liabilities,
): Scenario {
  const shiftAt = (years: number) => interpolate(KEY_TENORS, shifts, years);
  const firstOrder = ({ times, values }: DiscountedFlows) => -sum(times.map((t, i) => t * shiftAt(t) * values[i]));
  const assetChange = changeInValue(assets, shiftAt);
  const liabilityChange = presentValue(responding) - presentValue(liabilities) + changeInValue(responding, shiftAt);
  return {
    assetChange,
    liabilityChange,
    netAssetChange: assetChange - liabilityChange,
    firstOrderChange: firstOrder(assets) - firstOrder(liabilities),
  };
}
