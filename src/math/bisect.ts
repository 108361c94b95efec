/**
 * A root of `f` in [low, high], or null where `f` has the same sign at both ends.
 * @example
 * bisect((x) => x * x - 4, 0, 5) // 2
 */
export function bisect(f: (x: number) => number, low: number, high: number, tolerance = 1e-13): number | null {
  const atLow = Math.sign(f(low));
  const atHigh = Math.sign(f(high));
  if (atLow === 0) return low;
  if (atHigh === 0) return high;
  if (atLow !== -atHigh) return null;
  for (;;) {
    const middle = (low + high) / 2;
    if (high - low <= tolerance || middle === low || middle === high) return middle;
    if (Math.sign(f(middle)) === atLow) low = middle;
    else high = middle;
  }
}
