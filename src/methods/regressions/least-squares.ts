import type { Qr } from "../../math/qr.js";
import { dot } from "../../math/vector.js";
import { isUnavailable, type Unavailable } from "../unavailable.js";
import { absorbedBy, chooseErrors } from "./covariance.js";
import { type Design, INTERCEPT } from "./design.js";
import type { Model } from "./model.js";
import { coefficientTable, type Estimates, type GroupCount, tooFewRows } from "./result.js";
import type { NamedGroups, Sample } from "./sample.js";
import { independent, noRegressor, residuals, ROUNDING, transform, type Transformed } from "./transform.js";
import { firstStages, instrument } from "./two-stage.js";

/** The regressors of a least-squares fit. */
export interface Regressors {
  readonly kept: readonly Transformed[];
  readonly dropped: readonly string[];
  /** X̂, which stands in for X where some columns are instrumented. */
  readonly projected?: readonly Transformed[];
  /** Of X̂ where there is one, otherwise of X. */
  readonly qr: Qr;
}

const EXACT = "The regressors explain the outcome exactly, so the standard errors are rounding noise.";

/** Weighted least squares with any fixed effects, in two stages where the formula has instruments. */
export function leastSquares(model: Model, sample: Sample, design: Design): Estimates | Unavailable {
  const n = sample.size;
  const effects = model.fixedEffects.map((effect) => sample.groups(effect));
  const errors = chooseErrors(model, sample, effects);
  if (isUnavailable(errors)) return errors;
  const problem = transform(design, effects, model.weights && sample.numbers(model.weights));
  if (isUnavailable(problem)) return problem;
  const instrumented = model.endogenous.length > 0 ? instrument(problem) : undefined;
  if (isUnavailable(instrumented)) return instrumented;
  const { kept, dropped, qr, projected = kept }: Regressors = instrumented ?? independent(problem.exogenous);
  const constant = noRegressor(kept, dropped);
  if (constant) return constant;

  const { y, totalSquares } = problem;
  const beta = qr.solve(y.short);
  const e = residuals(y.values, kept, beta);
  const ssr = dot(e, e);
  const exact = Math.sqrt(ssr) <= ROUNDING * y.norm;
  const K = kept.length + errors.absorbed;
  const fullK = kept.length + absorbedBy(effects);
  if (n <= K || (n <= fullK && exact)) return tooFewRows(n, fullK);

  const x = projected.map(({ values }) => values);
  const covariance = errors.covariance({ x, e, bread: qr.inverseCrossProduct() }, K);
  const stages = instrumented && firstStages(instrumented, errors, absorbedBy(effects), model.confidence);
  if (isUnavailable(stages)) return stages;
  const coefficients = coefficientTable(kept, beta, covariance, model.confidence);
  return {
    coefficients: coefficients.sort((a, b) => Number(b.term === INTERCEPT) - Number(a.term === INTERCEPT)),
    droppedTerms: dropped,
    parameters: K,
    degreesOfFreedom: covariance.df,
    r2: 1 - ssr / totalSquares,
    withinR2: effects.length > 0 ? 1 - ssr / dot(y.short, y.short) : undefined,
    adjustedR2: n > fullK ? 1 - ((ssr / totalSquares) * (n - 1)) / (n - fullK) : undefined,
    residualStandardError: n > fullK ? Math.sqrt(ssr / (n - fullK)) : undefined,
    fixedEffects: effects.map(countOf),
    clusters: errors.clusters?.map(countOf) ?? [],
    lag: errors.lag,
    firstStages: stages ?? [],
    warnings: [covariance.warning, exact ? EXACT : undefined].filter((warning) => warning !== undefined),
  };
}

function countOf({ name, values }: NamedGroups): GroupCount {
  return { name, groups: values.length };
}
