/** The index of the last ascending item that is at most `x`, or −1. */
export function lastAtMost<T extends number | string>(sorted: ArrayLike<T>, x: T): number {
  let low = -1;
  let high = sorted.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * Linear between ascending `xs`, flat outside them.
 * @example
 * interpolate([1, 3], [10, 20], 2) // 15
 */
export function interpolate(xs: ArrayLike<number>, ys: ArrayLike<number>, x: number): number {
  const i = lastAtMost(xs, x);
  if (i < 0) return ys[0];
  if (i === xs.length - 1) return ys[i];
  return ys[i] + ((x - xs[i]) / (xs[i + 1] - xs[i])) * (ys[i + 1] - ys[i]);
}
