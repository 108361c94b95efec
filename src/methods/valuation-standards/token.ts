import type { Term } from "./vocabulary.js";

/**
 * An `integer` is bare digits and a `decimal` has a point or a fraction; a `percent` is either, with its sign.
 * A `mark` is one of `- / & + , ( )`.
 */
export type TokenKind = "word" | "integer" | "decimal" | "percent" | "date" | "mark";

export interface Token {
  readonly kind: TokenKind;
  /** In upper case. */
  readonly text: string;
  /** Of a number as written (4.5 for `4 1/2%`), or a date's year as written. */
  readonly value: number;
  /** Nothing stands between it and the token before. */
  readonly glued: boolean;
  /** Null unless it is a word or phrase of the vocabulary. */
  readonly term: Term | null;
  /** Whether a part of the reading has claimed it. */
  taken: boolean;
}

export function token(kind: TokenKind, text: string, value: number, glued: boolean): Token {
  return { kind, text, value, glued, term: null, taken: false };
}

/** Stands beyond both ends of a text, so that looking at a neighbour needs no bounds check. */
const EDGE = token("mark", "", 0, false);
EDGE.taken = true;

export function at(tokens: readonly Token[], index: number): Token {
  return index >= 0 && index < tokens.length ? tokens[index] : EDGE;
}

export function hasRole(token: Token, role: Term["role"]): boolean {
  return token.term?.role === role;
}

export function isUnknownWord(token: Token): boolean {
  return token.kind === "word" && token.term === null;
}

/** Two or four digits that nothing has claimed and that could be a year. */
export function isYearNumber(token: Token): boolean {
  if (token.kind !== "integer" || token.taken) return false;
  return token.text.length === 2 || (token.text.length === 4 && token.value >= 1850 && token.value < 2200);
}

/** A dash, or a word such as `to` or `thru`. */
export function isRangeLink(token: Token): boolean {
  return token.text === "-" || hasRole(token, "to");
}
