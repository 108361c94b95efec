import { type Likelihood, maximise } from "../../math/newton.js";
import { crossProducts, products } from "../../math/predictor.js";
import { combine } from "../../math/vector.js";
import { isUnavailable, unavailable, type Unavailable } from "../unavailable.js";
import { basesOf, type Coefficient, designMatrix, type Fitted, fitted, type Predictor, predictorOf } from "./design.js";
import type { TailSample } from "./sample.js";
import type { Term } from "./terms.js";

/** The logistic regression of exceeding the threshold. */
export interface Frequency extends Fitted {
  readonly predictor: Predictor;
  /** For each row of the sample. */
  readonly rho: Float64Array;
  /** The standard error of each row's logit ρ. Infinite where every row exceeds the threshold. */
  readonly logitErrors: Float64Array;
}

const MIN_ROWS_BELOW = 10;
const MAX_LOGIT = 15;

export function logistic(logit: number): number {
  return 1 / (1 + Math.exp(-logit));
}

/** With hardly any rows at or below the threshold there is nothing for terms to explain. */
export function allowsTerms(sample: TailSample, threshold: number): boolean {
  return sample.values.filter((value) => value <= threshold).length >= MIN_ROWS_BELOW;
}

export function fitFrequency(sample: TailSample, threshold: number, terms: readonly Term[]): Frequency | Unavailable {
  const exceeds = Float64Array.from(sample.values, (value) => (value > threshold ? 1 : 0));
  if (terms.length === 0 || !allowsTerms(sample, threshold)) return constantFrequency(exceeds);
  const design = designMatrix(basesOf(terms, sample.variables), sample.variables, exceeds.length, "rho");
  if (isUnavailable(design)) return design;

  const start = design.q.map(() => 0);
  const maximum = maximise(logisticLikelihood(design.q, exceeds), start);
  if (!maximum) return unavailable("NO_MAXIMUM", "The likelihood of rho has no maximum. Give rho fewer terms.");
  const logits = combine(design.q, maximum.parameters);
  if (logits.some((logit) => Math.abs(logit) > MAX_LOGIT)) {
    return unavailable(
      "SEPARATION",
      "The terms of rho predict perfectly whether some rows exceed the threshold. Give rho fewer terms.",
    );
  }
  const byCovariance = maximum.covariance.map((row) => combine(design.q, row));
  return {
    ...fitted(maximum.logLikelihood, start.length),
    predictor: predictorOf(design, maximum.parameters, maximum.covariance),
    rho: logits.map(logistic),
    logitErrors: logits.map((_, i) => Math.sqrt(design.q.reduce((v, q, j) => v + q[i] * byCovariance[j][i], 0))),
  };
}

/** The closed form, ρ = n ÷ N, which holds even where every row exceeds. */
function constantFrequency(exceeds: Float64Array): Frequency {
  const above = exceeds.reduce((total, one) => total + one, 0);
  const below = exceeds.length - above;
  const term = (rows: number) => (rows === 0 ? 0 : rows * Math.log(rows / exceeds.length));
  const standardError = Math.sqrt(1 / above + 1 / below);
  const intercept: Coefficient = { term: "intercept", estimate: Math.log(above / below), standardError };
  return {
    ...fitted(term(above) + term(below), 1),
    predictor: { bases: [], coefficients: Number.isFinite(standardError) ? [intercept] : [] },
    rho: exceeds.map(() => above / exceeds.length),
    logitErrors: exceeds.map(() => standardError),
  };
}

function logisticLikelihood(columns: readonly Float64Array[], exceeds: Float64Array): Likelihood {
  const logOnePlusExp = (x: number) => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
  return {
    value: (parameters) =>
      combine(columns, parameters).reduce((total, logit, i) => total + exceeds[i] * logit - logOnePlusExp(logit), 0),
    derivatives(parameters) {
      const rho = combine(columns, parameters).map(logistic);
      const errors = rho.map((p, i) => exceeds[i] - p);
      const variances = rho.map((p) => p * (1 - p));
      return { score: products(columns, errors), information: crossProducts(columns, variances) };
    },
  };
}
