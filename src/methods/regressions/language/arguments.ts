import { didYouMean } from "../../../runtime/suggest.js";
import type { Call, Expression } from "./syntax.js";
import { mistake } from "./tokens.js";

/**
 * A call's arguments in the order of its parameters, matched by name and then by position, as in R.
 * A parameter that ends in "?" may be left out.
 */
export function bindArguments(call: Call, parameters: readonly string[]): (Expression | undefined)[] {
  const names = parameters.map((parameter) => parameter.replace("?", ""));
  const usage = `Write ${call.name}(${parameters.map((name) => name.replace(/(.*)\?/, "[$1]")).join(", ")}).`;
  const bound = names.map((): Expression | undefined => undefined);
  const namedFirst = [...call.args.filter((arg) => arg.name), ...call.args.filter((arg) => !arg.name)];
  for (const { name, value } of namedFirst) {
    const index = name ? names.indexOf(name) : bound.indexOf(undefined);
    if (name && index < 0) throw mistake(value.place, `Unknown argument "${name}"`, usage + didYouMean(name, names));
    if (index < 0 || bound[index]) throw mistake(value.place, "One argument too many", usage);
    bound[index] = value;
  }
  const absent = parameters.find((parameter, index) => !bound[index] && !parameter.endsWith("?"));
  if (absent) throw mistake(call.place, `The argument "${absent}" is missing`, usage);
  return bound;
}

/** The value of a number or a text that is written out. */
export function literal(expression: Expression): number | string {
  if (expression.kind === "number" || expression.kind === "string") return expression.value;
  if (expression.kind === "prefix" && expression.operator === "-" && expression.inner.kind === "number") {
    return -expression.inner.value;
  }
  throw mistake(expression.place, `Expected a number or a "text" but found ${expression.text}`);
}

/** What a written number must be. */
export interface NumberRule {
  readonly wanted: string;
  readonly allows: (value: number) => boolean;
}

export const WHOLE: NumberRule = { wanted: "a whole number", allows: Number.isInteger };

export function literalNumber(expression: Expression, { wanted, allows }: NumberRule): number {
  const value = expression.kind === "number" || expression.kind === "prefix" ? literal(expression) : undefined;
  if (typeof value === "number" && allows(value)) return value;
  throw mistake(expression.place, `Expected ${wanted} but found ${expression.text}`);
}
