import { count } from "../../math/format.js";
import { type Likelihood, maximise, type Maximum } from "../../math/newton.js";
import { crossProducts, products } from "../../math/predictor.js";
import { mean } from "../../math/sum.js";
import { combine } from "../../math/vector.js";
import { isUnavailable, unavailable, type Unavailable } from "../unavailable.js";
import {
  basesOf,
  type Design,
  designMatrix,
  type Fitted,
  fitted,
  type Predictor,
  predictorOf,
  widthOf,
} from "./design.js";
import { logDensity, logDensityDerivatives, residualOf, scaleOf } from "./pareto.js";
import type { Exceedances } from "./sample.js";
import type { TailTerms } from "./terms.js";

/** ξ and ν, fitted together on the exceedances. */
export interface Severity extends Fitted {
  readonly xi: Predictor;
  readonly nu: Predictor;
  /** Of the two intercepts, where neither ξ nor ν has a term. */
  readonly interceptCovariance: number;
  /** One for each exceedance, in the sample's order. */
  readonly residuals: Float64Array;
  /** Why the standard errors are null, if they are. */
  readonly irregular: Unavailable | null;
}

interface SeverityDesign {
  readonly xi: Design;
  readonly nu: Design;
}

const EXCEEDANCES_PER_COEFFICIENT = 5;

/** For a shape and a scale with no terms. */
export const FEWEST_EXCEEDANCES = 2 * EXCEEDANCES_PER_COEFFICIENT;
const START_SHAPE = 0.1;
const LOWEST_SHAPE = -0.99;
const LOWEST_REGULAR_SHAPE = -0.5;

const NO_MAXIMUM = unavailable(
  "NO_MAXIMUM",
  "The likelihood of the excesses has no maximum with a shape above −0.99. Try another threshold or fewer terms.",
);
const IRREGULAR_SHAPE = unavailable(
  "IRREGULAR_SHAPE",
  "A fitted shape is −0.5 or less. The estimates stand, but they have no standard errors.",
);

export function fitSeverity(exceedances: Exceedances, terms: Omit<TailTerms, "rho">): Severity | Unavailable {
  const { excesses } = exceedances;
  const design = severityDesign(exceedances, terms);
  if (isUnavailable(design)) return design;
  const maximum = maximiseSeverity(design, excesses);
  if (!maximum) return NO_MAXIMUM;

  const { xi, nu } = shapesAndScales(design, maximum.parameters);
  const regular = xi.every((shape) => shape > LOWEST_REGULAR_SHAPE);
  const split = design.xi.q.length;
  const predictor = (part: Design, from: number, to?: number) => {
    const covariance = maximum.covariance.slice(from, to).map((row) => row.slice(from, to));
    return predictorOf(part, maximum.parameters.slice(from, to), regular ? covariance : null);
  };
  return {
    ...fitted(maximum.logLikelihood, maximum.parameters.length),
    xi: predictor(design.xi, 0, split),
    nu: predictor(design.nu, split),
    interceptCovariance: maximum.covariance[0][split] * design.xi.q[0][0] * design.nu.q[0][0],
    residuals: excesses.map((excess, i) => residualOf(excess, xi[i], scaleOf(xi[i], nu[i]))),
    irregular: regular ? null : IRREGULAR_SHAPE,
  };
}

export function severityDesign(
  { excesses, variables }: Exceedances,
  terms: Omit<TailTerms, "rho">,
): SeverityDesign | Unavailable {
  const bases = { xi: basesOf(terms.xi, variables), nu: basesOf(terms.nu, variables) };
  const coefficients = widthOf(bases.xi) + widthOf(bases.nu);
  const needed = EXCEEDANCES_PER_COEFFICIENT * coefficients;
  if (excesses.length < needed) {
    return unavailable(
      "TOO_FEW_EXCEEDANCES",
      `The threshold leaves ${count(excesses.length, "exceedance")}, and ${coefficients} coefficients need ${needed}. ` +
        "Lower the threshold, use fewer terms or load more rows.",
    );
  }
  const xi = designMatrix(bases.xi, variables, excesses.length, "xi");
  if (isUnavailable(xi)) return xi;
  const nu = designMatrix(bases.nu, variables, excesses.length, "nu");
  return isUnavailable(nu) ? nu : { xi, nu };
}

/** The parameters are those of the orthonormal columns: ξ's, then ν's. */
export function maximiseSeverity(
  design: SeverityDesign,
  excesses: Float64Array,
  start: readonly number[] = constantStart(design, excesses),
): Maximum | null {
  const maximum = maximise(severityLikelihood(design, excesses), start);
  if (!maximum) return null;
  return shapesAndScales(design, maximum.parameters).xi.some((xi) => xi < LOWEST_SHAPE) ? null : maximum;
}

/** ξ and ν of each exceedance. */
function shapesAndScales(design: SeverityDesign, parameters: readonly number[]) {
  const split = design.xi.q.length;
  return { xi: combine(design.xi.q, parameters.slice(0, split)), nu: combine(design.nu.q, parameters.slice(split)) };
}

function constantStart(design: SeverityDesign, excesses: Float64Array): number[] {
  const constant = (part: Design, value: number) => products(part.q, new Float64Array(excesses.length).fill(value));
  return [...constant(design.xi, START_SHAPE), ...constant(design.nu, Math.log(mean(excesses)))];
}

function severityLikelihood(design: SeverityDesign, excesses: Float64Array): Likelihood {
  const [byXi, byNu, xiXi, xiNu, nuNu] = Array.from({ length: 5 }, () => new Float64Array(excesses.length));
  return {
    value(parameters) {
      const { xi, nu } = shapesAndScales(design, parameters);
      let total = 0;
      for (let i = 0; i < excesses.length; i++) total += logDensity(excesses[i], xi[i], nu[i]);
      return total;
    },
    derivatives(parameters) {
      const { xi, nu } = shapesAndScales(design, parameters);
      for (let i = 0; i < excesses.length; i++) {
        const row = logDensityDerivatives(excesses[i], xi[i], nu[i]);
        byXi[i] = row.byXi;
        byNu[i] = row.byNu;
        xiXi[i] = -row.byXiXi;
        xiNu[i] = -row.byXiNu;
        nuNu[i] = -row.byNuNu;
      }
      const mixed = crossProducts(design.xi.q, xiNu, design.nu.q);
      return {
        score: [...products(design.xi.q, byXi), ...products(design.nu.q, byNu)],
        information: [
          ...crossProducts(design.xi.q, xiXi).map((row, j) => [...row, ...mixed[j]]),
          ...crossProducts(design.nu.q, nuNu).map((row, j) => [...mixed.map((other) => other[j]), ...row]),
        ],
      };
    },
  };
}
