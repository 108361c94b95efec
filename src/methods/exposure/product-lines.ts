import { clamp } from "../../math/clamp.js";

/** The product columns of the statement's Analysis of Increase in Reserves, for each of its two businesses. */
export const ANNUITY_PRODUCTS = [
  "fixed",
  "indexed",
  "variableWithGuarantees",
  "variableWithoutGuarantees",
  "payout",
  "other",
] as const;

export const LIFE_PRODUCTS = [
  "industrial",
  "wholeLife",
  "term",
  "indexedLife",
  "universalLife",
  "universalLifeWithSecondaryGuarantees",
  "variableLife",
  "variableUniversalLife",
  "creditLife",
  "other",
  "yrt",
] as const;

export const SEGMENTS = ["individualLife", "groupLife", "individualAnnuities", "groupAnnuities"] as const;

export type Segment = (typeof SEGMENTS)[number];

export type Product = (typeof ANNUITY_PRODUCTS)[number] | (typeof LIFE_PRODUCTS)[number];

/** One product's reserve through one year, net of reinsurance. An amount is null where its cell is blank. */
export interface ProductLine {
  readonly segment: Segment;
  readonly product: Product;
  readonly opening: number | null;
  readonly premiums: number | null;
  readonly interest: number | null;
  /** Reserves released by death and by other terminations, and annuity payments. */
  readonly deductions: number | null;
  readonly surrenders: number | null;
  readonly closing: number | null;
  readonly cashSurrenderValue: number | null;
}

export function isLife({ segment }: Pick<ProductLine, "segment">): boolean {
  return segment === "individualLife" || segment === "groupLife";
}

export type LineClass = "DEFERRED" | "PAYOUT" | "LIFE";

export function lineClass(line: Pick<ProductLine, "segment" | "product">): LineClass {
  if (isLife(line)) return "LIFE";
  return line.product === "payout" || line.product === "other" ? "PAYOUT" : "DEFERRED";
}

/** No line is taken to pay out more of its reserve in a year, whatever it filed. */
export const HIGHEST_FILED_OUTFLOW = 0.5;

const HIGHEST_NET_OUTFLOW = 0.3;
const HIGHEST_RATE = 0.1;

/** Stands in for the rate of a line that is new, or that files no interest. */
export const ASSUMED_RATE = 0.04;

/** What one year's roll-forward says of a line's future. */
export interface LineExperience {
  readonly reserve: number;
  /** Interest over the mean reserve; null where the line does not show it. */
  readonly rate: number | null;
  /** Deductions over the opening reserve; null where the line does not show them. */
  readonly outflow: number | null;
  /** The same, less premiums. Negative while the line grows. */
  readonly netOutflow: number;
  /** The cash surrender value over the reserve. */
  readonly cashShare: number;
}

/** Null for a line with no positive reserve. */
export function lineExperience(line: ProductLine): LineExperience | null {
  const { opening, premiums, interest, deductions, closing, cashSurrenderValue } = line;
  if (closing === null || closing <= 0) return null;
  const cashShare = (cashSurrenderValue ?? 0) / closing;
  // Ratios to the opening reserve of a block that arrived during the year mean nothing.
  if (opening === null || opening < closing / 10) {
    return { reserve: closing, rate: null, outflow: null, netOutflow: 0, cashShare };
  }
  return {
    reserve: closing,
    rate: interest === null ? null : clamp((2 * interest) / (opening + closing), 0, HIGHEST_RATE),
    outflow: deductions === null ? null : Math.min(deductions / opening, HIGHEST_FILED_OUTFLOW),
    netOutflow: Math.min(((deductions ?? 0) - (premiums ?? 0)) / opening, HIGHEST_NET_OUTFLOW),
    cashShare,
  };
}

const WITHOUT_CASH_VALUE: readonly Product[] = ["term", "yrt", "creditLife"];

/** Whether cash values were left out, as by the blank before 2019: no line gives one, though some should have one. */
export function lacksCashValues(lines: readonly ProductLine[]): boolean {
  if (lines.some(({ cashSurrenderValue }) => cashSurrenderValue !== null)) return false;
  return lines.some(
    (line) => (line.closing ?? 0) > 0 && lineClass(line) !== "PAYOUT" && !WITHOUT_CASH_VALUE.includes(line.product),
  );
}

/** Whether policyholders can take most of the reserve in cash. */
export function isCashable({ cashShare }: LineExperience): boolean {
  return cashShare >= 0.5;
}
