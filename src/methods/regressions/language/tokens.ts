import { Refusal } from "../../../runtime/refusal.js";
import { LIMITS } from "../limits.js";

/** A text in the language, and what to call it in a message: "the formula", "the filter". */
export interface Source {
  readonly label: string;
  readonly text: string;
}

export interface Place {
  readonly source: Source;
  readonly at: number;
}

export interface Token {
  readonly kind: "number" | "name" | "string" | "symbol" | "end";
  /** Without its quotes or backticks. */
  readonly value: string;
  readonly place: Place;
}

const CONTEXT = 60;

/** A refusal that shows the text with a caret under the place. */
export function mistake({ source, at }: Place, problem: string, advice = ""): Refusal {
  const start = Math.max(0, at - CONTEXT);
  const excerpt = source.text.slice(start, at + CONTEXT).replace(/[\s\p{Cc}]/gu, " ");
  const summary = `${problem} at character ${at + 1} of ${source.label}. ${advice.trim()}`.trim();
  return new Refusal(summary, [excerpt, `${" ".repeat(at - start)}^`]);
}

const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_.]*/uy;

const PATTERNS: readonly (readonly [Token["kind"], RegExp])[] = [
  ["number", /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y],
  ["name", NAME],
  ["name", /`((?:[^`\\]|\\.)+)`/y],
  ["string", /"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'/y],
  ["symbol", /[<>=!]=|&&|\|\||%in%|[-+*/^:~|&!<>=(),]/y],
];

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** A name as a formula must spell it: in backticks unless it is a plain word. */
export function quoteName(name: string): string {
  return matchAt(NAME, name, 0)?.[0] === name ? name : `\`${name.replace(/[`\\]/g, "\\$&")}\``;
}

export function quoteString(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}

export function tokenise(source: Source): Token[] {
  const { label, text } = source;
  if (text.length > LIMITS.characters) {
    throw new Refusal(`There are ${text.length} characters in ${label}; the limit is ${LIMITS.characters}.`);
  }
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    if (/\s/.test(text[at])) {
      at++;
      continue;
    }
    const { token, length } = readToken({ source, at });
    tokens.push(token);
    at += length;
  }
  return [...tokens, { kind: "end", value: "", place: { source, at: text.length } }];
}

function readToken(place: Place): { token: Token; length: number } {
  for (const [kind, pattern] of PATTERNS) {
    const match = matchAt(pattern, place.source.text, place.at);
    if (!match) continue;
    const quoted: string | undefined = match[1] ?? match[2];
    return { token: { kind, value: quoted?.replace(/\\(.)/g, "$1") ?? match[0], place }, length: match[0].length };
  }
  const character = place.source.text[place.at];
  if ("`\"'".includes(character)) throw mistake(place, `The quote ${character} is never closed`);
  throw mistake(place, `Unexpected ${JSON.stringify(character)}`, "A name that holds such a sign goes in `backticks`.");
}
