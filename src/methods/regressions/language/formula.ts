import { LIMITS } from "../limits.js";
import { bindArguments, literal } from "./arguments.js";
import { type Expression, Parser, PRECEDENCE } from "./syntax.js";
import { mistake } from "./tokens.js";

/** One multiplicand of a term. Numbers are one column; text, and anything in `i()`, is a dummy per value. */
export interface Part {
  readonly written: Expression;
  readonly variable: Expression;
  readonly dummies?: { readonly times?: Expression; readonly reference?: number | string };
}

/** The product of its parts. */
export type Term = readonly Part[];

/** One group for each combination of the expressions' values: `a`, or `a^b`. */
export interface Grouping {
  readonly name: string;
  readonly keys: readonly Expression[];
}

export interface Formula {
  readonly outcome: Expression;
  readonly terms: readonly Term[];
  readonly fixedEffects: readonly Grouping[];
  readonly endogenous: readonly Term[];
  readonly instruments: readonly Term[];
}

/** Reads `y ~ terms [| fixed effects] [| endogenous ~ instruments]`. */
export function parseFormula(text: string): Formula {
  const parser = new Parser({ label: "the formula", text });
  const outcome = parser.expression(PRECEDENCE["&"]);
  parser.expect("~");
  const regressors = section(parser);
  let effects = parser.accept("|") ? section(parser) : undefined;
  let endogenous: Expression | undefined;
  let instruments: Expression | undefined;
  if (effects && parser.accept("~")) {
    // What was read as fixed effects is the left side of the instruments.
    endogenous = effects;
    effects = undefined;
    instruments = section(parser);
  } else if (effects && parser.accept("|")) {
    endogenous = section(parser);
    parser.expect("~");
    instruments = section(parser);
  }
  parser.end();

  const formula = {
    outcome,
    terms: termsOf(regressors),
    fixedEffects: effects ? fixedEffectsOf(effects) : [],
    endogenous: endogenous ? termsOf(endogenous) : [],
    instruments: instruments ? termsOf(instruments) : [],
  };
  if (endogenous && formula.endogenous.length === 0) throw mistake(endogenous.place, "Expected an endogenous term");
  if (effects && formula.terms.length + formula.endogenous.length === 0) {
    throw mistake(regressors.place, "With fixed effects there is no intercept, so a regressor is needed");
  }
  checkRoles(formula);
  return formula;
}

function section(parser: Parser): Expression {
  const expression = parser.expression(PRECEDENCE["+"]);
  const operator = parser.operator();
  if (operator && operator !== "|") {
    throw mistake(parser.next.place, `A bare "${operator}" among terms`, "Write a comparison as (year >= 2012).");
  }
  return expression;
}

/** A term cannot explain itself, nor be both endogenous and exogenous. */
function checkRoles({ outcome, terms, endogenous, instruments }: Formula): void {
  const itself = [...terms, ...endogenous].find((term) => termKey(term) === outcome.text);
  if (itself) throw mistake(itself[0].written.place, `The outcome ${outcome.text} is also a regressor`);
  const exogenous = new Set([...terms, ...instruments].map(termKey));
  const both = endogenous.find((term) => exogenous.has(termKey(term)));
  if (both) throw mistake(both[0].written.place, `${termKey(both)} is both endogenous and exogenous`, "Name it once.");
}

/** The same for `a:b` and `b:a`. */
export function termKey(term: Term): string {
  return term
    .map((part) => part.written.text)
    .sort()
    .join(":");
}

function distinct<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  const seen = new Set<string>();
  return items.filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
}

/** Single terms as written, then products. */
function termsOf(expression: Expression): Term[] {
  return expand(expression)
    .filter((term) => term.length > 0)
    .sort((a, b) => a.length - b.length);
}

const ALWAYS_INTERCEPT = "There is an intercept exactly when there are no fixed effects.";

function expand(expression: Expression): Term[] {
  const { place } = expression;
  if (expression.kind === "number" && expression.value === 1) return [[]];
  if (expression.kind === "number")
    throw mistake(place, `The number ${expression.text} is not a term`, ALWAYS_INTERCEPT);
  if (expression.kind === "string") throw mistake(place, "A text is not a term", "A name goes in `backticks`.");
  if (expression.kind === "parentheses" && isTermAlgebra(expression.inner)) return expand(expression.inner);
  if (expression.kind === "prefix" && expression.operator !== "!") throw notTermAlgebra(expression, expression.inner);
  if (expression.kind !== "binary" || expression.operator === "%in%") return [[partOf(expression)]];

  const { operator } = expression;
  if (operator === "^") return [[powerOf(expression, expression.left)]];
  if (operator !== "+" && operator !== "*" && operator !== ":") throw notTermAlgebra(expression, expression.right);
  const [left, right] = [expand(expression.left), expand(expression.right)];
  const count =
    (operator === "+" ? 0 : left.length * right.length) + (operator === ":" ? 0 : left.length + right.length);
  if (count > LIMITS.columns) throw mistake(place, `The terms pass the limit of ${LIMITS.columns} columns`);
  const products = operator === "+" ? [] : left.flatMap((a) => right.map((b) => product(a, b)));
  return distinct(operator === ":" ? products : [...left, ...right, ...products], termKey);
}

function product(a: Term, b: Term): Term {
  return distinct([...a, ...b], (part) => part.written.text);
}

/** Parentheses group terms, as in `(a + b):c`, unless they hold a comparison. */
function isTermAlgebra(expression: Expression): boolean {
  return expression.kind !== "binary" || PRECEDENCE[expression.operator] >= PRECEDENCE["+"];
}

/** In R, "-" and "/" between terms are not arithmetic. Neither reading is safe to assume. */
function notTermAlgebra({ place }: Expression, operand: Expression): Error {
  const advice = "Arithmetic goes in I(), as in I(a - b).";
  return mistake(place, "This operator does not join terms", operand.text === "1" ? ALWAYS_INTERCEPT : advice);
}

/** As in fixest, `x^2` is short for `I(x^2)`. But R reads `(a + b)^2` as products of terms. */
function powerOf(power: Expression, base: Expression): Part {
  if (base.kind === "parentheses") throw notTermAlgebra(power, base);
  const variable = { ...power, text: `I(${power.text})` };
  return { written: variable, variable };
}

function partOf(written: Expression): Part {
  if (written.kind !== "call" || (written.name !== "i" && written.name !== "factor")) {
    return { written, variable: written };
  }
  const [variable = written, times, reference] = bindArguments(written, ["g", "x?", "ref?"]);
  if (times?.kind === "number" || times?.kind === "string") {
    throw mistake(times.place, "Expected a variable", `A reference value is written ref = ${times.text}.`);
  }
  return { written, variable, dummies: { times, reference: reference && literal(reference) } };
}

function operands(expression: Expression, operator: "+" | "^"): Expression[] {
  return expression.kind === "binary" && expression.operator === operator
    ? [...operands(expression.left, operator), ...operands(expression.right, operator)]
    : [expression];
}

function groupingOf(expression: Expression): Grouping {
  const keys = operands(expression, "^");
  const wrong = keys.find(({ kind }) => kind !== "name" && kind !== "call" && kind !== "parentheses");
  if (wrong) throw mistake(wrong.place, "Expected a variable to group by", "Groups of pairs are written a^b.");
  return { name: expression.text, keys };
}

/** Reads one way of clustering, or several joined by "+" or ",". */
export function parseClusters(text: string): Grouping[] {
  const parser = new Parser({ label: "the cluster", text });
  const written: Expression[] = [];
  do written.push(...operands(parser.expression(), "+"));
  while (parser.accept(","));
  parser.end();
  return written.map(groupingOf);
}

function fixedEffectsOf(expression: Expression): Grouping[] {
  const effects = distinct(operands(expression, "+").map(groupingOf), (effect) => effect.name);
  if (effects.length <= LIMITS.fixedEffects) return effects;
  throw mistake(expression.place, `The fixed effects pass the limit of ${LIMITS.fixedEffects}`);
}
