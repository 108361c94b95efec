import { condense, Qr } from "../../math/qr.js";
import { quantile } from "../../math/quantile.js";
import { sumBy } from "../../math/sum.js";
import { dot } from "../../math/vector.js";
import { isUnavailable, type Unavailable } from "../unavailable.js";
import type { Design, Regressor } from "./design.js";
import { zip } from "./language/functions.js";
import type { Model } from "./model.js";
import { coefficientTable, type Estimates, tooFewRows } from "./result.js";
import { scaled } from "./symmetric.js";
import { independent, noRegressor, residuals, transform } from "./transform.js";

/** Residuals are clipped at this many scales: 95% efficiency under normal errors (Huber, 1981). */
const CLIP = 1.345;
/** The median of |Z| for a standard normal. */
const NORMAL_MEDIAN = 0.6745;
// The stopping rule is that of R's MASS::rlm. Iterating further would move the last digits away from its results.
const MAX_ITERATIONS = 20;
const TOLERANCE = 1e-4;

/** Huber's M-estimator, by iteratively reweighted least squares from the OLS fit. */
export function huber(model: Model, design: Design): Estimates | Unavailable {
  const problem = transform(design, []);
  if (isUnavailable(problem)) return problem;
  const { qr, kept, dropped } = independent(problem.exogenous);
  const [n, k] = [design.y.length, kept.length];
  const why = n <= k ? tooFewRows(n, k) : noRegressor(kept, dropped);
  if (why) return why;

  const { beta, e, scale, iterations, converged } = reweight(design.y, kept, qr.solve(problem.y.short));
  const limit = CLIP * scale;
  const unclipped = sumBy(e, (residual) => Number(Math.abs(residual) <= limit)) / n;
  const kappa = 1 + (k * (1 - unclipped)) / ((n - 1) * unclipped);
  const clippedSquares = sumBy(e, (residual) => Math.min(Math.abs(residual), limit) ** 2);
  const matrix = scaled(qr.inverseCrossProduct(), ((kappa / unclipped) ** 2 * clippedSquares) / (n - k));
  return {
    coefficients: coefficientTable(kept, beta, { matrix, df: n - k }, model.confidence),
    droppedTerms: dropped,
    parameters: k,
    degreesOfFreedom: n - k,
    huber: { scale, iterations },
    warnings: converged ? [] : [`The Huber fit had not converged after ${MAX_ITERATIONS} iterations.`],
  };
}

function reweight(y: Float64Array, x: readonly Regressor[], start: Float64Array) {
  let [beta, e] = [start, residuals(y, x, start)];
  let [scale, iterations, converged] = [0, 0, false];
  while (!converged && iterations < MAX_ITERATIONS) {
    scale = quantile(e.map(Math.abs).sort(), 0.5) / NORMAL_MEDIAN;
    if (scale === 0) return { beta, e, scale, iterations, converged: true };
    const roots = e.map((residual) => Math.sqrt(Math.min(1, (CLIP * scale) / Math.abs(residual))));
    const short = condense([...x.map(({ values }) => values), y].map((column) => zip(column, roots, (a, b) => a * b)));
    // The columns are known to be independent, and no weight is zero, so none may be dropped now.
    beta = new Qr(short.slice(0, -1), new Float64Array(x.length)).solve(short[x.length]);
    const next = residuals(y, x, beta);
    const change = zip(next, e, (a, b) => a - b);
    converged = Math.sqrt(dot(change, change) / dot(e, e)) <= TOLERANCE;
    e = next;
    iterations++;
  }
  return { beta, e, scale, iterations, converged };
}
