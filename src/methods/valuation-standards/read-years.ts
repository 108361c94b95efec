import type { StatementYear } from "./statement-year.js";
import { at, hasRole, isRangeLink, isUnknownWord, isYearNumber, type Token } from "./token.js";

/** A run of issue years. A null `first` is the table's year, and a null `last` the statement's. */
interface Run {
  first: number | null;
  last: number | null;
}

/** The issue years that the unclaimed tokens state; none if any is in the future, reversed or unbounded. */
export function readYears(tokens: readonly Token[], tableYear: number | null, year: StatementYear): number[] {
  const runs = readRuns(tokens, year);
  if (runs.length === 0) return tokens.some((token) => hasRole(token, "newBusiness")) ? [year.current()] : [];
  const bounded: [number, number][] = [];
  for (const run of runs) {
    const first = run.first ?? tableYear;
    const last = run.last ?? year.current();
    if (first === null || first > last || year.isBefore(last)) return [];
    bounded.push([first, last]);
  }
  const years: number[] = [];
  let next = 0;
  for (const [first, last] of bounded.sort((a, b) => a[0] - b[0])) {
    for (next = Math.max(next, first); next <= last; next++) years.push(next);
  }
  return years;
}

function readRuns(tokens: readonly Token[], year: StatementYear): Run[] {
  const runs: Run[] = [];
  const hasFullYears = tokens.some((token) => isYearNumber(token) && token.text.length === 4);
  for (let i = 0; i < tokens.length; i++) {
    if (!isYear(tokens, i) || isStray(tokens, i, hasFullYears)) continue;
    const run = runAt(tokens, i, year);
    const previous = runs.at(-1);
    // `after 1980 and before 1990` is one run.
    if (previous?.last === null && run.first === null) previous.last = run.last;
    else runs.push(run);
  }
  return runs;
}

/** Not the digits of a product's code, such as `T20`. */
function isYear(tokens: readonly Token[], index: number): boolean {
  const token = at(tokens, index);
  if (token.kind === "date") return !token.taken;
  if (!isYearNumber(token)) return false;
  if (token.text.length === 4) return true;
  const after = at(tokens, index + 1);
  return !(token.glued && isUnknownWord(at(tokens, index - 1))) && !(after.glued && isUnknownWord(after));
}

const TERM_LENGTHS = [10, 15, 20, 30];

/** Two digits apart from any other year are something else in `Term 20`, or where years are written in full. */
function isStray(tokens: readonly Token[], index: number, hasFullYears: boolean): boolean {
  if (tokens[index].text.length !== 2) return false;
  const isListed = (step: 1 | -1) => {
    const link = at(tokens, index + step);
    const other = link.kind === "mark" || isRangeLink(link) ? at(tokens, index + 2 * step) : link;
    return step > 0 ? isYearNumber(other) : other.kind === "integer" && other.taken;
  };
  const isTerm = at(tokens, index - 1).text === "TERM" && TERM_LENGTHS.includes(tokens[index].value);
  if (isTerm) return !isRangeLink(at(tokens, index + 1));
  return hasFullYears && !isListed(-1) && !isListed(1);
}

function runAt(tokens: readonly Token[], index: number, year: StatementYear): Run {
  const first = claimYear(tokens[index], year);
  const next = at(tokens, index + 1);
  if (isRangeLink(next) || (next.text === "&" && hasRole(at(tokens, index - 1), "between"))) {
    const range = rangeFrom(tokens, index, first, year);
    if (range) return range;
  }
  const suffix = next.text === "-" || next.text === "," ? index + 2 : index + 1;
  const direction = suffixDirection(tokens, suffix);
  if (direction === "later") return { first, last: null };
  if (direction === "earlier") return { first: null, last: first };

  switch (at(tokens, pastDate(tokens, index - 1, -1)).term?.role) {
    case "since":
      return { first, last: null };
    case "after":
      return { first: first + 1, last: null };
    case "to":
      return { first: null, last: first };
    case "before":
    case "earlier":
      return { first: null, last: first - 1 };
    default:
      return { first, last: first };
  }
}

function rangeFrom(tokens: readonly Token[], index: number, first: number, year: StatementYear): Run | null {
  const link = tokens[index + 1];
  const endIndex = pastDate(tokens, index + 2, 1);
  const end = at(tokens, endIndex);
  if (isYear(tokens, endIndex)) {
    const last = tokens[index].value > 99 && end.value <= 99 ? claimEnding(end, first, 100) : claimYear(end, year);
    const after = at(tokens, endIndex + 1);
    return { first, last: after.text === "+" || hasRole(after, "later") ? null : last };
  }
  const isOneDigit = end.kind === "integer" && end.text.length === 1 && end.glued && !end.taken;
  if (isOneDigit) return { first, last: claimEnding(end, first, 10) };
  const trailsOff = link.glued && link.text === "-" && (end.text === "" || end.text === ")");
  return trailsOff || hasRole(end, "newBusiness") || hasRole(end, "now") ? { first, last: null } : null;
}

/** `& after` closes `1995 & after`, but opens the second half of `before 1980 & after 1990`. */
function suffixDirection(tokens: readonly Token[], index: number): "later" | "earlier" | null {
  const token = at(tokens, index);
  if (token.text === "+" || hasRole(token, "later") || (token.text === "ON" && at(tokens, index + 1).text === "")) {
    return "later";
  }
  const opensNext = isYear(tokens, index + 1) || (hasRole(at(tokens, index + 1), "to") && isYear(tokens, index + 2));
  return hasRole(token, "earlier") && !opensNext ? "earlier" : null;
}

/** Steps over a hyphen and the `Jan 1,` of a date in words. */
function pastDate(tokens: readonly Token[], index: number, step: 1 | -1): number {
  for (let length = 3; length > 0; length--) {
    const start = step > 0 ? index : index - length + 1;
    const isDay = at(tokens, start + 1).kind === "integer" && at(tokens, start + 1).taken;
    const fits = length === 1 || (isDay && (length === 2 || at(tokens, start + 2).text === ","));
    if (fits && hasRole(at(tokens, start), "month")) return index + step * length;
  }
  return step < 0 && at(tokens, index).text === "-" ? index - 1 : index;
}

function claimYear(token: Token, year: StatementYear): number {
  token.taken = true;
  return token.value > 99 ? token.value : year.expand(token.value);
}

/** The first year from `first` on that ends in the token's digits: the end of `1998-04` or `1986-7`. */
function claimEnding(token: Token, first: number, modulus: number): number {
  token.taken = true;
  return first + ((token.value - (first % modulus) + modulus) % modulus);
}
