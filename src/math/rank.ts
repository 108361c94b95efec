/** How many of the ascending values are below `x`, and how many are at most `x`. */
export function placeAmong(sorted: ArrayLike<number>, x: number): { below: number; atMost: number } {
  return { below: countWhile(sorted, (value) => value < x), atMost: countWhile(sorted, (value) => value <= x) };
}

/**
 * The rank of one of the ascending values, 1 for the lowest. Ties share the mean of their ranks, as in R.
 * @example
 * midRank([10, 20, 20, 30], 20) // 2.5
 */
export function midRank(sorted: ArrayLike<number>, x: number): number {
  const { below, atMost } = placeAmong(sorted, x);
  return (below + 1 + atMost) / 2;
}

function countWhile(sorted: ArrayLike<number>, holds: (value: number) => boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(sorted[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
