/** Why a figure cannot be given. The list is closed; the API serves it as the enum `Reason`. */
export const REASONS = {
  MISSING_INPUT: "A figure that the method needs is not stored. The message names it.",
  MIXED_CURRENCIES: "The insurers report in different currencies, which are never added.",
  NOT_AGGREGATED: "The metric has no rule for combining insurers.",
  NOT_A_NUMBER: "The stored figure is text.",
  EMPTY_SAMPLE: "No insurer or row is left to work on.",
  TOO_FEW: "There are too few observations.",
  NO_VARIATION: "The outcome or every regressor is constant.",
  NOT_CONVERGED: "The fit stopped without converging.",
  COLLINEAR: "A term is a linear combination of the others.",
  OUT_OF_RANGE: "The result or an input lies outside the range in which it has a meaning.",
  ZERO_DENOMINATOR: "A ratio's denominator is zero.",

  NO_CURVE: "No stored yield curve is near enough to the date.",
  NO_SERIES: "The market series is not stored, or has no values for the dates.",
  NO_FILING: "The insurer has no Exhibit 5 for the year.",
  SECTION_NOT_VALUED: "The line is outside the life insurance and annuity sections.",
  BENEFITS_NOT_PREDETERMINED:
    "The benefits follow a fund or an account, so no fixed cash flow lies behind the reserve.",
  NO_MORTALITY_TABLE: "The line names no known mortality table, or the table asked for is not stored.",
  NO_RATE: "The line states no valuation rate.",
  NOTHING_VALUED: "No line with a reserve can be valued.",
  NO_DECAY_SAMPLE: "The insurer has no positive mean decay of its own.",
  VALUE_NOT_POSITIVE: "The value is zero or negative, so it has no duration.",

  NO_QUOTES: "There is no usable annuity quote.",

  TOO_FEW_INSTRUMENTS: "There are fewer instruments than endogenous regressors.",
  TOO_FEW_CLUSTERS: "The standard errors need at least two clusters or years.",

  NON_POSITIVE_VALUE: "A book or market value is zero or negative.",
  NON_POSITIVE_EQUITY: "Assets do not exceed liabilities, or surplus is not positive.",
  NON_POSITIVE_DURATION: "The asset duration is zero or negative.",
  NEGATIVE_INPUT: "An amount or time that cannot be negative is.",
  RATE_OUT_OF_RANGE: "A rate is so far below zero that the formula fails.",
  NEGATIVE_AGE: "The age of the assets or liabilities is negative.",
  EQUAL_RATES: "The book and market rates are equal, so their values reveal no duration.",
  AGE_NOT_MATCHED: "The age cannot be derived from the yields or guarantee shares.",
  NO_CRITICAL_RATE: "No rise in rates starts a run.",
  MATURED: "The contracts have matured.",
  INVALID_CONTRACT: "A contract's terms are impossible.",

  FILTERED_OUT: "A sample filter drops the insurer.",
  TOO_FEW_EXCEEDANCES: "Fewer than five values per coefficient exceed the threshold.",
  NO_MAXIMUM: "The likelihood has no maximum that the fit can reach.",
  IRREGULAR_SHAPE: "The fitted shape is −0.5 or less, where standard errors mean nothing.",
  BELOW_THRESHOLD: "The quantile lies below the threshold, where the tail model says nothing.",
  SEPARATION: "The terms predict an exceedance perfectly.",
  UNSEEN_LEVEL: "The row has a factor level that the fit never saw.",
  PATHS_FAILED: "Every simulated path has failed by this year.",
} as const;

export type Reason = keyof typeof REASONS;

/** Failure as data. The message says what to load or change. */
export interface Unavailable {
  readonly reason: Reason;
  readonly message: string;
}

export function unavailable(reason: Reason, message: string): Unavailable {
  return { reason, message };
}

export function isUnavailable(result: unknown): result is Unavailable {
  return typeof result === "object" && result !== null && "reason" in result && "message" in result;
}

export function valueOrNull<T>(result: T | Unavailable): T | null {
  return isUnavailable(result) ? null : result;
}

export function reasonOrNull(result: unknown): Unavailable | null {
  return isUnavailable(result) ? result : null;
}
