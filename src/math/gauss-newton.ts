import { cholesky } from "./cholesky.js";

/** Residuals at a point, and one row of derivatives for each. */
export interface Linearised {
  readonly residuals: readonly number[];
  readonly jacobian: readonly (readonly number[])[];
}

export interface LeastSquaresMinimum extends Linearised {
  readonly point: readonly number[];
  /** (J′J)⁻¹. */
  readonly inverseNormal: number[][];
}

const MAX_EVALUATIONS = 200;
const STEP_TOLERANCE = 1e-10;
/** Near the minimum, rounding can make a good step look slightly uphill. */
const ROUNDING = 1e-10;

const sumOfSquares = ({ residuals }: Linearised) => residuals.reduce((total, e) => total + e * e, 0);

/** The factored J′J and the step that it gives, or null where it is singular. */
function solveNormalEquations({ residuals, jacobian }: Linearised, size: number) {
  const normal = Array.from({ length: size }, () => new Array<number>(size).fill(0));
  const descent = new Array<number>(size).fill(0);
  jacobian.forEach((row, i) => {
    for (let j = 0; j < size; j++) {
      descent[j] -= row[j] * residuals[i];
      for (let k = 0; k < size; k++) normal[j][k] += row[j] * row[k];
    }
  });
  const factor = cholesky(normal);
  return factor && { factor, step: factor.solve(descent) };
}

/** Minimises a sum of squares by Gauss–Newton, halving any step that goes uphill. Null unless it converges. */
export function gaussNewton(
  linearise: (point: readonly number[]) => Linearised,
  start: readonly number[],
): LeastSquaresMinimum | null {
  let point = start;
  let current = linearise(point);
  let damping = 1;
  for (let evaluations = 1; evaluations < MAX_EVALUATIONS; evaluations++) {
    const solved = solveNormalEquations(current, point.length);
    if (!solved) return null;
    if (solved.step.every((change) => Math.abs(change) < STEP_TOLERANCE)) {
      return { ...current, point, inverseNormal: solved.factor.inverse() };
    }
    const trialPoint = point.map((value, k) => value + damping * solved.step[k]);
    const trial = linearise(trialPoint);
    if (sumOfSquares(trial) <= sumOfSquares(current) * (1 + ROUNDING))
      [point, current, damping] = [trialPoint, trial, 1];
    else damping /= 2;
  }
  return null;
}
