import { chiSquareUpperTail } from "../../math/distributions.js";
import { condense } from "../../math/qr.js";
import { mean, sumBy } from "../../math/sum.js";
import { dot } from "../../math/vector.js";
import { isUnavailable, type Unavailable, unavailable } from "../unavailable.js";
import { unitsOf } from "./covariance.js";
import type { Design } from "./design.js";
import { type Groups, groupSizes, groupSums, subtractByGroup } from "./groups.js";
import { zip } from "./language/functions.js";
import type { Model } from "./model.js";
import { coefficientTable, type Estimates, tooFewRows } from "./result.js";
import type { Sample } from "./sample.js";
import { inverseForm, scaled, submatrix } from "./symmetric.js";
import { independent, noRegressor, residuals, ROUNDING, transform, type Transformed } from "./transform.js";

/** Random effects by unit, with the variances of Swamy and Arora (1972) and the test of Hausman (1978). */
export function randomEffects(model: Model, sample: Sample, design: Design): Estimates | Unavailable {
  const problem = transform(design, []);
  if (isUnavailable(problem)) return problem;
  const { kept, dropped } = independent(problem.exogenous);
  const constant = noRegressor(kept, dropped);
  if (constant) return constant;
  const units = unitsOf(sample, "Use OLS.");
  const sizes = groupSizes(units);
  const [n, N] = [sample.size, sizes.length];
  const panel = new GroupMeans(units, sizes, [...kept, problem.y]);

  const within = panel.fitLessMeans(sizes.map(() => 1));
  if (n <= N + within.kept.length) return tooFewRows(n, N + within.kept.length);
  if (Math.sqrt(within.ssr) <= ROUNDING * problem.y.norm) {
    return unavailable("NO_VARIATION", `Nothing is left to explain within each ${units.name}. Use OLS.`);
  }
  const idiosyncraticVariance = within.ssr / (n - N - within.kept.length);

  const between = panel.fitMeans();
  if (N <= between.kept.length) {
    const message = `Random effects need more groups of ${units.name} than ${between.kept.length}; there are ${N}.`;
    return unavailable("TOO_FEW", message);
  }
  // tr[(Z̄′Z̄)⁻¹ Σ T² z̄z̄′] is the sum of each unit's leverage times its rows.
  const trace = sumBy(between.qr.rInverse(), (column) => {
    const q = residuals(new Float64Array(N), between.kept, column);
    return sumBy(sizes.keys(), (unit) => sizes[unit] * q[unit] ** 2);
  });
  const excess = between.ssr - (N - between.kept.length) * idiosyncraticVariance;
  const insurerVariance = Math.max(0, excess / (n - trace));

  const theta = sizes.map((rows) => 1 - 1 / Math.sqrt(1 + (rows * insurerVariance) / idiosyncraticVariance));
  const random = panel.fitLessMeans(theta);
  const matrix = scaled(random.qr.inverseCrossProduct(), random.ssr / (n - random.kept.length));
  const fitted = zip(random.y, residuals(random.y, random.kept, random.beta), (y, e) => y - e);

  const shared = within.kept.map(({ name }) => random.kept.findIndex((column) => column.name === name));
  const withinMatrix = scaled(within.qr.inverseCrossProduct(), idiosyncraticVariance);
  const hausman = shared.includes(-1)
    ? null
    : hausmanTest(
        within.beta.map((beta, j) => beta - random.beta[shared[j]]),
        submatrix(matrix, shared).map((row, i) => zip(withinMatrix[i], row, (a, b) => a - b)),
      );
  return {
    coefficients: coefficientTable(random.kept, random.beta, { matrix }, model.confidence),
    droppedTerms: [...dropped, ...random.dropped],
    parameters: random.kept.length,
    r2: random.kept.length > 1 ? squaredCorrelation(random.y, fitted) : 0,
    randomEffects: { groups: N, idiosyncraticVariance, insurerVariance, hausman },
    warnings: excess > 0 ? [] : [`The variance between groups of ${units.name} is zero, so this is the OLS fit.`],
  };
}

/** Least squares among columns, of which the last is the outcome, after some use of their group means. */
class GroupMeans {
  private readonly means: Float64Array[];

  constructor(
    private readonly units: Groups,
    private readonly sizes: Float64Array,
    private readonly columns: readonly Transformed[],
  ) {
    this.means = columns.map(({ values }) => zip(groupSums(units, values), sizes, (total, rows) => total / rows));
  }

  /** On x − θ·x̄, with one θ for each unit. */
  fitLessMeans(theta: Float64Array) {
    return this.fit((values, means) => {
      const rest = values.slice();
      const shares = zip(means, theta, (a, b) => a * b);
      subtractByGroup(rest, this.units, shares);
      return rest;
    });
  }

  /** On x̄. One row for each unit, times √T, stands for its T equal rows. */
  fitMeans() {
    return this.fit((_, means) => zip(means, this.sizes, (value, rows) => value * Math.sqrt(rows)));
  }

  private fit(change: (values: Float64Array, means: Float64Array) => Float64Array) {
    const tall = this.columns.map(({ values }, j) => change(values, this.means[j]));
    const shorts = condense(tall);
    const columns = this.columns.map((column, j) => ({ ...column, values: tall[j], short: shorts[j] }));
    const [y] = columns.splice(-1);
    const { qr, kept, dropped } = independent(columns);
    return { qr, kept, dropped, y: y.values, beta: qr.solve(y.short), ssr: qr.residualSquares(y.short) };
  }
}

function hausmanTest(difference: Float64Array, covariance: Float64Array[]) {
  const df = difference.length;
  const form = df > 0 ? inverseForm(difference, covariance) : null;
  if (form === null || Number.isNaN(form)) return null;
  return { statistic: Math.abs(form), df, pValue: chiSquareUpperTail(Math.abs(form), df) };
}

function squaredCorrelation(a: Float64Array, b: Float64Array): number {
  const [x, y] = [a, b].map((values) => {
    const centre = mean(values);
    return values.map((value) => value - centre);
  });
  // Divided first, since a product of two sums of squares can overflow.
  return (dot(x, y) / dot(x, x)) * (dot(x, y) / dot(y, y));
}
