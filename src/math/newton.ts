import { cholesky } from "./cholesky.js";

export interface Likelihood {
  /** The log-likelihood; −∞ where the parameters are impossible. */
  value(parameters: readonly number[]): number;
  /** Its gradient, and the symmetric negative of its Hessian. */
  derivatives(parameters: readonly number[]): { score: number[]; information: number[][] };
}

export interface Maximum {
  readonly parameters: readonly number[];
  readonly logLikelihood: number;
  /** The inverse of the observed information. */
  readonly covariance: readonly (readonly number[])[];
}

const MAX_STEPS = 200;
const MAX_HALVINGS = 40;
const FIRST_DAMPING = 1e-3;
const TOLERANCE = 1e-8;

/** Maximum likelihood by Newton's method, with damping and step halving. Null unless it ends at a strict maximum. */
export function maximise(likelihood: Likelihood, start: readonly number[]): Maximum | null {
  let point: Point | null = { parameters: start, value: likelihood.value(start) };
  for (let i = 0; point && Number.isFinite(point.value) && i < MAX_STEPS; i++) {
    const { score, information } = likelihood.derivatives(point.parameters);
    const newton = dampedStep(score, information);
    if (!newton) return null;
    const gain = newton.step.reduce((total, change, j) => total + change * score[j], 0);
    if (!newton.damped && gain < TOLERANCE) return maximumAt(likelihood, moved(point.parameters, newton.step, 1));
    point = climb(likelihood, point, newton.step);
  }
  return null;
}

interface Point {
  readonly parameters: readonly number[];
  readonly value: number;
}

function moved(parameters: readonly number[], step: readonly number[], length: number): number[] {
  return parameters.map((parameter, j) => parameter + length * step[j]);
}

function dampedStep(score: number[], information: number[][]): { step: number[]; damped: boolean } | null {
  if (!information.every((row) => row.every(Number.isFinite))) return null;
  for (let damping = 0; damping < Infinity; damping = damping === 0 ? FIRST_DAMPING : 10 * damping) {
    const factor = cholesky(information.map((row, j) => row.with(j, row[j] + damping)));
    if (factor) return { step: factor.solve(score), damped: damping > 0 };
  }
  return null;
}

function climb(likelihood: Likelihood, from: Point, step: readonly number[]): Point | null {
  for (let halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
    const parameters = moved(from.parameters, step, 2 ** -halvings);
    const value = likelihood.value(parameters);
    if (value >= from.value) return { parameters, value };
  }
  return null;
}

function maximumAt(likelihood: Likelihood, parameters: readonly number[]): Maximum | null {
  const logLikelihood = likelihood.value(parameters);
  if (!Number.isFinite(logLikelihood)) return null;
  const factor = cholesky(likelihood.derivatives(parameters).information);
  return factor && { parameters, logLikelihood, covariance: factor.inverse() };
}
