import { asPercent, type Doubt } from "./doubts.js";
import type { StandardParts } from "./parts.js";
import { at, hasRole, isRangeLink, isUnknownWord, isYearNumber, type Token } from "./token.js";

export type Rates = Pick<StandardParts, "rate" | "secondRate" | "rateForm" | "stepYears">;

/** In percent. Anything higher is a mortality loading. */
export const HIGHEST_RATE = 15;
const LONGEST_STEP = 60;

export const NO_RATE: Rates = { rate: null, secondRate: null, rateForm: null, stepYears: null };

/** Rounded, so that 4.35% is the same number as 0.0435. */
const fraction = (percent: number) => Math.round(percent * 1e6) / 1e8;

/** `130%` of a table. 100% is the table itself. */
export function readLoading(tokens: readonly Token[]): number | null {
  let loading: number | null = null;
  for (const token of tokens) {
    if (token.taken || token.kind !== "percent" || token.value <= HIGHEST_RATE || token.value >= 10_000) continue;
    token.taken = true;
    loading ??= fraction(token.value);
  }
  return loading === 1 ? null : loading;
}

/** The first rate, with the second of its range or step. Further rates are claimed and dropped. */
export function readRates(tokens: readonly Token[], doubts: Doubt[]): Rates {
  const start = firstRate(tokens);
  if (start < 0) return NO_RATE;
  const doubt = (reason: string) => doubts.push({ part: "rate", reason });
  const rate = rateOf(tokens[start]);
  const link = linkAfter(tokens, start);
  const { stated, steps } = claimRates(tokens, start);
  const secondRate = link?.form ? rateOf(tokens[link.end]) : rate;
  if ([...stated].some((other) => other !== rate && other !== secondRate && !steps.has(other))) {
    const taken = secondRate === rate ? "the first is taken" : "the first two are taken";
    doubt(`The text states several rates (${[...stated].map(asPercent).join(", ")}), and ${taken}.`);
  } else if (!link && isBound(tokens, start)) {
    doubt(`${asPercent(rate)} is only one end of a band of rates.`);
  } else if (tokens[start].kind === "integer" && tokens[start].text.length === 2) {
    doubt(`${tokens[start].text} is read as the rate, but may be an issue year.`);
  }
  if (!link?.form || secondRate === rate) return { rate, secondRate: null, rateForm: null, stepYears: null };
  return { rate, secondRate, rateForm: link.form, stepYears: link.years };
}

/** Claims every rate from `start` on. `steps` are those that only follow an earlier one in time. */
function claimRates(tokens: readonly Token[], start: number): { stated: Set<number>; steps: Set<number> } {
  const stated = new Set<number>();
  const steps = new Set<number>();
  for (let i = start, linked = start; i < tokens.length; i++) {
    if (i !== linked && !isSignedRate(tokens, i)) continue;
    stated.add(rateOf(tokens[i]));
    const link = linkAfter(tokens, i);
    if (link?.form === "STEP") steps.add(rateOf(tokens[link.end]));
    linked = link?.end ?? i;
    for (let j = i; j <= linked; j++) tokens[j].taken = true;
  }
  return { stated, steps };
}

const isUpperBound = (token: Token) => hasRole(token, "below") || hasRole(token, "before") || hasRole(token, "to");
const isLowerBound = (token: Token) => hasRole(token, "above") || hasRole(token, "after") || hasRole(token, "since");

/** `<3%`, `over 5%` or `5% and up`. */
function isBound(tokens: readonly Token[], index: number): boolean {
  const [before, after] = [at(tokens, index - 1), at(tokens, index + 1)];
  const isOpen = after.text === "+" || hasRole(after, "orBeyond") || hasRole(after, "later");
  return isOpen || isUpperBound(before) || isLowerBound(before);
}

/** With no sign, 0.045 can only be a fraction. */
function rateOf(token: Token): number {
  return token.kind === "decimal" && token.value <= HIGHEST_RATE / 100 ? token.value : fraction(token.value);
}

function isSignedRate(tokens: readonly Token[], index: number): boolean {
  const { kind, value, taken } = at(tokens, index);
  return kind === "percent" && !taken && value > 0 && value <= HIGHEST_RATE;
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
  const end = bandEnd(tokens, index);
  if (end !== null) return { form: "RANGE", years: null, end };
  const link = at(tokens, index + 1);
  const next = at(tokens, index + 2);
  const shareSign = next.kind === "decimal" || tokens[index].kind !== "percent" || next.glued;
  if (!isSignedRate(tokens, index + 2) && !(shareSign && isUnsignedRate(next))) return null;
  if (isRangeLink(link)) return { form: "RANGE", years: null, end: index + 2 };
  return link.text === "/" || link.text === "," || link.text === "&"
    ? { form: null, years: null, end: index + 2 }
    : null;
}

/** The other end of `>=3% and <3.5%`, `3% to under 3.5%` or `between 3% and 3.5%`. */
function bandEnd(tokens: readonly Token[], index: number): number | null {
  const [before, next] = [at(tokens, index - 1), at(tokens, index + 1)];
  const isRate = (i: number) =>
    isSignedRate(tokens, i) || (at(tokens, i).kind === "decimal" && isUnsignedRate(tokens[i]));
  if (hasRole(before, "between") && next.text === "&" && isRate(index + 2)) return index + 2;
  const isJoined = ["&", ",", "BUT"].includes(next.text) || isRangeLink(next);
  const bound = isJoined ? index + 2 : index + 1;
  // `& before` and `& over` are single words.
  const isFused = /^& (?:BEFORE|AFTER|OVER|UNDER|BELOW|ABOVE)$/.test(next.text);
  const closes = isUpperBound(at(tokens, bound)) || (isUpperBound(before) && isLowerBound(at(tokens, bound)));
  return (closes || isFused) && isRate(bound + 1) ? bound + 1 : null;
}

/** `/20/3.5%`, `(20) 3.5%`, `-20-3.5%` or `for 20 years, then 3.5%`; but `4% 05, 4.5% 06` lists rates with years. */
function stepAfter(tokens: readonly Token[], index: number): Link | null {
  const middle = pastFillers(tokens, index + 1);
  const years = at(tokens, middle);
  if (years.kind !== "integer" || years.value < 1 || years.value > LONGEST_STEP) return null;
  const end = pastFillers(tokens, middle + 1);
  const [open, close, next] = [tokens[middle - 1], at(tokens, middle + 1), at(tokens, end)];
  const isBare = open.text + close.text === "//" && years.text.length === 2 && isUnsignedRate(next); // 4/20/3
  if (!isSignedRate(tokens, end) && !isBare && !(next.kind === "decimal" && next.value <= HIGHEST_RATE)) return null;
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
