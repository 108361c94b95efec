import { clamp } from "../../math/clamp.js";
import type { Figures } from "../balance-sheet/figures.js";
import { isUnavailable, type Unavailable } from "../unavailable.js";

/** What keeps deferred annuities from leaving (Note 32). The rest are free to go at book value. */
export interface WithdrawalTerms {
  /** The share with a market value adjustment. */
  readonly adjusted: number;
  /** The share with a surrender charge. */
  readonly charged: number;
  /** The share of both protections that ends each year. */
  readonly expiry: number;
}

export const WITHDRAWAL_FIGURES = [
  "annuitiesWithAdjustment",
  "annuitiesWithCharge",
  "annuitiesFree",
  "annuitiesLeavingCharge",
] as const;

const SLOWEST_EXPIRY = 0.1;
const FASTEST_EXPIRY = 1 / 3;

export const ALL_FREE: WithdrawalTerms = { adjusted: 0, charged: 0, expiry: SLOWEST_EXPIRY };

/** Null where the note shows no annuity that can be withdrawn. */
export function withdrawalTerms(figures: Figures): WithdrawalTerms | Unavailable | null {
  const note = figures.all(WITHDRAWAL_FIGURES);
  if (isUnavailable(note)) return note;
  const { annuitiesWithAdjustment: adjusted, annuitiesWithCharge: charged, annuitiesFree: free } = note;
  const total = adjusted + charged + free;
  if (total <= 0) return null;
  const expiry = charged > 0 ? note.annuitiesLeavingCharge / charged : 0;
  return {
    adjusted: adjusted / total,
    charged: charged / total,
    expiry: clamp(expiry, SLOWEST_EXPIRY, FASTEST_EXPIRY),
  };
}
