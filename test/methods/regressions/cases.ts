import { expect } from "vitest";
import { type Fit, regress, type Specification, type Table, tableOf } from "../../../src/methods/regressions/index.js";
import { isUnavailable } from "../../../src/methods/unavailable.js";
import { expectClose } from "../../support/close.js";
import { csvRows } from "../../support/fixtures.js";

/** A result of R's, as the fixtures hold it. */
export type Case = ReturnType<typeof JSON.parse>;

export function csvTable(path: string): Table {
  const rows = csvRows(path);
  const cell = (text: string) => (text === "" ? null : Number.isNaN(Number(text)) ? text : Number(text));
  const names = Object.keys(rows[0]);
  const cells = Object.fromEntries(names.map((name) => [name, (row: (typeof rows)[0]) => cell(row[name])]));
  return tableOf(rows, cells, names.includes("insurer_id") ? { unit: "insurer_id", time: "year" } : {});
}

export function fitted(table: Table, specification: Specification): Fit {
  const fit = regress(table, specification);
  if (isUnavailable(fit)) throw new Error(fit.message);
  return fit;
}

export const specificationOf = (reference: Case): Specification => ({
  formula: reference.formula,
  estimator: reference.estimator === "2SLS" ? "OLS" : reference.estimator,
  weights: reference.weights ?? undefined,
  vcov: reference.vcov.toUpperCase(),
  cluster: reference.cluster,
  lag: reference.lag ?? undefined,
});

function expectSame(actual: unknown, expected: number | null | undefined, label: string) {
  if (expected === null) expect(actual ?? null, label).toBeNull();
  else if (expected !== undefined) expectClose(actual, expected, 1e-6, label);
}

function expectPValue(actual: number | null | undefined, expected: number, label: string) {
  if (expected < 1e-12) expect(actual, label).toBeLessThan(1e-12);
  else expectSame(actual, expected, label);
}

/** Checks every figure that the case holds. */
export function expectAsInR(fit: Fit, reference: Case) {
  const terms = Object.keys(reference.coefficients);
  expect(fit.coefficients.map(({ term }) => term.replaceAll(" ", ""))).toEqual(
    terms.map((term) => term.replaceAll(" ", "")),
  );
  for (const [j, term] of terms.entries()) {
    const { estimate, standardError, pValue, lower } = fit.coefficients[j];
    expectSame(estimate, reference.coefficients[term], term);
    expectSame(standardError, reference.standard_errors[term], `error of ${term}`);
    expectPValue(pValue, reference.p_values[term], `p of ${term}`);
    expectSame(lower, reference.lower?.[term], `interval of ${term}`);
  }
  const { missing, zero_weight: zeroWeight, singleton } = reference.dropped_rows;
  expect(fit.droppedRows).toMatchObject({ missing, zeroWeight, singleton });
  expect(fit.droppedTerms).toEqual(reference.dropped_terms);
  expectSame(fit.observations, reference.n, "n");
  expectSame(fit.degreesOfFreedom, reference.df, "df");
  expectSame(fit.parameters, reference.k, "K");
  expectSame(fit.r2, reference.r2, "R²");
  expectSame(fit.adjustedR2, reference.adjusted_r2, "adjusted R²");
  expectSame(fit.withinR2, reference.within_r2, "within R²");
  expectSame(fit.huber?.scale, reference.scale, "scale");
  expectSame(fit.huber?.iterations, reference.iterations, "iterations");
  expectSame(fit.randomEffects?.idiosyncraticVariance, reference.variance?.idiosyncratic, "σ²e");
  expectSame(fit.randomEffects?.insurerVariance, reference.variance?.insurer, "σ²u");
  expectSame(fit.randomEffects?.hausman?.statistic, reference.hausman?.statistic, "Hausman");
  if (reference.hausman) expectPValue(fit.randomEffects?.hausman?.pValue, reference.hausman.p_value, "Hausman p");
  const stages = fit.firstStages ?? [];
  expect(stages.map(({ endogenous }) => endogenous)).toEqual(Object.keys(reference.first_stage ?? {}));
  for (const stage of stages) {
    const { f, df1, df2, wald_f } = reference.first_stage[stage.endogenous];
    expect(stage).toMatchObject({ df1, df2 });
    expectSame(stage.f, f, "first-stage F");
    expectSame(stage.waldF, wald_f, "first-stage Wald F");
  }
}
