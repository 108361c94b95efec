import { RENAMED_TABLES, type TableFamily } from "./tables.js";
import { at, hasRole, isRangeLink, isYearNumber, type Token } from "./token.js";

export interface Table {
  readonly name: string;
  /** Null for a table with no year in its name. */
  readonly year: number | null;
}

/** The first mortality table named. Later ones are claimed too, so that their years are not taken for issue years. */
export function readTable(tokens: readonly Token[]): Table | null {
  let first: Table | null = null;
  for (let i = 0; i < tokens.length; i++) {
    const { term } = tokens[i];
    if (!term || tokens[i].taken) continue;
    if (term.role === "table") {
      tokens[i].taken = true;
      first ??= { name: term.name, year: null };
    } else if (term.role === "family") {
      const year: number | null = first ? laterEdition(tokens, i, term.family) : firstEdition(tokens, i, term.family);
      tokens[i].taken = year !== null || first !== null || term.family.loose === true;
      if (year !== null) first ??= { name: tableName(year, term.family), year };
    }
  }
  return first;
}

function tableName(year: number, family: TableFamily): string {
  const name = `${year} ${family.name}`;
  return RENAMED_TABLES.get(name) ?? name;
}

function firstEdition(tokens: readonly Token[], index: number, family: TableFamily): number | null {
  const known = claimEdition(tokens, index, family);
  if (known !== null || family.loose) return known;
  // An edition that we do not know is kept as written, or its year would pass for an issue year.
  const before = at(tokens, index - 1);
  if (isYearNumber(before) && !isInList(tokens, index - 1)) {
    before.taken = true;
    return before.value > 99 ? before.value : before.value + (before.value < 30 ? 2000 : 1900);
  }
  return family.editions.length === 1 ? family.editions[0] : null;
}

/** After a table, `Annuity 2012` is a product and its issue year, unless it is listed as a second table. */
function laterEdition(tokens: readonly Token[], index: number, family: TableFamily): number | null {
  const start = isYearNumber(at(tokens, index - 1)) ? index - 1 : index;
  const listed = ["/", "&", "WITH", "OR"].includes(at(tokens, start - 1).text);
  const joined = tokens[index].glued || at(tokens, index + 1).glued;
  return !family.loose || listed || joined ? claimEdition(tokens, index, family) : null;
}

/** Claims the year of a known edition on either side of a family's name. */
function claimEdition(tokens: readonly Token[], index: number, family: TableFamily): number | null {
  const left = neighbour(tokens, index, -1, family);
  const right = neighbour(tokens, index, 1, family);
  const before = endsRange(tokens, left) && family.loose ? null : edition(at(tokens, left), family);
  const after = isSpokenFor(tokens, index, right, family) ? null : edition(at(tokens, right), family);
  // Policies are issued after their table is made, so of two editions the earlier is the table.
  if (
    after !== null &&
    (before === null || ((after < before || endsRange(tokens, left)) && !startsRange(tokens, right)))
  ) {
    claimListed(tokens, right, 1, family);
    // Annuity 2000 was published in 1996, and some insurers write both years.
    if (after === 2000 && /^(19)?96$/.test(at(tokens, left).text) && !isInList(tokens, left)) tokens[left].taken = true;
    return after;
  }
  if (before === null) return null;
  return claimListed(tokens, left, -1, family);
}

/** Claims `58/80` outwards from the family's name, and gives the farthest edition. */
function claimListed(tokens: readonly Token[], index: number, step: 1 | -1, family: TableFamily): number | null {
  for (let i = index; ; i += 2 * step) {
    const year = edition(tokens[i], family);
    tokens[i].taken = true;
    const link = at(tokens, i + step).text;
    if ((link !== "/" && link !== "&") || edition(at(tokens, i + 2 * step), family) === null) return year;
  }
}

const MAX_WORDS_BETWEEN = 4;
const INSIDE_NAMES = new Set(["-", "/", "(", ")", "TABLE", "BASIC", "ANB", "ALB"]);

/** Where a family's year would stand: past a hyphen or bracket, and past the words of `2001 Preferred ANB CSO`. */
function neighbour(tokens: readonly Token[], index: number, step: 1 | -1, family: TableFamily): number {
  let i = index + step;
  for (; Math.abs(i - index) <= MAX_WORDS_BETWEEN; i += step) {
    const token = at(tokens, i);
    if (INSIDE_NAMES.has(token.text)) continue;
    const isAside = hasRole(token, "qualifier") || hasRole(token, "method") || hasRole(token, "filler");
    if (step > 0 || family.loose || !isAside) break;
  }
  return i;
}

/** Whether the year after a family's name is rather another table's (`Annuity 1983 GAM`) or an issue year. */
function isSpokenFor(tokens: readonly Token[], index: number, year: number, family: TableFamily): boolean {
  const next = at(tokens, year + 1).term;
  if (family.loose && next?.role === "family" && edition(at(tokens, year), next.family) !== null) return true;
  if (!startsRange(tokens, year)) return false;
  if (!family.loose) return family.editions.length === 1;
  const product = at(tokens, index - 1);
  return at(tokens, year + 1).glued || hasRole(product, "immediate") || hasRole(product, "deferred");
}

function edition(token: Token, family: TableFamily): number | null {
  if (!isYearNumber(token)) return null;
  return family.editions.find((year) => year === token.value || year % 100 === token.value) ?? null;
}

function endsRange(tokens: readonly Token[], index: number): boolean {
  return (
    isRangeLink(at(tokens, index - 1)) && isYearNumber(at(tokens, index - 2)) && !isRangeLink(at(tokens, index - 3))
  );
}

/** `2000-2005` does; the 2000 of `2000 - 2001-2005` and of `A2000-2005` does not. */
function startsRange(tokens: readonly Token[], index: number): boolean {
  const link = at(tokens, index + 1);
  if (!isRangeLink(link) || !isYearNumber(at(tokens, index + 2)) || isRangeLink(at(tokens, index + 3))) return false;
  return !at(tokens, index).glued;
}

function isInList(tokens: readonly Token[], index: number): boolean {
  const link = at(tokens, index - 1);
  return (link.kind === "mark" || isRangeLink(link)) && isYearNumber(at(tokens, index - 2));
}
