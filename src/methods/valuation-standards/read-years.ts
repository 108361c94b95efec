import type { Doubt } from "./doubts.js";
import { closingYear, firstIssueYear, isOldTable, tableYear } from "./editions.js";
import type { StatementYear } from "./statement-year.js";
import { at, hasRole, isRangeLink, isUnknownWord, isYearNumber, type Token } from "./token.js";

/** A run of issue years. A null `first` is the table's year, and a null `last` the statement's. */
interface Run {
  first: number | null;
  last: number | null;
}

/** Gives two digits their century. */
type Expand = (twoDigits: number) => number;

/** In years. No policy stays in force for longer. */
const OLDEST_POLICY = 110;
const LONGEST_RUN = 60;

const isNewBusiness = (token: Token) => hasRole(token, "newBusiness");

/** Whether the text speaks of new business on a table that new policies can no longer use. */
export function isClosedToNewBusiness(tokens: readonly Token[], table: string | null, year: StatementYear): boolean {
  const closed = table !== null && tokens.some(isNewBusiness) ? closingYear(table) : null;
  return closed !== null && !year.isBefore(closed);
}

/** The issue years that the unclaimed tokens state; none if any is in the future, reversed or unbounded. */
export function readYears(
  tokens: readonly Token[],
  table: string | null,
  year: StatementYear,
  doubts: Doubt[],
): number[] {
  const latest = table !== null && isOldTable(table) ? latestOldIssue(tokens, year, doubts) : Infinity;
  const runs = readRuns(tokens, (digits) => year.expand(digits, latest), firstIssueYear(table ?? ""));
  if (runs.length === 0) {
    return tokens.some(isNewBusiness) && !isClosedToNewBusiness(tokens, table, year) ? [year.current()] : [];
  }
  const bounded: [number, number][] = [];
  for (const run of runs) {
    const first = run.first ?? tableYear(table ?? "");
    const last = run.last ?? year.current();
    if (first === null) return [];
    const isFuture = year.isBefore(Math.max(first, last));
    if (isFuture || first > last) {
      const flaw = isFuture
        ? `${Math.max(first, last)} is after the statement's year`
        : `The years run back from ${first} to ${last}`;
      doubts.push({ part: "issueYears", reason: `${flaw}, so the line is left undated.` });
      return [];
    }
    bounded.push([first, last]);
  }
  const years: number[] = [];
  let next = 0;
  for (const [first, last] of bounded.sort((a, b) => a[0] - b[0])) {
    for (next = Math.max(next, first); next <= last; next++) years.push(next);
  }
  return years;
}

/** Beside a table from before the 1940s, two digits are of the 1900s, unless no such policy could be left. */
function latestOldIssue(tokens: readonly Token[], year: StatementYear, doubts: Doubt[]): number {
  const last = Math.max(...tokens.filter(isYearNumber).map(({ value }) => (value > 99 ? Infinity : 1900 + value)));
  if (!Number.isFinite(last)) return Infinity;
  if (year.isBefore(last + OLDEST_POLICY)) return 1999;
  doubts.push({
    part: "issueYears",
    reason: `${last + 100} seems too late for such an old table, and ${last} seems too early.`,
  });
  return Infinity;
}

function readRuns(tokens: readonly Token[], expand: Expand, tableOpened: number): Run[] {
  const runs: Run[] = [];
  const hasFullYears = tokens.some((token) => isYearNumber(token) && token.text.length === 4);
  for (let i = 0; i < tokens.length; i++) {
    if (!isYear(tokens, i)) continue;
    if (isTermLength(tokens, i)) {
      // With no other year, it may be one after all, and stays unexplained.
      tokens[i].taken = runs.length > 0 || tokens.slice(i + 1).some(isYearNumber);
      continue;
    }
    if (isStray(tokens, i, hasFullYears)) continue;
    // The 58 of `80 CSO CRV58` is part of a code.
    const isSuffix = tokens[i].text.length === 2 && tokens[i].glued && tokens[i - 1].kind === "word";
    if (isSuffix && !isRangeLink(at(tokens, i + 1)) && expand(tokens[i].value) < tableOpened) continue;
    const run = runAt(tokens, i, expand);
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

/** `Term 20` or `Mod 20`. */
function isTermLength(tokens: readonly Token[], index: number): boolean {
  const isNamed = ["TERM", "MOD", "MODIFIED"].includes(at(tokens, index - 1).text);
  return isNamed && TERM_LENGTHS.includes(tokens[index].value) && !isRangeLink(at(tokens, index + 1));
}

/** Two digits are something else in `over 65`, or apart from any other year where years are written in full. */
function isStray(tokens: readonly Token[], index: number, hasFullYears: boolean): boolean {
  if (tokens[index].text.length !== 2) return false;
  const [before, after] = [at(tokens, index - 1), at(tokens, index + 1)];
  if (hasRole(before, "above") || hasRole(before, "below")) return true;
  const isLink = (token: Token) => token.kind === "mark" || isRangeLink(token);
  const earlier = isLink(before) ? at(tokens, index - 2) : before;
  const isYearBefore = isYearNumber(after) && (after.value - 1) % 100 === tokens[index].value; // 99 2000
  const leadsOn = isLink(after) ? isYearNumber(at(tokens, index + 2)) : isYearBefore;
  return hasFullYears && !leadsOn && !(earlier.kind === "integer" && earlier.taken);
}

function runAt(tokens: readonly Token[], index: number, expand: Expand): Run {
  const first = claimYear(tokens[index], expand);
  const next = at(tokens, index + 1);
  if (isRangeLink(next) || (next.text === "&" && hasRole(at(tokens, index - 1), "between"))) {
    const range = rangeFrom(tokens, index, first, expand);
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

function rangeFrom(tokens: readonly Token[], index: number, first: number, expand: Expand): Run | null {
  const link = tokens[index + 1];
  const endIndex = pastDate(tokens, index + 2, 1);
  const end = at(tokens, endIndex);
  if (isYear(tokens, endIndex)) {
    const last = tokens[index].value > 99 && end.value <= 99 ? claimEnding(end, first, 100) : claimYear(end, expand);
    const after = at(tokens, endIndex + 1);
    // `24-74` starts in 1924, even in a statement of 2024.
    const isCenturyEarlier = tokens[index].value <= 99 && first > last && last - (first - 100) <= LONGEST_RUN;
    return {
      first: isCenturyEarlier ? first - 100 : first,
      last: after.text === "+" || hasRole(after, "later") ? null : last,
    };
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

function claimYear(token: Token, expand: Expand): number {
  token.taken = true;
  return token.value > 99 ? token.value : expand(token.value);
}

/** The first year from `first` on that ends in the token's digits: the end of `1998-04` or `1986-7`. */
function claimEnding(token: Token, first: number, modulus: number): number {
  token.taken = true;
  return first + ((token.value - (first % modulus) + modulus) % modulus);
}
