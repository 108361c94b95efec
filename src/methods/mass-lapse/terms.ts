import { Refusal } from "../../runtime/refusal.js";

export type Term =
  | { readonly kind: "linear" | "factor"; readonly variable: string }
  | { readonly kind: "spline"; readonly variable: string; readonly df: number };

/** The terms of logit ρ, of ξ and of ν, beside the intercept that each has. */
export interface TailTerms<T = Term> {
  readonly rho: readonly T[];
  readonly xi: readonly T[];
  readonly nu: readonly T[];
}

export type Parameter = keyof TailTerms;

export const PARAMETERS: readonly Parameter[] = ["rho", "xi", "nu"];
export const NO_TERMS: TailTerms = { rho: [], xi: [], nu: [] };
export const MAX_SPLINE_DF = 20;

/** Reads `x`, `factor(x)` or `spline(x,2)`. Backticks keep a name from being read as a call. */
export function parseTerm(text: string): Term {
  const call = /^(factor|spline)\s*\((.*)\)$/s.exec(text.trim());
  if (!call) return { kind: "linear", variable: variableOf(text, text) };
  if (call[1] === "factor") return { kind: "factor", variable: variableOf(call[2], text) };
  const comma = call[2].lastIndexOf(",");
  const df = Number(call[2].slice(comma + 1));
  if (comma < 0 || !Number.isInteger(df) || df < 1 || df > MAX_SPLINE_DF) {
    throw new Refusal(`The term "${text}" needs 1 to ${MAX_SPLINE_DF} degrees of freedom, as in spline(size,2).`);
  }
  return { kind: "spline", variable: variableOf(call[2].slice(0, comma), text), df };
}

function variableOf(name: string, term: string): string {
  const variable = name.trim().replace(/^`(.*)`$/s, "$1");
  if (variable === "") throw new Refusal(`The term "${term}" names no variable.`);
  return variable;
}

export function formatTerm(term: Term): string {
  if (term.kind === "spline") return `spline(${term.variable},${term.df})`;
  return term.kind === "factor" ? `factor(${term.variable})` : term.variable;
}

export function mapTerms<From, To>(
  terms: { readonly [P in Parameter]?: readonly From[] | null },
  map: (term: From) => To,
): TailTerms<To> {
  const each = (parameter: Parameter) => (terms[parameter] ?? []).map((term) => map(term));
  return { rho: each("rho"), xi: each("xi"), nu: each("nu") };
}
