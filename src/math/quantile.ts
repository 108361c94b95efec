export function ascending(values: ArrayLike<number>): Float64Array {
  return Float64Array.from(values).sort();
}

/**
 * The quantile of at least one ascending value, linear at rank (n − 1)·p: R's type 7.
 * @example
 * quantile([10, 20, 30, 40], 0.5) // 25
 */
export function quantile(sorted: ArrayLike<number>, p: number): number {
  // Rounded, so that a rank such as 0.7 × 10 lands on its value and not just beside it.
  const rank = Math.round((sorted.length - 1) * p * 1e9) / 1e9;
  const below = Math.floor(rank);
  return rank === below ? sorted[below] : sorted[below] + (rank - below) * (sorted[below + 1] - sorted[below]);
}
