import { Refusal } from "../../runtime/refusal.js";
import { bindArguments } from "./language/arguments.js";
import { functionOf } from "./language/evaluate.js";
import { type Formula, type Grouping, parseClusters, parseFormula } from "./language/formula.js";
import { type Expression, parseExpression } from "./language/syntax.js";
import type { Place } from "./language/tokens.js";
import { type YearlyValue, yearlyValue } from "./language/yearly.js";
import type { Estimator, Specification, Vcov } from "./specification.js";

/** A specification that has been read and checked. */
export interface Model extends Formula {
  readonly specification: Specification;
  readonly estimator: Estimator;
  readonly weights?: Expression;
  readonly where?: Expression;
  readonly vcov: Vcov;
  readonly clusters: readonly Grouping[];
  readonly lag?: number;
  readonly confidence: number;
  /** Those that the model uses, in order. */
  readonly definitions: readonly (readonly [string, Expression])[];
  /** The columns that the table must have. */
  readonly variables: readonly Variable[];
}

export interface Variable {
  readonly name: string;
  readonly place: Place;
  readonly yearly?: YearlyValue;
}

export function parseModel(specification: Specification): Model {
  const { estimator = "OLS", cluster = [], lag, confidence = 0.95 } = specification;
  const optional = (label: string, text?: string) => (text?.trim() ? parseExpression({ label, text }) : undefined);
  const model = {
    ...parseFormula(specification.formula),
    specification,
    estimator,
    weights: optional("the weights", specification.weights),
    where: optional("the filter", specification.where),
    vcov: specification.vcov ?? (cluster.length > 0 ? "CLUSTER" : "IID"),
    clusters: cluster.flatMap(parseClusters),
    lag,
    confidence,
  };
  checkOptions(model);
  const expressions = [...expressionsOf(model), ...(model.where ? [model.where] : [])];
  return { ...model, ...resolveNames(expressions, specification.define ?? {}) };
}

type Options = Omit<Model, "definitions" | "variables">;

/** An option that would have no effect is refused, so that nobody believes it had one. */
function checkOptions(model: Options): void {
  const { estimator, vcov, lag, confidence } = model;
  if (model.clusters.length > 2) throw new Refusal("Errors can be clustered in one or two ways, not more.");
  if (model.clusters.length > 0 && vcov !== "CLUSTER") throw new Refusal(`cluster does not apply to ${vcov} errors.`);
  if (lag !== undefined && !isSerial(vcov)) throw new Refusal("lag needs NEWEY_WEST or DRISCOLL_KRAAY errors.");
  if (lag !== undefined && !(Number.isInteger(lag) && lag >= 0)) {
    throw new Refusal(`lag must be a whole number from 0 up, not ${lag}.`);
  }
  if (!(confidence > 0 && confidence < 1)) {
    throw new Refusal(`confidence must be a fraction between 0 and 1, such as 0.95, not ${confidence}.`);
  }
  if (estimator === "OLS") return;
  const unsupported = [
    model.weights && "weights",
    model.fixedEffects.length > 0 && "fixed effects",
    model.endogenous.length > 0 && "instruments",
    vcov !== "IID" && `${vcov} errors`,
  ].filter(Boolean);
  if (unsupported.length > 0) throw new Refusal(`${estimator} takes no ${unsupported.join(" and no ")}; OLS does.`);
}

/** Whether the errors allow for correlation over time. */
export function isSerial(vcov: Vcov): boolean {
  return vcov === "NEWEY_WEST" || vcov === "DRISCOLL_KRAAY";
}

/** Everything that a row must have a value for. */
export function expressionsOf(model: Options): Expression[] {
  const parts = [...model.terms, ...model.endogenous, ...model.instruments].flat();
  return [
    model.outcome,
    ...parts.flatMap((part) => [part.variable, part.dummies?.times]),
    ...[...model.fixedEffects, ...model.clusters].flatMap((grouping) => grouping.keys),
    model.weights,
  ].filter((expression) => expression !== undefined);
}

/** Works back through the definitions to the columns beneath them. */
function resolveNames(expressions: Expression[], define: Readonly<Record<string, string>>) {
  const variables = new Map<string, Variable>();
  const add = (expression: Expression) => {
    for (const variable of variablesIn(expression))
      if (!variables.has(variable.name)) variables.set(variable.name, variable);
  };
  new Set(expressions).forEach(add);
  const definitions: [string, Expression][] = [];
  for (const [name, text] of Object.entries(define).reverse()) {
    if (!variables.delete(name)) continue;
    const expression = parseExpression({ label: `the definition of ${name}`, text });
    definitions.unshift([name, expression]);
    add(expression);
  }
  return { definitions, variables: [...variables.values()] };
}

function variablesIn(expression: Expression): Variable[] {
  switch (expression.kind) {
    case "number":
    case "string":
      return [];
    case "name":
      return [{ name: expression.name, place: expression.place }];
    case "parentheses":
    case "prefix":
      return variablesIn(expression.inner);
    case "binary":
      return [expression.left, ...(expression.operator === "%in%" ? [] : [expression.right])].flatMap(variablesIn);
    case "call": {
      const yearly = yearlyValue(expression);
      if (yearly) return [{ name: expression.text, place: expression.place, yearly }];
      const args = bindArguments(expression, functionOf(expression).parameters);
      return args.flatMap((argument) => (argument ? variablesIn(argument) : []));
    }
  }
}
