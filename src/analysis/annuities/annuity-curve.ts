import type { IsoDate } from "../../math/dates.js";
import type { Curve } from "../../methods/annuities/curve.js";
import type { QuoteFit } from "../../methods/annuities/fit.js";
import type { Weighting } from "../../methods/annuities/market.js";
import type { Mortality } from "../../methods/mortality/mortality.js";
import type { Unavailable } from "../../methods/unavailable.js";
import { Refusal } from "../../runtime/refusal.js";
import type { MortalityChoice } from "./mortality.js";

/** The name of the curves that are fitted to the stored quotes. */
export const FITTED = "ANNUITY";

/** Raise it whenever a fit's output changes. */
export const ANNUITY_METHOD_VERSION = "1";

/** One insurer's curve or the market's on one date, fitted or imported. */
export interface AnnuityCurve {
  readonly name: string;
  readonly date: IsoDate;
  readonly curve: Curve | Unavailable;
  readonly quoteCount: number;
  readonly pricingError?: number | null;
  /** The file of the quotes or of the imported curve. */
  readonly sourceId?: number;
  /** For a fitted curve. */
  readonly mortality?: Mortality;
  /** For one insurer's curve. */
  readonly insurerId?: string;
  /** For one insurer's fitted curve. */
  readonly sheet?: { readonly id: number; readonly quotes: readonly QuoteFit[] };
  /** For a mean of insurers' curves. */
  readonly weighting?: Weighting;
  readonly insurerCount?: number;
}

export interface DateRange {
  readonly from?: IsoDate | null;
  readonly to?: IsoDate | null;
}

/** Which curves a caller means. */
export interface CurveChoice extends DateRange {
  /** The name of imported curves. */
  readonly annuityCurve?: string | null;
  readonly mortality?: MortalityChoice | null;
}

/** Only the choice, always in one order, so that equal choices make equal cache keys. */
export function curveChoice({ annuityCurve, mortality, from, to }: CurveChoice): CurveChoice {
  if (from && to && from > to) throw new Refusal(`from (${from}) is after to (${to}).`);
  return { annuityCurve: annuityCurve ?? null, mortality: mortality ?? null, from: from ?? null, to: to ?? null };
}

export function within({ from, to }: DateRange, date: IsoDate): boolean {
  return (!from || date >= from) && (!to || date <= to);
}
