import type { AnnuityTerms, Buyer } from "../../methods/annuities/terms.js";

/** What a heading has said so far. */
interface Said {
  buyers: Buyer[];
  words: Set<Word>;
  certainYears?: number;
  deferralYears?: number;
  firstPaymentAge?: number;
  increase?: number;
  survivorShare?: number;
}

type Word = "life" | "joint" | "refund" | "certainOnly";
type Amount = Exclude<keyof Said, "buyers" | "words">;
type Phrase = readonly [RegExp, (parts: Record<string, string | undefined>, said: Said) => boolean];

const N = String.raw`(?<n>\d+(?:\.\d+)?)`;
const UNIT = "(?<unit>years?|yrs?|y|months?|mos?)";
const SEX = "(?<sex>males?|females?|m[ae]n|wom[ae]n|m|f)";
const AGE = String.raw`(?:aged? )?(?<age>\d{2,3})(?: (?:years?|yrs?) old)?`;
const CERTAIN = "(?:period )?(?:certain|guaranteed?|pc)(?: period)?";
const DEFERRED = "(?:deferred|deferral|delay)";
const INCREASE = "(?:cola|increases?|increasing|escalation|escalating)";
const FILLER =
  "with|w|and|&|\\+|to|the|only|single|premium|straight|immediate|annuity|spia|dia|monthly|income|payments?|payout|level|continuous|no refund";

const phrase = (pattern: string, take: Phrase[1]): Phrase => [new RegExp(`^(?:${pattern})(?: |$)`), take];

const word = (pattern: string, meaning: Word) => phrase(pattern, (_, said) => Boolean(said.words.add(meaning)));

const buyer = (pattern: string) =>
  phrase(
    pattern,
    ({ sex, age }, said) => said.buyers.push({ sex: sex?.startsWith("m") ? "M" : "F", age: Number(age) }) <= 2,
  );

/** A heading that gives one amount twice is not understood. */
const amount = (pattern: string, field: Amount, divisor = 1) =>
  phrase(pattern, ({ n, unit }, said) => {
    const isNew = said[field] === undefined;
    said[field] = Number(n) / (unit?.startsWith("m") ? 12 : divisor);
    return isNew;
  });

/** Tried in this order at each place in the heading, from left to right. */
const PHRASES: readonly Phrase[] = [
  buyer(`${SEX} ${AGE}`),
  buyer(`${AGE} ${SEX}`),
  amount(`${N} (?:${UNIT} )?(?:c & [lc]|c[lc])`, "certainYears"),
  amount(`${N} (?:${UNIT} )?${CERTAIN}`, "certainYears"),
  amount(`${CERTAIN} (?:for )?${N}(?: ${UNIT})?`, "certainYears"),
  amount(`(?:${DEFERRED} (?:to|until)|start(?:s|ing)? at)(?: age)? ${N}`, "firstPaymentAge"),
  amount(`${N} ${UNIT} ${DEFERRED}`, "deferralYears"),
  amount(`${DEFERRED} (?:for )?${N} ${UNIT}`, "deferralYears"),
  amount(`${N} % (?:annual |yearly )?${INCREASE}`, "increase", 100),
  amount(`${INCREASE} ${N} %`, "increase", 100),
  amount(`${N} %`, "survivorShare", 100),
  amount(`life (?:with|w|and|&|\\+) ${N} ${UNIT}(?! (?:${CERTAIN}|${DEFERRED}))`, "certainYears"),
  word("life(?:time)?", "life"),
  word("joint|survivor|j & s", "joint"),
  word("cash refund", "refund"),
  phrase(FILLER, () => true),
];

function wordsOf(heading: string): string {
  const tokens = heading.toLowerCase().match(/\d+(?:\.\d+)?|\p{L}+|[%&+]/gu) ?? [];
  return tokens.join(" ");
}

function scan(text: string): Said | null {
  const said: Said = { buyers: [], words: new Set(/certain only/.test(text) ? ["certainOnly"] : []) };
  for (let rest = text; rest !== "";) {
    const [pattern, take] = PHRASES.find(([pattern]) => pattern.test(rest)) ?? [];
    const match = pattern?.exec(rest);
    if (!match || !take?.(match.groups ?? {}, said)) return null;
    rest = rest.slice(match[0].length);
  }
  return said;
}

function productOf({ buyers, words, certainYears, survivorShare }: Said): AnnuityTerms["product"] | null {
  if (buyers.length === 2) return words.has("refund") || words.has("certainOnly") ? null : "JOINT";
  if (words.has("joint") || survivorShare !== undefined) return null;
  if (buyers.length === 1 && !words.has("certainOnly")) return words.has("refund") ? "CASH_REFUND" : "LIFE";
  return certainYears === undefined || words.has("life") || words.has("refund") ? null : "PERIOD_CERTAIN";
}

/**
 * The annuity that a shoppers' guide names, or null unless every word is understood.
 * @example
 * readProductHeading("Female 70 10 Yr Certain") // for life, and for ten years in any case
 */
export function readProductHeading(heading: string): AnnuityTerms | null {
  const text = heading.length > 200 ? "" : wordsOf(heading);
  const said = scan(text);
  // "Certain and life", for short, needs a life.
  const product =
    said && !(said.buyers.length === 0 && /\b(?:c & [lc]|c[lc]|continuous|life)\b/.test(text)) && productOf(said);
  if (!said || !product) return null;
  const [first, second]: (Buyer | undefined)[] = product === "PERIOD_CERTAIN" ? [] : said.buyers;
  if (said.firstPaymentAge !== undefined && (!first || said.deferralYears !== undefined)) return null;
  return {
    product,
    sex: first?.sex ?? null,
    age: first?.age ?? null,
    certainYears: said.certainYears ?? 0,
    deferralYears:
      first && said.firstPaymentAge !== undefined ? said.firstPaymentAge - first.age : (said.deferralYears ?? 0),
    increase: said.increase ?? 0,
    secondSex: second?.sex ?? null,
    secondAge: second?.age ?? null,
    survivorShare: said.survivorShare ?? null,
  };
}

/** Whether a heading is about a product, understood or not. */
export function mentionsProduct(heading: string): boolean {
  return /\b(?:males?|females?|[mf] \d\d|unisex|age \d\d|certain|guaranteed?|refund|joint|life|annuity)\b/.test(
    wordsOf(heading.slice(0, 200)),
  );
}
