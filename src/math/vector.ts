/** Σ a·b over the entries from `start` on. */
export function dot(a: Float64Array, b: Float64Array, start = 0): number {
  // Two running sums do not wait for each other, which nearly doubles the speed.
  let even = 0;
  let odd = 0;
  let i = start;
  for (const last = a.length - 1; i < last; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd + (i < a.length ? a[i] * b[i] : 0);
}

/** Adds `factor`·x to `target` in place, over the entries from `start` on. */
export function addScaled(target: Float64Array, factor: number, x: Float64Array, start = 0): void {
  let i = start;
  for (const last = target.length - 3; i < last; i += 4) {
    target[i] += factor * x[i];
    target[i + 1] += factor * x[i + 1];
    target[i + 2] += factor * x[i + 2];
    target[i + 3] += factor * x[i + 3];
  }
  for (; i < target.length; i++) target[i] += factor * x[i];
}

/** Σ factor·column, for at least one column. */
export function combine(columns: readonly Float64Array[], factors: ArrayLike<number>): Float64Array {
  const total = new Float64Array(columns[0].length);
  columns.forEach((column, j) => addScaled(total, factors[j], column));
  return total;
}
