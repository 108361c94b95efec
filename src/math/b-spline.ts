/**
 * Every B-spline of a degree on ascending knots, at an `x` between the first knot and the last (Cox–de Boor).
 * @example
 * bSplines([0, 0, 4, 4], 1, 1) // [0.75, 0.25]
 */
export function bSplines(knots: readonly number[], degree: number, x: number): number[] {
  // The last knot belongs to the last span that has any width.
  const span = knots.findLastIndex((knot) => knot <= x && knot < knots[knots.length - 1]);
  let values: number[] = knots.slice(1).map((_, i) => (i === span ? 1 : 0));
  for (let d = 1; d <= degree; d++) {
    const lower = values;
    const rise = (i: number) => (knots[i + d] > knots[i] ? (x - knots[i]) / (knots[i + d] - knots[i]) : 0);
    values = lower.slice(1).map((next, i) => rise(i) * lower[i] + (1 - rise(i + 1)) * next);
  }
  return values;
}

/**
 * The integral of every B-spline from the first knot to `x`: a tail sum of the splines of the next degree.
 * @example
 * bSplineIntegrals([0, 0, 4, 4], 1, 4) // [2, 2]
 */
export function bSplineIntegrals(knots: readonly number[], degree: number, x: number): number[] {
  const higher = bSplines([knots[0], ...knots, knots[knots.length - 1]], degree + 1, x);
  const integrals = new Array<number>(higher.length - 1);
  let tail = 0;
  for (let i = integrals.length - 1; i >= 0; i--) {
    tail += higher[i + 1];
    integrals[i] = (tail * (knots[i + degree + 1] - knots[i])) / (degree + 1);
  }
  return integrals;
}
