import type { StandardParts } from "./parts.js";
import { at, hasRole, isRangeLink, isUnknownWord, isYearNumber, type Token } from "./token.js";

export type Rates = Pick<StandardParts, "rate" | "secondRate" | "rateForm" | "stepYears">;

/** In percent. Anything higher is a mortality loading. */
const HIGHEST_RATE = 15;
const LONGEST_STEP = 60;

const NO_RATE: Rates = { rate: null, secondRate: null, rateForm: null, stepYears: null };

/** Rounded, so that 4.35% is the same number as 0.0435. */
const fraction = (percent: number) => Math.round(percent * 1e6) / 1e8;

/** `130%` of a table. 100% is the table itself. */
export function readLoading(tokens: readonly Token[]): number | null {
  let loading: number | null = null;
  for (const token of tokens) {
    if (token.kind !== "percent" || token.value <= HIGHEST_RATE || token.value >= 10_000) continue;
    token.taken = true;
    loading ??= fraction(token.value);
  }
  return loading === 1 ? null : loading;
}

/** The first rate, with the second of its range or step. Further rates are claimed and dropped. */
export function readRates(tokens: readonly Token[]): Rates {
  const start = firstRate(tokens);
  if (start < 0) return NO_RATE;
  const rate = rateOf(tokens[start]);
  tokens[start].taken = true;
  const link = linkAfter(tokens, start);
  for (let i = start; i < tokens.length; i++) {
    if (i !== start && !isSignedRate(tokens, i) && !(tokens[i].taken && tokens[i].kind === "decimal")) continue;
    const end = linkAfter(tokens, i)?.end ?? i;
    for (let j = i; j <= end; j++) tokens[j].taken = true;
  }
  if (!link?.form || rateOf(tokens[link.end]) === rate) return { ...NO_RATE, rate };
  return { rate, secondRate: rateOf(tokens[link.end]), rateForm: link.form, stepYears: link.years };
}

/** With no sign, 0.045 can only be a fraction. */
function rateOf(token: Token): number {
  return token.kind === "decimal" && token.value <= HIGHEST_RATE / 100 ? token.value : fraction(token.value);
}

function isSignedRate(tokens: readonly Token[], index: number): boolean {
  const { kind, value } = at(tokens, index);
  return kind === "percent" && value > 0 && value <= HIGHEST_RATE && !hasRole(at(tokens, index + 1), "share");
}

/** Two bare digits are a year, and a lone `1/2` is half of something. */
function isUnsignedRate(token: Token): boolean {
  if (token.taken || token.value > HIGHEST_RATE || token.value < 0.01) return false;
  if (token.kind === "integer") return token.text.length === 1;
  return token.kind === "decimal" && (token.value >= 1 || !token.text.includes("/"));
}

function firstRate(tokens: readonly Token[]): number {
  const signed = tokens.findIndex((_, i) => isSignedRate(tokens, i));
  if (signed < 0) return onlyUnsignedRate(tokens);
  // One sign may serve several rates: 4-4.5%, 5.5/20/3.5%.
  let first = signed;
  for (let i = signed - 2; i >= 0 && i >= first - 4; i--) {
    if (isUnsignedRate(tokens[i]) && !followsName(tokens, i) && linkAfter(tokens, i)?.end === first) first = i;
  }
  return first;
}

/** A number with no sign is the rate only where nothing else could be, and no unknown word could own it. */
function onlyUnsignedRate(tokens: readonly Token[]): number {
  let found = -1;
  for (let i = 0; i < tokens.length; i++) {
    if (tokens[i].kind === "percent" && tokens[i].value === 0) return -1;
    if (!isUnsignedRate(tokens[i])) continue;
    if (tokens[i].kind === "integer" && !standsAlone(tokens, i)) continue;
    if (found >= 0 && tokens[i].kind === tokens[found].kind) return -1;
    if (found < 0 || tokens[i].kind === "decimal") found = i;
    for (let link = linkAfter(tokens, i); link; link = linkAfter(tokens, i)) i = link.end;
  }
  return found < 0 ? doubleDigitRate(tokens) : found;
}

/** Only annuities of the 1980s were valued at 10% or more, so the 11 of `83 IAM 11 Imm 84` is no issue year. */
function doubleDigitRate(tokens: readonly Token[]): number {
  const [first, ...years] = tokens.filter(isYearNumber);
  if (years.length === 0 || first.value < 10 || first.value > HIGHEST_RATE) return -1;
  const index = tokens.indexOf(first);
  const next = at(tokens, index + 1);
  const isListed = isRangeLink(next) || next.text === "&" || next.text === "/";
  const isAnnuity = tokens.some((token) => hasRole(token, "immediate") || hasRole(token, "deferred"));
  const inEighties = years.every(({ value }) => Math.floor((value % 100) / 10) === 8);
  return isAnnuity && inEighties && !isListed && standsAlone(tokens, index) ? index : -1;
}

function followsName(tokens: readonly Token[], index: number): boolean {
  return tokens[index].kind === "integer" && isUnknownWord(at(tokens, index - 1));
}

/** Not `Rider 2`, `Table 4`, a footnote's `(1)`, the end of `1986-7` or a leading counter. */
function standsAlone(tokens: readonly Token[], index: number): boolean {
  const before = at(tokens, index - 1);
  const after = at(tokens, index + 1);
  if (index === 0 || followsName(tokens, index) || isUnknownWord(after) || hasRole(after, "share")) return false;
  if (before.text === "TABLE" || before.text === "(" || before.text === "+" || after.text === ")") return false;
  const isSuffix = before.kind === "mark" && before.text !== "," && tokens[index].glued;
  return !isSuffix || hasRole(at(tokens, index - 2), "family");
}

interface Link {
  /** Null where the rates are only listed. */
  readonly form: Rates["rateForm"];
  readonly years: number | null;
  /** The place of the next rate. */
  readonly end: number;
}

/** How the rate at `index` leads to a next one. */
function linkAfter(tokens: readonly Token[], index: number): Link | null {
  const step = stepAfter(tokens, index);
  if (step) return step;
  const link = at(tokens, index + 1);
  const next = at(tokens, index + 2);
  const shareSign = next.kind === "decimal" || tokens[index].kind !== "percent" || next.glued;
  if (!isSignedRate(tokens, index + 2) && !(shareSign && isUnsignedRate(next))) return null;
  if (isRangeLink(link)) return { form: "RANGE", years: null, end: index + 2 };
  return link.text === "/" || link.text === "," || link.text === "&"
    ? { form: null, years: null, end: index + 2 }
    : null;
}

/** `/20/3.5%`, `(20) 3.5%`, `-20-3.5%` or `for 20 years, then 3.5%`; but `4% 05, 4.5% 06` lists rates with years. */
function stepAfter(tokens: readonly Token[], index: number): Link | null {
  const middle = pastFillers(tokens, index + 1);
  const years = at(tokens, middle);
  if (years.kind !== "integer" || years.value < 1 || years.value > LONGEST_STEP) return null;
  const end = pastFillers(tokens, middle + 1);
  if (!isSignedRate(tokens, end) && !(at(tokens, end).kind === "decimal" && at(tokens, end).value <= HIGHEST_RATE)) {
    return null;
  }
  const [open, close] = [tokens[middle - 1], tokens[middle + 1]];
  const enclosed = open.text === "/" || close.text === "/" || ["()", "--"].includes(open.text + close.text);
  const isStep = hasRole(close, "unit") || (enclosed && years.text[0] !== "0");
  return isStep ? { form: "STEP", years: years.value, end } : null;
}

function pastFillers(tokens: readonly Token[], index: number): number {
  let i = index;
  while (i < tokens.length && (tokens[i].kind === "mark" || hasRole(tokens[i], "filler") || hasRole(tokens[i], "unit")))
    i++;
  return i;
}
