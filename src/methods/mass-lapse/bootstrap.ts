import { groupBy } from "../../math/group.js";
import { products } from "../../math/predictor.js";
import { Random } from "../../math/random.js";
import { combine } from "../../math/vector.js";
import { isUnavailable } from "../unavailable.js";
import { predict } from "./design.js";
import { excessOf, scaleOf } from "./pareto.js";
import { cellsOf, decilesOf, type Exceedances, exceedancesOf, type TailSample } from "./sample.js";
import { maximiseSeverity, severityDesign } from "./severity.js";
import { type TailModel, termsOf } from "./tail-model.js";

/** The coefficients of one refit of the severity. */
export interface Replicate {
  readonly xi: Float64Array;
  readonly nu: Float64Array;
}

/** Exceedances share a stratum when they agree in these variables, and in the deciles of those. */
export interface StrataSpec {
  readonly byValue: readonly string[];
  readonly byDecile: readonly string[];
}

export const POOLED: StrataSpec = { byValue: [], byDecile: [] };

/** The members of each stratum, by position among the exceedances. */
export function strataOf({ rows, variables }: Exceedances, spec: StrataSpec): number[][] {
  const keys = [
    ...spec.byValue.map((name) => cellsOf(variables, name)),
    ...spec.byDecile.map((name) => decilesOf(cellsOf(variables, name))),
  ];
  return [...groupBy(rows.keys(), (i) => JSON.stringify(keys.map((key) => key[i]))).values()];
}

/** Gives a function that refits the severity when the exceedances have other residuals; null where the refit fails. */
export function refitter(model: TailModel, exceedances: Exceedances): (residuals: Float64Array) => Replicate | null {
  const design = severityDesign(exceedances, termsOf(model));
  if (isUnavailable(design)) throw new Error("The model was not fitted to these exceedances.");
  const rows = { values: [...exceedances.excesses], variables: exceedances.variables };
  const xi = predict(model.severity.xi, rows);
  const nu = predict(model.severity.nu, rows);
  // The new excesses are drawn from the fitted model, so it is a possible start, and a near one.
  const start = [...products(design.xi.q, xi), ...products(design.nu.q, nu)];
  const split = design.xi.q.length;

  return (residuals) => {
    const excesses = residuals.map((residual, i) => excessOf(residual, xi[i], scaleOf(xi[i], nu[i])));
    const maximum = maximiseSeverity(design, excesses, start);
    if (!maximum) return null;
    return {
      xi: combine(design.xi.rInverse, maximum.parameters.slice(0, split)),
      nu: combine(design.nu.rInverse, maximum.parameters.slice(split)),
    };
  };
}

export interface Draws {
  readonly strata: StrataSpec;
  readonly seed: number;
  /** Draw number i has random stream i, so any split of the draws gives the same replicates. */
  readonly first: number;
  readonly count: number;
}

/** The residual bootstrap, with the threshold and ρ held fixed. Failed refits are left out. */
export function drawReplicates(sample: TailSample, model: TailModel, draws: Draws): Replicate[] {
  const exceedances = exceedancesOf(sample, model.threshold);
  const strata = strataOf(exceedances, draws.strata);
  const refit = refitter(model, exceedances);
  const { residuals } = model.severity;
  const drawn = new Float64Array(residuals.length);

  return Array.from({ length: draws.count }, (_, i) => {
    const random = new Random(draws.seed, draws.first + i);
    for (const members of strata) for (const member of members) drawn[member] = residuals[random.pick(members)];
    return refit(drawn);
  }).filter((replicate) => replicate !== null);
}
