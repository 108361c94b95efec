import { sumBy } from "../../math/sum.js";
import type { BalanceSheet } from "./balance-sheet.js";
import { isCashable, type LineExperience } from "./product-lines.js";
import type { WithdrawalTerms } from "./withdrawal-terms.js";

export function cashableLines({ lines }: BalanceSheet): LineExperience[] {
  return Object.values(lines).flat().filter(isCashable);
}

/** Each cashable line's cash value, at most its reserve. */
export function cashValue(sheet: BalanceSheet): number {
  return sumBy(cashableLines(sheet), ({ reserve, cashShare }) => reserve * Math.min(cashShare, 1));
}

/** What policyholders could take in cash, once their loans are repaid. */
export function surrenderValue(sheet: BalanceSheet): number {
  return Math.max(cashValue(sheet) - sheet.loans, 0);
}

/** Who can withdraw. The shares are null where no insurer files Note 32. */
export interface Withdrawals {
  /** Null where an insurer gives no cash values. */
  readonly surrenderValue: number | null;
  readonly deferredReserve: number;
  readonly withAdjustment: number | null;
  readonly withCharge: number | null;
  readonly free: number | null;
  readonly protectionEnding: number | null;
}

/** Note 32 is gross of reinsurance, so among several insurers each one's shares count by the reserve that it keeps. */
export function withdrawals(sheets: readonly BalanceSheet[]): Withdrawals {
  const noted = sheets.flatMap(({ withdrawalTerms: terms, book }) => (terms ? { terms, reserve: book.DEFERRED } : []));
  const total = sumBy(noted, ({ reserve }) => reserve);
  const mean = (part: (terms: WithdrawalTerms) => number) =>
    total > 0 ? sumBy(noted, ({ terms, reserve }) => (part(terms) * reserve) / total) : null;
  return {
    surrenderValue: sheets.every((sheet) => sheet.cashValuesKnown) ? sumBy(sheets, surrenderValue) : null,
    deferredReserve: sumBy(sheets, ({ book }) => book.DEFERRED),
    withAdjustment: mean(({ adjusted }) => adjusted),
    withCharge: mean(({ charged }) => charged),
    free: mean(({ adjusted, charged }) => Math.max(1 - adjusted - charged, 0)),
    protectionEnding: mean(({ expiry }) => expiry),
  };
}
