// How an exposure is put in words, the same in a command, a note and the dashboard.
import type { SchemaType } from "./graphql.js";

const typeset = (text: string) => text.replace("-", "−");

/** Such as USD, or null for amounts with no sign of their currency. */
type Currency = string | null;

const SCALES = [
  [1e12, " trillion"],
  [1e9, " billion"],
  [1e6, " million"],
] as const;

/** To three digits: "$735 million", "−€4.02 billion", "$81,500". */
export function moneyInWords(amount: number, currency: Currency): string {
  const rounded = Number(Math.round(amount).toPrecision(3)) || 0;
  const [scale, word] = SCALES.find(([size]) => Math.abs(rounded) >= size) ?? [1, ""];
  const digits = { minimumSignificantDigits: scale > 1 ? 3 : 1, maximumSignificantDigits: 3 };
  return (
    typeset(
      new Intl.NumberFormat("en-US", { ...(currency && { style: "currency", currency }), ...digits }).format(
        rounded / scale,
      ),
    ) + word
  );
}

/** With a true minus sign, and none on what rounds to zero. */
export function decimal(value: number, digits = 0, signed = false): string {
  const places = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return typeset(value.toLocaleString("en-US", { ...places, signDisplay: signed ? "exceptZero" : "negative" }));
}

/** A small share keeps a decimal: "18%", "1.2%". */
export const shareInWords = (fraction: number) => `${decimal(100 * fraction, Math.abs(fraction) < 0.0995 ? 1 : 0)}%`;

export const basisPoints = (shift: number) =>
  `${(10_000 * Math.abs(shift)).toLocaleString("en-US", { maximumFractionDigits: 2 })} bp`;

export const outcome = (change: number, currency: Currency) =>
  `a ${change < 0 ? "loss" : "gain"} of ${moneyInWords(Math.abs(change), currency)}`;

export interface Answer {
  readonly shift: number;
  readonly change: number;
  readonly shareOfSurplus: number | null;
  readonly low: number;
  readonly high: number;
}

/** "If rates rise by 100 bp, it loses $735 million, or 18% of surplus." */
export function answerSentence({ shift, change, shareOfSurplus }: Answer, currency: Currency, who = "it"): string {
  const move = `${shift < 0 ? "fall" : "rise"} by ${basisPoints(shift)}`;
  const share = shareOfSurplus === null ? "" : `, or ${shareInWords(Math.abs(shareOfSurplus))} of surplus`;
  return `If rates ${move}, ${who} ${change < 0 ? "loses" : "gains"} ${moneyInWords(Math.abs(change), currency)}${share}.`;
}

/** Empty where no assumption moves the answer. */
export function rangeSentence({ low, high }: Pick<Answer, "low" | "high">, currency: Currency): string {
  if (moneyInWords(low, currency) === moneyInWords(high, currency)) return "";
  if (low < 0 && high > 0)
    return `Other assumptions give anything from ${outcome(low, currency)} to ${outcome(high, currency)}, so the sign is uncertain.`;
  const [least, most] = low < 0 ? [high, low] : [low, high];
  const sizes = [least, most].map((change) => moneyInWords(Math.abs(change), currency));
  return `Other assumptions give a ${low < 0 ? "loss" : "gain"} of ${sizes.join(" to ")}.`;
}

export const CLASS_LABELS: Readonly<Record<SchemaType<"BalanceSheetClass">, string>> = {
  BONDS: "Bonds",
  MORTGAGE_LOANS: "Mortgage loans",
  OTHER_ASSETS: "Other assets",
  HEDGES: "Hedges",
  DEFERRED: "Deferred annuities",
  PAYOUT: "Payout annuities",
  LIFE: "Life insurance",
  HEALTH: "Health reserves",
  DEPOSITS: "Deposit-type contracts",
  OTHER_LIABILITIES: "Other liabilities",
};

export const TIMING_LABELS: Readonly<Record<SchemaType<"ClassOrigin">, string>> = {
  FILED: "filed",
  PARTLY_ASSUMED: "partly assumed",
  ASSUMED: "assumed",
};

export const SET_BY_LABELS: Readonly<Record<SchemaType<"AssumptionOrigin">, string>> = {
  CALLER: "chosen",
  IMPORTED: "imported",
  DEFAULT: "default",
};

/** A value of an assumption in its unit: "6 years", "50%", "1.25×". */
export function assumptionValue(value: number, unit: string): string {
  const plain = (number: number) => String(Number(number.toPrecision(6)));
  if (unit === "fraction") return `${plain(100 * value)}%`;
  return unit === "years" ? `${plain(value)} ${value === 1 ? "year" : "years"}` : `${plain(value)}×`;
}

interface AssumptionUsed {
  readonly value: number | null;
  readonly origin: SchemaType<"AssumptionOrigin">;
  readonly unit: string;
  readonly views: readonly number[];
}

/** The other values that the range tries: "3, 9 years". A factor is varied about any value, the rest only by default. */
export function triedValues({ value, origin, unit, views }: AssumptionUsed): string {
  const tried = unit === "factor" ? views.map((view) => view * (value ?? 1)) : origin === "DEFAULT" ? views : [];
  return tried
    .map((each) => assumptionValue(each, unit))
    .join(", ")
    .replace(/ years?,/, ",");
}
