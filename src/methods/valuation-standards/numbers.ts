import { token, type Token } from "./token.js";

const SIGN = String.raw`\.? ?(?:[%$]|PERCENT|PER CENT|PCT)`;
const FRACTION = String.raw`(1/2|[13]/4|[1357]/8)(?![\d])`;
/** Rarer fractions count only after a whole number: alone, `1/5` is a list and `6/10` a date. */
const ANY_FRACTION = String.raw`(1/2|[12]/3|[1-3]/4|[1-4]/5|[15]/6|[1-7]/8|[1-9]/10(?! ?- ?\d+/)|(?:1[135]|[13579])/16|\d\d?/(?:20|100)(?=${SIGN}))(?!\d|\.\d)`;
const MONTH = String.raw`(?:0?[1-9]|1[0-2])`;
const DAY = String.raw`(?:0?[1-9]|[12]\d|3[01])`;
const YEAR = String.raw`(?:19|20)\d\d`;
const NO_MORE = String.raw`(?!\d|\.\d|${SIGN})`;

interface Form {
  readonly kind: "decimal" | "date";
  readonly pattern: RegExp;
  readonly value: (match: RegExpExecArray) => number;
}

const date = (source: string): Form => ({
  kind: "date",
  pattern: new RegExp(source + NO_MORE, "y"),
  value: (match) => Number(match[1]),
});

const decimal = (source: string): Form => ({
  kind: "decimal",
  pattern: new RegExp(source, "y"),
  value: (match) => Number(`${match[1]}.${match[2].replaceAll("O", "0")}`),
});

const mixed = (source: string): Form => ({
  kind: "decimal",
  pattern: new RegExp(source, "y"),
  value: (match) => {
    const [numerator, denominator] = match[2].split("/").map(Number);
    return Number(match[1]) + numerator / denominator;
  },
});

const WITH_FRACTION = mixed(String.raw`(\d|1[0-5])(?: ?[-&] ?|[ .] ?| AND )${FRACTION}(?!/\d{4})`); // 4 1/2, 4-1/2
const WITH_ANY_FRACTION = mixed(String.raw`(\d|1[0-3])[- ]${ANY_FRACTION}(?!/\d)(?:THS?)?`); // 6 1/5, 6-3/10
const SLIPPED_POINT = decimal(String.raw`(\d)(?:-| |\.\.| \.|\. )(00|25|50|75)(?=${SIGN})`); // 6-25%

/** Numbers that run past their first digits, by the character after those. The first form that fits is taken. */
const FORMS = new Map<string, readonly Form[]>([
  [
    ".",
    [
      WITH_FRACTION,
      date(String.raw`${MONTH}\.${DAY}\.(${YEAR})`),
      decimal(String.raw`(\d\d?)\.(\d\d?)(?=${YEAR}(?!\d))`), // 4.501990
      decimal(String.raw`(\d{1,3})\.(?!${YEAR})(\d+(?:O(?![A-Z]))?|OO?(?![A-Z]))`), // 4.50, 4.5O
      decimal(String.raw`(\d)\.[. ](\d\d?)(?=${SIGN})`), // 4..5%
    ],
  ],
  [",", [decimal(String.raw`([1-9]|1[01]),(\d\d?)(?=${SIGN})`), decimal(String.raw`(\d),(00|25|50?|75)(?!\d|\.\d)`)]],
  [" ", [WITH_FRACTION, WITH_ANY_FRACTION, SLIPPED_POINT, decimal(String.raw`(\d) \.(\d\d?)(?=${SIGN})`)]],
  ["&", [WITH_FRACTION]],
  [
    "-",
    [
      WITH_FRACTION,
      WITH_ANY_FRACTION,
      SLIPPED_POINT,
      date(String.raw`${MONTH}-${DAY}-(${YEAR})`),
      date(String.raw`(?:[1-9]-${DAY}|${MONTH}-[1-9]|12-31)-(\d\d)`), // not 01-03-05, which may be three years
      date(String.raw`(${YEAR})-(?:0[1-9]|1[0-2])-(?=\d\d)${DAY}`),
    ],
  ],
  [
    "/",
    [
      mixed(String.raw`(\d|1[01])${FRACTION}(?=${SIGN})`), // 41/2%
      mixed(String.raw`()${FRACTION}(?!/\d)`),
      date(String.raw`${DAY}/${DAY}/(${YEAR})`),
      date(String.raw`${MONTH}/${DAY}/(\d\d)(?! ?Y)`), // not 10/20/30 YEAR TERM
      date(String.raw`${MONTH}/(${YEAR})`),
      date(String.raw`(?:${MONTH}(?=/\d\d ?- ?${MONTH}/)|(?<=/\d\d ?- ?)${MONTH})/(\d\d)`), // 01/05-12/08
      date(String.raw`(?:[1-9](?=/\d\d(?!/))|${MONTH}(?=/[4-9]))/(\d\d)`), // not 05/06, which is two years
    ],
  ],
]);

const NO_FORMS: readonly Form[] = [];
const PERCENT_SIGN = new RegExp(SIGN, "y");
const TWO_YEARS = new RegExp(`^${YEAR}${YEAR}$`);

export const isDigit = (code: number) => code >= 48 && code <= 57;

/** Adds the number or date that starts at `start`, at a digit or a decimal point, and returns where it ends. */
export function scanNumber(text: string, start: number, glued: boolean, tokens: Token[]): number {
  const pointFirst = text[start] === ".";
  let end = pointFirst ? start + 1 : start;
  while (isDigit(text.charCodeAt(end))) end++;
  let kind: Token["kind"] = pointFirst ? "decimal" : "integer";
  let value = Number(text.slice(start, end));

  // Most numbers are years, and the only form that starts with so many digits is a date such as 2001-12-31.
  const isWhole = pointFirst || (end - start > 3 && text[end] !== "-");
  for (const form of isWhole ? NO_FORMS : (FORMS.get(text[end]) ?? NO_FORMS)) {
    form.pattern.lastIndex = start;
    const match = form.pattern.exec(text);
    if (!match) continue;
    kind = form.kind;
    value = form.value(match);
    end = form.pattern.lastIndex;
    break;
  }

  PERCENT_SIGN.lastIndex = end;
  if (kind !== "date" && PERCENT_SIGN.test(text)) {
    kind = "percent";
    end = PERCENT_SIGN.lastIndex;
  }
  if (kind === "integer" && end - start === 8 && TWO_YEARS.test(text.slice(start, end))) {
    end -= 4;
    value = Math.floor(value / 10_000);
  }
  tokens.push(token(kind, text.slice(start, end), value, glued));
  return end;
}
