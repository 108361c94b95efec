import { interpolate } from "../../math/interpolate.js";

// Databases and spreadsheets write 0 where a yield is missing. Rates do pass through zero, though, so a zero is
// judged by the nearest other rates of its day.

/** A rate this close to zero can have a zero beside it. */
const NEAR_ZERO = 0.001;
/** How far from zero the line between a negative and a positive rate may pass. */
const CROSSING = 0.005;
/** In years. */
const SHORT_END = 2;
/** A curve that starts at zero can be this high at its next tenor, and `RISE_PER_YEAR` more for a distant one. */
const FIRST_RISE = 0.01;
const RISE_PER_YEAR = 0.002;

export type Point = readonly [tenor: number, rate: number];

/**
 * The tenors whose rate of zero stands for a missing value.
 * @param points One day's rates, at ascending tenors.
 * @param positiveFrom The tenor from which the publisher's rates have never been zero.
 * @example
 * zeroFilledTenors([[0.25, 0], [1, 0.001], [20, 0.02], [30, 0]]) // [30]
 */
export function zeroFilledTenors(points: readonly Point[], positiveFrom = Infinity): number[] {
  return points
    .filter(([tenor, rate]) => rate === 0 && (tenor >= positiveFrom || !isRealZero(tenor, points)))
    .map(([tenor]) => tenor);
}

function isRealZero(tenor: number, points: readonly Point[]): boolean {
  const before = points.findLast(([other, rate]) => other < tenor && rate !== 0);
  const after = points.find(([other, rate]) => other > tenor && rate !== 0);
  const isAlone =
    points.filter(([other]) => other > (before?.[0] ?? -1) && other < (after?.[0] ?? Infinity)).length < 2;
  if (before && after) {
    const expected = Math.abs(interpolate([before[0], after[0]], [before[1], after[1]], tenor));
    if (isAlone && before[1] * after[1] < 0) return expected <= CROSSING;
    return expected <= NEAR_ZERO || (tenor < 1 && Math.abs(before[1]) <= NEAR_ZERO);
  }
  if (after) {
    const highest = tenor <= SHORT_END ? FIRST_RISE + RISE_PER_YEAR * (after[0] - tenor) : CROSSING;
    return Math.abs(after[1]) <= highest;
  }
  // A negative curve can rise to zero at its last tenor, as Germany's did in 2019.
  if (before) return Math.abs(before[1]) <= NEAR_ZERO || (isAlone && before[1] < 0);
  return isAlone;
}
