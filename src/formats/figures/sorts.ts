import { statedRateUnit, statedScale } from "../table/units.js";

export interface NumericFigure {
  /** With its unit, if the table gives one. */
  readonly header: string;
  readonly name: string;
  /** Those written without a percent sign. */
  readonly values: readonly number[];
  /** Those written with one, as fractions. */
  readonly percentages: readonly number[];
}

/** `either` is reported both in policies and in money, as lapses are. Of an `unknown` figure nothing speaks. */
export type Sort = "money" | "other" | "either" | "unknown";

const words = (...lists: string[]) => new RegExp(String.raw`\b(?:${lists.join("|")})\b`, "i");

const RATE = /\b(?:rates?|yields?|spreads?)\b|(?:zins|rendite|quote)\b/i;
const NOT_MONEY = words(
  "ratios?|share(?! capital)|coverage|growth|run off|leverage|roe|roa|beta|shock|index|duration|convexity|gap",
  "ages?|years?|months|log|ln|score|(?<!due )(?:to|per|over) [a-z]+",
  "counts?|number|num|no of|^n|anzahl|policies|lives|employees|code|id|sector",
  "^(?:listed group|mutual|stock company|uses derivatives)$",
);
const MONEY = words(
  "amounts?|usd|eur|dollars|face|insurance|value|assets?|liabilit(?:y|ies)|reserves?|provisions?|surplus|capital",
  "equity|funds|premiums?|income|gains?|benefits|expenses|dividends|bonds|stocks|loans|cash|real estate",
);
const POLICIES_OR_MONEY = words("lapsed|lapses?|in ?force|issued|surrender(?:ed|s)|revived|lost|terminated|deaths");

/** `lapse Rate` for `lapseRate` and `lapse_Rate`. */
const spaced = (name: string) => name.replace(/(?<=[a-z])(?=[A-Z\d])|_/g, " ");

export const isNamedAsRate = (name: string) => RATE.test(spaced(name));

/** Whether a figure is money, as far as its name, unit and values show. */
export function sortOf({ header, name, values, percentages }: NumericFigure): Sort {
  if (percentages.length > 0 || statedRateUnit(header) || isNamedAsRate(name)) return "other";
  if (statedScale(header)) return "money";
  const label = spaced(header.startsWith(name) ? header : name);
  if (NOT_MONEY.test(label)) return "other";
  const yesOrNo = new Set(values).size === 2 && values.every((value) => value === 0 || value === 1);
  if (yesOrNo) return "other";
  if (MONEY.test(label)) return "money";
  return POLICIES_OR_MONEY.test(label) ? "either" : "unknown";
}
