// Numbers that describe the mortality table, and must not pass for a rate or an issue year.
import type { Doubt } from "./doubts.js";
import { HIGHEST_RATE } from "./read-rates.js";
import { at, hasRole, isRangeLink, isYearNumber, type Token } from "./token.js";

const BLENDED = new Set(["Male", "Female", "Smoker", "Nonsmoker"]);
/** In percent a year. Mortality is never assumed to improve faster. */
const FASTEST_IMPROVEMENT = 2.5;
const MOST_WORDS_IN_PROJECTION = 6;

/** Claims blends, rates of improvement, projection years and percentages of something else. */
export function claimAsides(tokens: readonly Token[], doubts: Doubt[]): void {
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    if (token.kind === "integer") claimBlend(tokens, i);
    else if (token.kind === "percent" && (isShare(tokens, i) || isImprovement(tokens, i))) token.taken = true;
    else if (hasRole(token, "projection") || hasRole(token, "improvement")) claimProjectionYears(tokens, i, doubts);
  }
}

function isBlended({ term }: Token): boolean {
  return term?.role === "qualifier" && BLENDED.has(term.name);
}

/** `50/50`, `85M/15F` or `60-40 male`, but not the years `99/01` or `90-10`. */
function claimBlend(tokens: readonly Token[], index: number): void {
  const linkIndex = isBlended(at(tokens, index + 1)) ? index + 2 : index + 1;
  const [first, link, second] = [tokens[index], at(tokens, linkIndex).text, at(tokens, linkIndex + 1)];
  if (second.kind !== "integer" && second.kind !== "percent") return;
  if (first.value + second.value !== 100 || first.value % 5 !== 0 || /^0/.test(first.text) || /^0/.test(second.text))
    return;
  const isNamed = linkIndex > index + 1 || isBlended(at(tokens, linkIndex + 2));
  if (link === "/" || (link === "-" && (isNamed || first.value === 50))) first.taken = second.taken = true;
}

function hasOtherRate(tokens: readonly Token[], token: Token): boolean {
  return tokens.some(
    (other) =>
      other !== token &&
      !other.taken &&
      (other.kind === "percent" || other.kind === "decimal") &&
      other.value <= HIGHEST_RATE,
  );
}

/** `10% of premium`, or either side of `85% M/15% F`. */
function isShare(tokens: readonly Token[], index: number): boolean {
  const token = tokens[index];
  const next = at(tokens, index + 1);
  if (token.value <= HIGHEST_RATE && hasRole(next, "share")) return true;
  const rest = tokens.findIndex(
    (other, i) => i !== index && other.kind === "percent" && other.value + token.value === 100,
  );
  if (rest >= 0) {
    const smaller = token.value < 50 ? token : tokens[rest];
    const isPair = Math.abs(rest - index) === 2 && tokens[(rest + index) / 2].text === "/";
    if (isPair || smaller.value > HIGHEST_RATE || (isBlended(next) && isBlended(at(tokens, rest + 1)))) return true;
    if (smaller.value >= 10 && hasOtherRate(tokens, smaller)) return true;
  }
  const isRound = token.value >= 10 && token.value < 100 && token.value % 5 === 0;
  return isRound && isBlended(next) && hasOtherRate(tokens, token);
}

/** `1.5% mortality improvement` or, beside another rate, `projected at 1%`. */
function isImprovement(tokens: readonly Token[], index: number): boolean {
  const token = tokens[index];
  if (token.value > FASTEST_IMPROVEMENT) return false;
  if (hasRole(at(tokens, index + 1), "improvement")) return true;
  const before = at(tokens, ["AT", "OF", "BY", "("].includes(at(tokens, index - 1).text) ? index - 2 : index - 1);
  const isNamed = hasRole(before, "improvement") || hasRole(before, "projection");
  return (isNamed || hasRole(at(tokens, index + 1), "projection")) && hasOtherRate(tokens, token);
}

/** `projected to 1975`, `Scale G to 2000`, `projected from 1983 to 2000` `Proj 1970` and `Proj H 2000 6%`. */
function claimProjectionYears(tokens: readonly Token[], start: number, doubts: Doubt[]): void {
  for (let i = start + 1; i <= start + MOST_WORDS_IN_PROJECTION; i++) {
    const [token, after] = [at(tokens, i), at(tokens, i + 1)];
    const isPartOfName = i === start + 1 ? !isRangeLink(after) && !hasRole(after, "family") : after.kind === "percent";
    if (isYearNumber(token) && isPartOfName) {
      token.taken = true;
      const reason = `${token.text} is read as the year of a projection, but may be an issue year.`;
      if (!tokens.slice(i).some(isYearNumber)) doubts.push({ part: "issueYears", reason });
      return;
    } else if ((hasRole(token, "to") || token.text === "FROM") && isYearNumber(after)) {
      if (token.text === "FROM" && !hasRole(at(tokens, i + 2), "to")) return;
      after.taken = true;
    } else if (token.text === ")" && hasRole(after, "to") && isYearNumber(at(tokens, i + 2))) {
      const reason = `${tokens[i + 2].text} is read as the last issue year, but may be the year of a projection.`;
      return void doubts.push({ part: "issueYears", reason });
    } else if (token.kind === "percent" || (!token.taken && !namesScale(token))) return;
  }
}

function namesScale(token: Token): boolean {
  return hasRole(token, "projection") || ["WITH", "BY", "USING", "W", "/", "AA", "BB", "G 2"].includes(token.text);
}
