const CURRENCY = String.raw`(?:us\$|[$€£]|usd|eur)`;

function unitPattern(words: string, afterCurrency: string, more: string): RegExp {
  const bare = String.raw`(?<![a-z])(?:${words})(?![a-z])`;
  const tagged = String.raw`(?:${CURRENCY}|\(|\bin )\s?(?:${afterCurrency})(?![a-z\d])`;
  return new RegExp(`${bare}|${tagged}|${more}`, "i");
}

const SCALES: readonly (readonly [RegExp, number])[] = [
  [unitPattern("billions|in billion|milliarden|mrd", "bn|billion", String.raw`\bbn ${CURRENCY}`), 1e9],
  [
    unitPattern(
      "millions|in million|millionen|mio|meur|musd",
      "mm|mn|mil|million",
      String.raw`${CURRENCY} ?m\b|\bmn? (?:usd|eur)\b`,
    ),
    1e6,
  ],
  [
    unitPattern(
      "thousands|in thousand|tausend|tsd|teur|keur|kusd",
      "k|thousand|['’]?000['’]?s?|1[,.]?000s|1[,.]?000(?=\\)| ?(?:eur|usd|€))",
      String.raw`(?<![\d,.])(?:['’]000|000['’]?s\b|000 omitted)| 000$|\bt€|\bin \$1,?000\b|\bx ?1[,.]?000\b`,
    ),
    1e3,
  ],
];

/** `per $1,000`, `401(k)`, `millions of customers` and `5 000` state no scale. */
const NO_SCALE = /\b(?:per|pro|je) \S+|\d ?\(k\)|\b\w+s of (?!u\.?s|dollars|eur|pounds|[$€£])|\d 000$/gi;

/** As in `reserve_k`. After a space, such a letter is more often a name: `Schedule K`. */
const SCALE_SUFFIX = /_(k|mm|mn|bn)$/i;

/** The multiple that a header or title gives amounts in: 1000 for `($000)` or `in thousands`. */
export function statedScale(text: string): number | undefined {
  const spaced = text.replace(SCALE_SUFFIX, " ($1)").replaceAll("_", " ").replace(NO_SCALE, "");
  return SCALES.find(([pattern]) => pattern.test(spaced))?.[1];
}

/** Whether a remark on the scale may not hold for every amount: `in thousands, except per share`. */
export const hasExceptions = (remark: string) => /\b(?:except|unless|not|nicht|außer|over|above|under)\b/i.test(remark);

export type RateUnit = "percent" | "fraction" | "basisPoints";

export const RATE_PLACES: Readonly<Record<RateUnit, number>> = { percent: -2, fraction: 0, basisPoints: -4 };

export function statedRateUnit(header: string): RateUnit | undefined {
  const spaced = header.replaceAll("_", " ");
  if (/%|\b(?:per ?cent(?:age)?|pct|prozent)\b/i.test(spaced)) return "percent";
  if (/\b(?:bps?|basis points)\b/i.test(spaced)) return "basisPoints";
  return /\b(?:fractions?|decimals?)\b/i.test(spaced) ? "fraction" : undefined;
}

const UNIT_WORDS =
  /(?:[\s_]+(?:in|usd|eur|dollars|euros?|thousands?|millions?|billions?|000s?|teur|tsd|mio|pct|percent|bps?|[$€%'’]\w*))+$/i;

/** A remark that makes the column another one. */
const QUALIFIER = /\b(?:(?:19|20)\d\d|net|netto|ceded|prior|previous|vorjahr|change)\b/i;

/** A header without its bracketed remarks and closing unit: `Reserve` for `Reserve ($000)`. */
export function withoutUnit(header: string): string {
  return header
    .replace(SCALE_SUFFIX, "")
    .replace(/\([^()]*\)|\[[^[\]]*\]/g, (remark) => (QUALIFIER.test(remark) ? remark : " "))
    .trim()
    .replace(/[\s_]+/g, " ")
    .replace(UNIT_WORDS, "");
}

/** `Reserve ($000)` for `Reserve` and `$000`. */
export function withUnit(header: string, unit = ""): string {
  return header && unit ? `${header} (${unit.replace(/[()[\]]/g, "")})` : header;
}
