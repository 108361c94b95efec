// Results differ from R's on purpose in these ways:
// - With instruments, both R² use the residuals of the actual regressors, as Stata's do, and can be negative.
// - The classical first-stage F counts every fixed effect in its degrees of freedom, whatever the errors.
// - Every fixed effect is tested for nesting. fixest skips the others when each cluster variable is itself an effect.
// - `x * i(g)` leaves out the slope of the lowest value, where fixest drops the highest as collinear.
// - Huber fits have p-values, from Student's t on n − k degrees of freedom.
import { defineTask } from "../../runtime/task.js";
import { isUnavailable, type Unavailable, unavailable } from "../unavailable.js";
import { buildDesign } from "./design.js";
import { describeDropped, type DroppedRows } from "./dropped-rows.js";
import { huber } from "./huber.js";
import { leastSquares } from "./least-squares.js";
import { type Model, parseModel } from "./model.js";
import { randomEffects } from "./random-effects.js";
import type { Estimates, FailedFit, Fit } from "./result.js";
import { Sample } from "./sample.js";
import type { Specification } from "./specification.js";
import type { Table } from "./table.js";

export { INTERCEPT } from "./design.js";
export { quoteName, quoteString } from "./language/tokens.js";
export { LIMITS } from "./limits.js";
export { parseModel } from "./model.js";
export type { Coefficient, FailedFit, Fit } from "./result.js";
export type { Estimator, Specification, Vcov } from "./specification.js";
export { type Cell, type Column, columnOf, type Factor, factorOf, type Table, tableOf } from "./table.js";

export const REGRESSION_VERSION = "1";

/**
 * Fits a regression to any table of columns, as R's fixest, plm and MASS would. A wrong specification is a `Refusal`;
 * rows that allow no fit give a reason, with the counts of the rows dropped.
 * @example
 * regress(table, { formula: "log(y) ~ l(x) | insurer + year", cluster: ["insurer"] })
 */
export function regress(table: Table, specification: Specification): Fit | FailedFit {
  const model = parseModel(specification);
  const sample = new Sample(table, model);
  const result = estimate(model, sample);
  const rows = { observations: sample.size, droppedRows: sample.dropped };
  const warnings = [...sample.warnings, ...(isUnavailable(result) ? [] : result.warnings)];
  return { ...describeModel(model), ...rows, ...result, warnings };
}

export function describeModel({ specification, outcome, estimator, vcov, confidence }: Model) {
  return { specification, outcome: outcome.text, estimator, vcov, confidence };
}

export const regressTask = defineTask(
  import.meta.url,
  "regressTask",
  (input: { table: Table; specification: Specification }) => regress(input.table, input.specification),
);

/** The table's units that have a row in the sample. */
export const sampleUnitsTask = defineTask(
  import.meta.url,
  "sampleUnitsTask",
  (input: { table: Table; specification: Specification }) =>
    new Sample(input.table, parseModel(input.specification)).units(),
);

function estimate(model: Model, sample: Sample): Estimates | Unavailable {
  if (sample.unavailable) return sample.unavailable;
  if (sample.size < 2) return nothingLeft(sample.size, sample.dropped);
  const design = buildDesign(model, sample);
  if (isUnavailable(design)) return design;
  switch (model.estimator) {
    case "OLS":
      return leastSquares(model, sample, design);
    case "HUBER":
      return huber(model, design);
    case "RANDOM_EFFECTS":
      return randomEffects(model, sample, design);
  }
}

function nothingLeft(rows: number, dropped: DroppedRows): Unavailable {
  const start = rows === 0 ? "No row is left to fit." : "Only one row is left to fit.";
  const causes = describeDropped(dropped);
  return unavailable(rows === 0 ? "EMPTY_SAMPLE" : "TOO_FEW", causes ? `${start} Rows dropped: ${causes}.` : start);
}
