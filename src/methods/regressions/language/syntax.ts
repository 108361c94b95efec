import { LIMITS } from "../limits.js";
import { mistake, type Place, quoteName, quoteString, type Source, type Token, tokenise } from "./tokens.js";

/** Binding strengths, as in R. */
export const PRECEDENCE = {
  "|": 1,
  "&": 2,
  "<": 4,
  "<=": 4,
  ">": 4,
  ">=": 4,
  "==": 4,
  "!=": 4,
  "+": 5,
  "-": 5,
  "*": 6,
  "/": 6,
  "%in%": 7,
  ":": 8,
  "^": 10,
} as const;
const PREFIX_PRECEDENCE = { "!": 3, "-": 9, "+": 9 } as const;

export type Operator = keyof typeof PRECEDENCE;

interface Written {
  readonly place: Place;
  /** In standard spacing. It names a term, and tells whether two are the same. */
  readonly text: string;
}

export interface Argument {
  readonly name?: string;
  readonly value: Expression;
}

export type Call = Written & { readonly kind: "call"; readonly name: string; readonly args: readonly Argument[] };
export type Binary = Written & {
  readonly kind: "binary";
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
};

export type Expression =
  | Call
  | Binary
  | (Written & { readonly kind: "number"; readonly value: number })
  | (Written & { readonly kind: "string"; readonly value: string })
  | (Written & { readonly kind: "name"; readonly name: string })
  | (Written & { readonly kind: "parentheses"; readonly inner: Expression })
  | (Written & { readonly kind: "prefix"; readonly operator: "!" | "-" | "+"; readonly inner: Expression });

const SYNONYMS = new Map([
  ["&&", "&"],
  ["||", "|"],
]);
const TIGHT = new Set(["^", ":"]);

/** Reads expressions by precedence climbing. */
export class Parser {
  private readonly tokens: Token[];
  private position = 0;
  private depth = 0;

  constructor(source: Source) {
    this.tokens = tokenise(source);
  }

  get next(): Token {
    return this.tokens[this.position];
  }

  /** Reads up to the first operator that binds less tightly than `weakest`. */
  expression(weakest = 0): Expression {
    if (++this.depth > LIMITS.nesting) throw mistake(this.next.place, `Nesting passes ${LIMITS.nesting} levels`);
    let left = this.operand();
    for (let operator = this.operator(); operator && PRECEDENCE[operator] >= weakest; operator = this.operator()) {
      const { place } = this.tokens[this.position++];
      const right = this.expression(PRECEDENCE[operator] + (operator === "^" ? 0 : 1));
      const text = [left.text, operator, right.text].join(TIGHT.has(operator) ? "" : " ");
      left = { kind: "binary", operator, left, right, place, text };
    }
    this.depth--;
    return left;
  }

  /** The operator that comes next, if one does. */
  operator(): Operator | undefined {
    const symbol = SYNONYMS.get(this.next.value) ?? this.next.value;
    return this.next.kind === "symbol" && Object.hasOwn(PRECEDENCE, symbol) ? (symbol as Operator) : undefined;
  }

  accept(symbol: string): boolean {
    if (!isSymbol(this.next, symbol)) return false;
    this.position++;
    return true;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) throw this.unexpected(`"${symbol}"`);
  }

  end(): void {
    if (this.next.kind !== "end") throw this.unexpected("an operator or the end");
  }

  private operand(): Expression {
    const { kind, value, place } = this.next;
    for (const operator of ["!", "-", "+"] as const) {
      if (!this.accept(operator)) continue;
      const inner = this.expression(PREFIX_PRECEDENCE[operator]);
      return { kind: "prefix", operator, inner, place, text: operator + inner.text };
    }
    if (this.accept("(")) {
      const inner = this.expression();
      this.expect(")");
      return { kind: "parentheses", inner, place, text: `(${inner.text})` };
    }
    if (kind === "symbol" || kind === "end") throw this.unexpected("a name or a number");
    this.position++;
    if (kind === "number") return { kind, value: Number(value), place, text: value };
    if (kind === "string") return { kind, value, place, text: quoteString(value) };
    return this.accept("(") ? this.call(value, place) : { kind, name: value, place, text: quoteName(value) };
  }

  private call(name: string, place: Place): Call {
    const args: Argument[] = [];
    if (!isSymbol(this.next, ")")) {
      do args.push(this.argument());
      while (this.accept(","));
    }
    this.expect(")");
    const written = args.map((arg) => (arg.name ? `${arg.name} = ${arg.value.text}` : arg.value.text));
    return { kind: "call", name, args, place, text: `${name}(${written.join(", ")})` };
  }

  private argument(): Argument {
    const { kind, value: name } = this.next;
    if (kind !== "name" || !isSymbol(this.tokens[this.position + 1], "=")) return { value: this.expression() };
    this.position += 2;
    return { name, value: this.expression() };
  }

  private unexpected(wanted: string): Error {
    const { kind, value, place } = this.next;
    const found = kind === "end" ? "the end" : JSON.stringify(value);
    return mistake(place, `Expected ${wanted} but found ${found}`, adviceOn(this.next));
  }
}

function adviceOn(token: Token): string {
  if (isSymbol(token, "=")) return 'Equality is written "==".';
  return token.kind === "name" ? "A name with spaces goes in `backticks`." : "";
}

function isSymbol(token: Token, symbol: string): boolean {
  return token.kind === "symbol" && token.value === symbol;
}

/** Reads a whole text as one expression. */
export function parseExpression(source: Source): Expression {
  const parser = new Parser(source);
  const expression = parser.expression();
  parser.end();
  return expression;
}
