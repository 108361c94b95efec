import { lastAtMost } from "../../math/interpolate.js";

export const KEY_TENORS: readonly number[] = [1, 2, 5, 10, 20, 30];

/**
 * Adds `amount`, due in `years`, to `buckets` (one per key tenor): split linearly between the two nearest keys,
 * or whole to the first or last key outside them.
 */
export function addToKeyRates(buckets: Float64Array | number[], years: number, amount: number): void {
  const below = lastAtMost(KEY_TENORS, years);
  if (below < 0 || below === KEY_TENORS.length - 1) {
    buckets[Math.max(below, 0)] += amount;
    return;
  }
  const upperShare = (years - KEY_TENORS[below]) / (KEY_TENORS[below + 1] - KEY_TENORS[below]);
  buckets[below] += amount * (1 - upperShare);
  buckets[below + 1] += amount * upperShare;
}
