import type { Random } from "../../src/math/random.js";
import type { ReserveType } from "../../src/methods/valuation-standards/index.js";

/** Canonical names, and how insurers spell them. */
const TABLE_SPELLINGS = {
  "1941 CSO": ["1941 CSO", "41 CSO", "41CSO", "CSO 1941", "1941 C.S.O."],
  "1958 CSO": ["1958 CSO", "58 CSO", "58CSO", "CSO 1958", "1958 C.S.O."],
  "1980 CSO": ["1980 CSO", "80 CSO", "80CSO", "CSO 1980", "1980 C.S.O."],
  "2001 CSO": ["2001 CSO", "01 CSO", "01CSO", "CSO 2001", "2001 C.S.O."],
  "2017 CSO": ["2017 CSO", "17 CSO", "17CSO", "CSO 2017", "2017 C.S.O."],
  "1937 SA": ["1937 SA", "37 SA", "37SA", "1937 Standard Annuity", "1937 Std. Ann."],
  "1971 IAM": ["1971 IAM", "71 IAM", "71IAM", "1971 Individual Annuity", "1971 I.A.M."],
  "1983 IAM": ["1983 IAM", "83 Table 'A'", "83a", "1983 Ind Annuity", "1983 Table a"],
  "Annuity 2000": ["Annuity 2000", "a-2000", "A2000", "2000 IAM", "Annuity 2000 Table"],
  "2012 IAR": ["2012 IAR", "IAR-2012", "2012IAR", "2012 IAR Mort. Table", "2012 I.A.R."],
};

export type TableName = keyof typeof TABLE_SPELLINGS;

/** What one line's text has to say. */
export interface Standard {
  readonly type: ReserveType;
  readonly table: TableName;
  readonly percent: number;
  /** The method, age basis and the like. */
  readonly words: string;
  readonly firstIssue: number;
  readonly lastIssue: number;
}

const PAYOUTS: readonly Partial<Record<ReserveType, string>>[] = [
  { IMMEDIATE_ANNUITY: "Imm", DEFERRED_ANNUITY: "Def" },
  { IMMEDIATE_ANNUITY: "(I)", DEFERRED_ANNUITY: "(D)", OTHER_ANNUITY: "(B)" },
  { IMMEDIATE_ANNUITY: "Immediate", DEFERRED_ANNUITY: "Deferred", OTHER_ANNUITY: "Imm. & Def." },
  { IMMEDIATE_ANNUITY: "SPIA", DEFERRED_ANNUITY: "SPDA" },
  { IMMEDIATE_ANNUITY: "Immdediate", DEFERRED_ANNUITY: "Deffered", OTHER_ANNUITY: "Inc. Pay. & Def." },
];

const withQuarters = (quarters: readonly string[]) => (percent: number) =>
  `${Math.floor(percent)}${quarters[(percent % 1) * 4]}%`;

const RATES: readonly ((percent: number) => string)[] = [
  (percent) => `${percent.toFixed(2)}%`,
  (percent) => `${percent}%`,
  (percent) => `${percent.toFixed(2)} %`,
  (percent) => percent.toFixed(2),
  withQuarters(["", " 1/4", " 1/2", " 3/4"]),
  withQuarters(["", "¼", "½", "¾"]),
];

const short = (year: number) => String(year).slice(2);

const YEARS: readonly ((first: number, last: number) => string)[] = [
  (first, last) => (first === last ? `${first}` : `${first}-${last}`),
  (first, last) => `${first} - ${last}`,
  (first, last) => (first === last ? short(first) : `${short(first)}-${short(last)}`),
  (first, last) => (first === last ? `(${first})` : `(${first}-${short(last)})`),
  (first, last) => (first === last ? `'${short(first)}` : `'${short(first)} thru '${short(last)}`),
  (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i).join(","),
];

const ORDERS = [
  ["table", "rate", "words", "payout", "years"],
  ["table", "words", "rate", "years", "payout"],
  ["payout", "table", "rate", "words", "years"],
  ["words", "table", "rate", "payout", "years"],
  ["years", "rate", "table", "words", "payout"],
] as const;

/** One insurer's way of writing a valuation standard. */
export function houseStyle(random: Random): (standard: Standard) => string {
  const spelling = random.below(TABLE_SPELLINGS["1980 CSO"].length);
  const [payouts, rate, years] = [random.pick(PAYOUTS), random.pick(RATES), random.pick(YEARS)];
  const order = random.pick(ORDERS);
  const separator = random.pick([" ", " ", " ", " ", ", ", "; ", "  "]);
  const inCapitals = random.uniform() < 0.3;
  return (standard) => {
    const parts = {
      table: TABLE_SPELLINGS[standard.table][spelling],
      rate: rate(standard.percent),
      words: standard.words,
      payout: payouts[standard.type],
      years: years(standard.firstIssue, standard.lastIssue),
    };
    const text = order
      .map((part) => parts[part])
      .filter(Boolean)
      .join(separator);
    return inCapitals ? text.toUpperCase() : text;
  };
}
