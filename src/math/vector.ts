/** Σ a·b over the entries from `start` on. */
export function dot(a: Float64Array, b: Float64Array, start = 0): number {
  let total = 0;
  for (let i = start; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Adds `factor`·x to `target` in place, over the entries from `start` on. */
export function addScaled(target: Float64Array, factor: number, x: Float64Array, start = 0): void {
  for (let i = start; i < target.length; i++) target[i] += factor * x[i];
}

/** Σ factor·column, for at least one column. */
export function combine(columns: readonly Float64Array[], factors: ArrayLike<number>): Float64Array {
  const total = new Float64Array(columns[0].length);
  columns.forEach((column, j) => addScaled(total, factors[j], column));
  return total;
}
