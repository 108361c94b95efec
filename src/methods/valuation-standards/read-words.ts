import type { Payout, StandardParts } from "./parts.js";
import { at, hasRole, isYearNumber, type Token } from "./token.js";

/** Claims the numbers and letters that belong to a word: `Plan B`, `age 65`, `20 pay`, `January 1`. */
export function claimLabelled(tokens: readonly Token[]): void {
  for (let i = 0; i < tokens.length; i++) {
    const role = tokens[i].term?.role;
    if (role === "label") claimName(tokens, i);
    else if (role === "projection") claimScale(tokens, i);
    else if (role === "datedScale") claimScaleYear(tokens, i);
    else if (role === "unit") claimCounts(tokens, i);
    else if (role === "month") claimDay(tokens, i);
  }
}

const isShortInteger = (token: Token) => token.kind === "integer" && token.text.length < 4;

function claimName(tokens: readonly Token[], label: number): void {
  const opener = at(tokens, label + 1).text;
  const index = opener === "-" || opener === "(" ? label + 2 : label + 1;
  const name = at(tokens, index);
  if (name.kind === "decimal" || (name.kind === "word" && name.text.length === 1)) name.taken = true;
  if (!isShortInteger(name)) return;
  name.taken = true;
  const upper = at(tokens, index + 2);
  if (at(tokens, index + 1).text === "-" && upper.glued && isShortInteger(upper)) upper.taken = true;
}

/** The letter of `Scale G` or `Proj (C)`. */
function claimScale(tokens: readonly Token[], label: number): void {
  const name = at(tokens, ["-", "("].includes(at(tokens, label + 1).text) ? label + 2 : label + 1);
  if (name.kind === "word" && name.text.length === 1) name.taken = true;
}

/** `MP-2021`. These scales have been published since 2014. */
function claimScaleYear(tokens: readonly Token[], scale: number): void {
  const year = at(tokens, at(tokens, scale + 1).text === "-" ? scale + 2 : scale + 1);
  if (isYearNumber(year) && year.value % 100 >= 14 && year.value % 100 < 50) tokens[scale].taken = year.taken = true;
}

/** `20 year`, `20-pay`, and all of `10, 15 & 20 year`. */
function claimCounts(tokens: readonly Token[], unit: number): void {
  let i = at(tokens, unit - 1).text === "-" ? unit - 2 : unit - 1;
  if (!isShortInteger(at(tokens, i)) && at(tokens, i).kind !== "decimal") return;
  tokens[i].taken = true;
  for (; at(tokens, i - 1).kind === "mark"; i -= 2) {
    const earlier = at(tokens, i - 2);
    const isTerm = isShortInteger(earlier) && earlier.value % 5 === 0 && earlier.text[0] !== "0";
    if (!isTerm || earlier.value >= tokens[i].value) return;
    earlier.taken = true;
  }
}

function claimDay(tokens: readonly Token[], month: number): void {
  const year = at(tokens, at(tokens, month + 2).text === "," ? month + 3 : month + 2);
  const day = at(tokens, month + 1);
  if (isShortInteger(day) && day.value <= 31 && isYearNumber(year)) day.taken = true;
}

type Words = Pick<StandardParts, "payout" | "methods" | "qualifiers" | "predetermined" | "unread">;

/** The parts that single words state, and whatever no part has claimed. */
export function readWords(tokens: readonly Token[]): Words {
  const methods: string[] = [];
  const qualifiers: string[] = [];
  const unread: string[] = [];
  let payout: Payout | null = null;
  let notYetPaying = false;
  let predetermined = true;
  for (let i = 0; i < tokens.length; i++) {
    const { term, taken, kind, text } = tokens[i];
    if (term?.role === "fund" || (term?.role === "family" && term.family.name === "MGDB")) {
      predetermined &&= isNegated(tokens, i);
    } else if (taken || kind === "mark") continue;
    else if (!term || term.role === "family") unread.push(text);
    else if (term.role === "method") addOnce(methods, term.name);
    else if (term.role === "qualifier") addOnce(qualifiers, isNegated(tokens, i) ? `Non-${term.name}` : term.name);
    else if ((term.role === "immediate" || term.role === "deferred") && isNegated(tokens, i)) {
      notYetPaying ||= term.role === "immediate" && text.includes("PAY");
    } else if (term.role === "immediate") payout = withPayout(payout, "IMMEDIATE");
    else if (term.role === "deferred") payout = withPayout(payout, "DEFERRED");
    else if (term.role === "both") payout = "BOTH";
  }
  if (notYetPaying) payout = withPayout(payout, "DEFERRED");
  return { payout, methods: methods.sort(), qualifiers: qualifiers.sort(), predetermined, unread };
}

function isNegated(tokens: readonly Token[], index: number): boolean {
  return hasRole(at(tokens, at(tokens, index - 1).text === "-" ? index - 2 : index - 1), "not");
}

function withPayout(earlier: Payout | null, payout: Payout): Payout {
  return earlier === null || earlier === payout ? payout : "BOTH";
}

function addOnce(names: string[], name: string): void {
  if (!names.includes(name)) names.push(name);
}
