import { didYouMean } from "../../../runtime/suggest.js";
import { Panel } from "../panel.js";
import { type Column, type Factor, isFactor, type Table } from "../table.js";
import { bindArguments, literal, literalNumber } from "./arguments.js";
import { type Arguments, type FunctionDefinition, FUNCTIONS, zip } from "./functions.js";
import type { Binary, Call, Expression, Operator } from "./syntax.js";
import { mistake, type Place, quoteName } from "./tokens.js";
import { YEARLY_SUMMARIES, yearlyValue } from "./yearly.js";

type Arithmetic = (a: number, b: number) => number;

/** A comparison is 1 or 0, and missing if either side is. */
function unlessMissing(f: (a: number, b: number) => number | boolean): Arithmetic {
  return (a, b) => (Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(f(a, b)));
}

const bothTrue = unlessMissing(() => true);
const bothFalse = unlessMissing(() => false);

const OPERATIONS: Record<Exclude<Operator, ":" | "%in%">, Arithmetic> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": unlessMissing((a, b) => a ** b),
  "<": unlessMissing((a, b) => a < b),
  "<=": unlessMissing((a, b) => a <= b),
  ">": unlessMissing((a, b) => a > b),
  ">=": unlessMissing((a, b) => a >= b),
  "==": unlessMissing((a, b) => a === b),
  "!=": unlessMissing((a, b) => a !== b),
  // As in R, one side can settle the answer although the other is missing.
  "&": (a, b) => (a === 0 || b === 0 ? 0 : bothTrue(a, b)),
  "|": (a, b) => (a || b ? 1 : bothFalse(a, b)),
};

const PREFIXES = { "-": (x: number) => -x, "+": (x: number) => x, "!": (x: number) => OPERATIONS["=="](x, 0) };

export function unknownVariable(name: string, place: Place, known: Iterable<string>): Error {
  const suggestion = didYouMean(name, known).replace(/"(.*)"/s, (_, nearest: string) => `"${quoteName(nearest)}"`);
  return mistake(place, `Unknown variable "${name}"`, suggestion);
}

/** Turns expressions into columns over the whole table. It never changes a column. */
export class Evaluator {
  readonly warnings = new Set<string>();
  private readonly columns: Map<string, Column>;
  private index?: Panel;

  constructor(private readonly table: Table) {
    this.columns = new Map(table.columns);
  }

  /** From here on, `name` stands for the expression's values. */
  define(name: string, expression: Expression): void {
    this.columns.set(name, this.column(expression));
  }

  column(expression: Expression): Column {
    switch (expression.kind) {
      case "number":
        return new Float64Array(this.table.rows).fill(expression.value);
      case "string":
        return { codes: new Int32Array(this.table.rows), levels: [expression.value] };
      case "name":
        return this.lookUp(expression.name, expression.place);
      case "parentheses":
        return this.column(expression.inner);
      case "prefix":
        return this.numbers(expression.inner).map(PREFIXES[expression.operator]);
      case "binary":
        return this.binary(expression);
      case "call":
        return this.call(expression);
    }
  }

  numbers(expression: Expression): Float64Array {
    return asNumbers(this.column(expression), expression);
  }

  private lookUp(name: string, place: Place): Column {
    const column = this.columns.get(name);
    if (!column) throw unknownVariable(name, place, this.columns.keys());
    return column;
  }

  private binary({ operator, left, right, place }: Binary): Float64Array {
    if (operator === ":") throw mistake(place, 'A ":" joins terms only', 'Inside an expression, multiply with "*".');
    if (operator === "%in%") return this.membership(left, right);
    const [a, b] = [this.column(left), this.column(right)];
    if ((operator === "==" || operator === "!=") && isFactor(a) && isFactor(b)) {
      if (right.kind === "string") this.warnIfUnseen(left, a, right.value);
      const codeInA = new Map(a.levels.map((level, code) => [level, code]));
      const recoded = b.levels.map((level) => codeInA.get(level) ?? -1);
      const compare = OPERATIONS[operator];
      return Float64Array.from(a.codes, (code, row) =>
        code < 0 || b.codes[row] < 0 ? NaN : compare(code, recoded[b.codes[row]]),
      );
    }
    return zip(asNumbers(a, left), asNumbers(b, right), OPERATIONS[operator]);
  }

  private membership(subject: Expression, list: Expression): Float64Array {
    if (list.kind !== "call" || list.name !== "c") throw mistake(list.place, "Expected a list such as c(2008, 2009)");
    const column = this.column(subject);
    const wanted = isFactor(column) ? "string" : "number";
    const stranger = list.args.find(({ value }) => typeof literal(value) !== wanted)?.value;
    if (stranger) throw mistake(stranger.place, `Expected ${isFactor(column) ? 'a "text" in quotes' : "a number"}`);
    const members = new Set(list.args.map(({ value }) => literal(value)));
    if (!isFactor(column)) return column.map((x) => (Number.isNaN(x) ? NaN : Number(members.has(x))));
    for (const member of members) this.warnIfUnseen(subject, column, String(member));
    return Float64Array.from(column.codes, (code) => (code < 0 ? NaN : Number(members.has(column.levels[code]))));
  }

  /** A misspelt text would otherwise pass unnoticed, as a comparison that never holds. */
  private warnIfUnseen(subject: Expression, { levels }: Factor, text: string): void {
    if (!levels.includes(text)) this.warnings.add(`${subject.text} is never "${text}".${didYouMean(text, levels)}`);
  }

  private call(call: Call): Column {
    if (yearlyValue(call)) return this.lookUp(call.text, call.place);
    const { parameters, apply } = functionOf(call);
    const bound = bindArguments(call, parameters);
    const given = new Map(parameters.map((parameter, index) => [parameter.replace("?", ""), bound[index]]));
    const argument = (name: string) => given.get(name) as Expression;
    const args: Arguments = {
      rows: this.table.rows,
      sampleRows: this.table.sampleRows ?? this.table.rows,
      has: (name) => given.get(name) !== undefined,
      column: (name) => this.column(argument(name)),
      numbers: (name) => this.numbers(argument(name)),
      constant: (name, rule) => literalNumber(argument(name), rule),
      panel: () => (this.index ??= this.panel(call)),
    };
    return apply(args);
  }

  private panel({ name, place }: Call): Panel {
    const [unit, time] = [this.table.unit, this.table.time].map((key) => (key ? this.lookUp(key, place) : undefined));
    if (!time || isFactor(time)) throw mistake(place, `These rows are not ordered in time, which ${name}() needs`);
    return new Panel(unit, time);
  }
}

export function functionOf({ name, place }: Call): FunctionDefinition {
  const definition = FUNCTIONS.get(name);
  if (definition) return definition;
  if (name === "i" || name === "factor") throw mistake(place, `${name}() makes dummies, so it can only be a term`);
  const advice = didYouMean(name, [...FUNCTIONS.keys(), ...YEARLY_SUMMARIES]);
  throw mistake(place, `Unknown function "${name}"`, `${advice} A name with parentheses goes in \`backticks\`.`);
}

export function asNumbers(column: Column, { place, text }: Expression): Float64Array {
  if (!isFactor(column)) return column;
  const example = column.levels.find((level) => Number.isNaN(Number(level))) ?? column.levels[0];
  const advice = `It holds "${example}". Text can be a term, an effect or a cluster, or be compared with a "text" by == or !=.`;
  throw mistake(place, `Expected numbers but ${text} is text`, advice);
}
