import { sumBy } from "../../math/sum.js";
import { checkReserve } from "../../methods/exposure/balance-sheet.js";
import { filedAnnuityPayments, predictedAnnuityPayments } from "../../methods/exposure/valuation.js";
import { isUnavailable } from "../../methods/unavailable.js";
import { pacedMap } from "../../runtime/pace.js";
import type { Statement } from "./balance-sheets.js";
import type { ValuedBook } from "./estimate.js";

export interface PaymentsBacktest {
  readonly predicted: number;
  readonly filed: number;
  readonly insurerCount: number;
}

/** Null where lines are missing from the statement, since their payments would be too. */
function filedPayments({ figures, productLines }: Statement): number | null {
  const reserve = figures.get("lifeReserve");
  if (!isUnavailable(reserve) && checkReserve(productLines, reserve)) return null;
  return filedAnnuityPayments(productLines);
}

/** The first year's annuity payments against next year's statement, over the members that have one. */
export async function backtestPayments({
  basis,
  year,
  insurerIds,
  sheets,
}: ValuedBook): Promise<PaymentsBacktest | null> {
  const each = await pacedMap(insurerIds.keys(), (i) => {
    const filed = filedPayments(basis.statement(insurerIds[i], year + 1));
    return filed === null ? [] : [{ filed, predicted: predictedAnnuityPayments(sheets[i]) }];
  });
  const pairs = each.flat();
  if (pairs.length === 0) return null;
  return {
    predicted: sumBy(pairs, ({ predicted }) => predicted),
    filed: sumBy(pairs, ({ filed }) => filed),
    insurerCount: pairs.length,
  };
}
