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
