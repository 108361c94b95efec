import type { Doubt } from "./doubts.js";
import { RENAMED_TABLES, type TableFamily } from "./tables.js";
import { at, hasRole, isRangeLink, isUnknownWord, isYearNumber, type Token } from "./token.js";

/** The tables that `83 Table` and the like most likely mean. */
const UNNAMED_FAMILIES: readonly TableFamily[] = [
  { name: "Annuity", spellings: "", editions: [1937, 1949, 1971, 1983, 2000, 2012] },
  { name: "CSO", spellings: "", editions: [1941, 1958, 1980, 2001, 2017] },
  { name: "GAM", spellings: "", editions: [1951, 1971, 1983] },
];

/** The first mortality table named. Later ones are claimed too, so that their years are not taken for issue years. */
export function readTable(tokens: readonly Token[], doubts: Doubt[]): string | null {
  const names = new Set<string>();
  for (let i = 0; i < tokens.length; i++) {
    const { term } = tokens[i];
    if (!term || tokens[i].taken) continue;
    if (term.role === "table") {
      tokens[i].taken = true;
      names.add(term.name);
    } else if (term.role === "family") {
      const { family } = term;
      const years = names.size > 0 ? laterEditions(tokens, i, family) : firstEditions(tokens, i, family, doubts);
      tokens[i].taken = years.length > 0 || names.size > 0 || family.loose === true;
      for (const year of years) names.add(tableName(year, family));
    }
  }
  const [first] = names;
  if (names.size > 1) {
    const reason = `The text names several tables (${[...names].join(", ")}), and the first is taken.`;
    doubts.push({ part: "mortalityTable", reason });
  }
  return first ?? tableByYear(tokens, doubts);
}

/** `2000 Table`, where no family is named at all. */
function tableByYear(tokens: readonly Token[], doubts: Doubt[]): string | null {
  const index = tokens.findIndex((token, i) => isYearNumber(token) && /^(?:TABLE|TBL)$/.test(at(tokens, i + 1).text));
  if (index < 0 || isInList(tokens, index) || tokens.some((token) => hasRole(token, "family") && !token.taken))
    return null;
  const names = UNNAMED_FAMILIES.flatMap((family) => {
    const year = edition(tokens[index], family);
    return year === null ? [] : tableName(year, family);
  });
  if (names.length === 0) return null;
  tokens[index].taken = true;
  const name = tokens.some(({ text }) => /^(?:GROUP|GRP)\b/.test(text)) ? names[names.length - 1] : names[0];
  if (names.length > 1) {
    const reason = `"${tokens[index].text} Table" may be ${names.join(" or ")}, and ${name} is taken.`;
    doubts.push({ part: "mortalityTable", reason });
  }
  return name;
}

function tableName(year: number, family: TableFamily): string {
  const name = `${year} ${family.name}`;
  return RENAMED_TABLES.get(name) ?? name;
}

function firstEditions(tokens: readonly Token[], index: number, family: TableFamily, doubts: Doubt[]): number[] {
  const known = claimEditions(tokens, index, family);
  if (known.length > 0 || family.loose) return known;
  // An edition that we do not know is kept as written, or its year would pass for an issue year.
  const before = at(tokens, index - 1);
  if (isYearNumber(before) && !isInList(tokens, index - 1)) {
    before.taken = true;
    const year = before.value > 99 ? before.value : before.value + (before.value < 30 ? 2000 : 1900);
    doubts.push({ part: "mortalityTable", reason: `No ${family.name} table of ${year} is known.` });
    return [year];
  }
  return family.editions.length === 1 ? [family.editions[0]] : [];
}

/** After a table, `Annuity 2012` is a product and its issue year, unless it is listed as a second table. */
function laterEditions(tokens: readonly Token[], index: number, family: TableFamily): number[] {
  const start = isYearNumber(at(tokens, index - 1)) ? index - 1 : index;
  const listed = ["/", "&", "WITH", "OR"].includes(at(tokens, start - 1).text);
  const joined = tokens[index].glued || at(tokens, index + 1).glued;
  return !family.loose || listed || joined ? claimEditions(tokens, index, family) : [];
}

/** Claims the year of a known edition on either side of a family's name. */
function claimEditions(tokens: readonly Token[], index: number, family: TableFamily): number[] {
  const left = neighbour(tokens, index, -1, family);
  const right = neighbour(tokens, index, 1, family);
  const before = endsRange(tokens, left) && family.loose ? null : edition(at(tokens, left), family);
  const after = isSpokenFor(tokens, index, right, family) ? null : edition(at(tokens, right), family);
  // Policies are issued after their table is made, so of two editions the earlier is the table.
  if (
    after !== null &&
    (before === null || ((after < before || endsRange(tokens, left)) && !startsRange(tokens, right)))
  ) {
    const listed = claimListed(tokens, right, 1, family);
    // Annuity 2000 was published in 1996, and some insurers write both years.
    if (after === 2000 && /^(19)?96$/.test(at(tokens, left).text) && !isInList(tokens, left)) tokens[left].taken = true;
    return listed;
  }
  return before === null ? [] : claimListed(tokens, left, -1, family).reverse();
}

/** Claims `58/80` outwards from the family's name. */
function claimListed(tokens: readonly Token[], index: number, step: 1 | -1, family: TableFamily): number[] {
  const years: number[] = [];
  for (let i = index; ; i += 2 * step) {
    const year = edition(at(tokens, i), family);
    if (year === null) return years;
    years.push(year);
    tokens[i].taken = true;
    const link = at(tokens, i + step).text;
    if (link !== "/" && link !== "&") return years;
  }
}

const MAX_WORDS_BETWEEN = 4;
const ASIDES = ["qualifier", "method", "filler", "immediate", "deferred"] as const;
const INSIDE_NAMES = new Set(["-", "/", "(", ")", "TABLE", "BASIC", "ANB", "ALB"]);

/** Where a family's year would stand: past a hyphen or bracket, and past the words of `2001 Preferred ANB CSO`. */
function neighbour(tokens: readonly Token[], index: number, step: 1 | -1, family: TableFamily): number {
  let i = index + step;
  for (; Math.abs(i - index) <= MAX_WORDS_BETWEEN; i += step) {
    const token = at(tokens, i);
    if (INSIDE_NAMES.has(token.text)) continue;
    if (step > 0 && (token.text === "FOR" || token.text === "OF") && tokens[i - 1].text === "TABLE") continue;
    const isAside = isUnknownWord(token) || ASIDES.some((role) => hasRole(token, role));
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
