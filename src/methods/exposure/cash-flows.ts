import type { DiscountedFlows } from "../assets/discounted-flows.js";
import { parBond } from "../assets/maturity-distribution.js";
import { discountFactor, type ZeroCurve } from "../curves/zero-curve.js";
import { deferredPayments, payoutPayments } from "./annuities.js";
import type { BalanceSheet, ByClass } from "./balance-sheet.js";
import { CLASS_RULES, fairValue, fixedShare } from "./classes.js";
import { MID_YEARS, type CurveMove } from "./curve-move.js";
import { ALL_FREE } from "./withdrawal-terms.js";

/** Amounts by their time in years. What has no duration is paid at time 0. */
export interface CashFlows {
  readonly times: readonly number[];
  readonly amounts: readonly number[];
}

/** One amount for each time, in order. */
export function mergeCashFlows(all: Iterable<CashFlows>): CashFlows {
  const totals = new Map<number, number>();
  for (const { times, amounts } of all) {
    for (const [i, time] of times.entries())
      if (amounts[i] !== 0) totals.set(time, (totals.get(time) ?? 0) + amounts[i]);
  }
  const entries = [...totals].sort(([a], [b]) => a - b);
  return { times: entries.map(([time]) => time), amounts: entries.map(([, amount]) => amount) };
}

const now = (amount: number): CashFlows => ({ times: [0], amounts: [amount] });

function atMidYear(payments: Float64Array, share = 1): CashFlows {
  return { times: MID_YEARS, amounts: Array.from(payments, (payment) => share * payment) };
}

/** The amounts that have these present values on the curve itself. A bond's spread is thus taken out of its payments. */
function undiscounted({ times, values }: DiscountedFlows, value: number, curve: ZeroCurve): CashFlows {
  return { times, amounts: times.map((time, i) => (value * values[i]) / discountFactor(curve, time)) };
}

/** Each class's payments after a move. Discounted on the moved curve, they give its value after that move. */
export function classCashFlows(sheet: BalanceSheet, unmoved: CurveMove, move: CurveMove): ByClass<CashFlows[]> {
  const { book, lines, life, bondFlows } = sheet;
  const { curve } = unmoved;
  const model = sheet.model.values;
  const reported = sheet.assetSource === "REPORTED";
  const asBonds = (value: number) => undiscounted(bondFlows, value, curve);
  const asParBond = (value: number, maturity: number) => undiscounted(parBond(maturity, curve), value, curve);
  const [bonds, mortgages] = [fairValue(sheet, "BONDS"), fairValue(sheet, "MORTGAGE_LOANS")];
  const fixed = fixedShare(sheet, model);
  return {
    BONDS: [asBonds(fixed * bonds), now((1 - fixed) * bonds)],
    MORTGAGE_LOANS: [reported ? asBonds(mortgages) : asParBond(mortgages, model.mortgageMaturity)],
    OTHER_ASSETS: [reported ? asBonds(book.OTHER_ASSETS) : now(book.OTHER_ASSETS)],
    HEDGES: [now(CLASS_RULES.HEDGES.valuer(sheet, model, unmoved)(move))],
    DEFERRED: [atMidYear(deferredPayments(lines.DEFERRED, sheet.withdrawalTerms ?? ALL_FREE, model, move.marketShift))],
    PAYOUT: [atMidYear(payoutPayments(lines.PAYOUT, model))],
    LIFE: [
      atMidYear(life.fixed),
      atMidYear(life.cashable, 1 - model.lifePassThrough),
      now(model.lifePassThrough * unmoved.discount(life.cashable)),
    ],
    HEALTH: [asParBond(book.HEALTH, model.healthMaturity)],
    DEPOSITS: [asParBond(book.DEPOSITS, model.depositMaturity)],
    OTHER_LIABILITIES: [now(book.OTHER_LIABILITIES)],
  };
}
