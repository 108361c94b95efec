import { sumBy } from "../../math/sum.js";
import type { ZeroCurve } from "../curves/zero-curve.js";
import { deferredPayments, payoutPayments } from "./annuities.js";
import type { BalanceSheet, BalanceSheetClass, ByClass } from "./balance-sheet.js";
import { addByClass, byClass, classValuers } from "./classes.js";
import { BASIS_POINT, CurveMove } from "./curve-move.js";
import { isLife, type ProductLine } from "./product-lines.js";
import { ALL_FREE } from "./withdrawal-terms.js";

/** A curve, with the two small moves that durations are measured by. */
export interface Market {
  readonly unmoved: CurveMove;
  readonly down: CurveMove;
  readonly up: CurveMove;
}

export function marketOn(curve: ZeroCurve): Market {
  const unmoved = CurveMove.parallel(curve, 0);
  return { unmoved, down: unmoved.plus(-BASIS_POINT), up: unmoved.plus(BASIS_POINT) };
}

/** A balance sheet at market rates: one insurer's, or several added up. */
export interface Valuation {
  readonly surplus: number;
  readonly book: ByClass;
  readonly value: ByClass;
  /** What each class gains in value when rates fall by one basis point. */
  readonly dv01: ByClass;
}

export function valueBalanceSheet(sheet: BalanceSheet, { unmoved, down, up }: Market): Valuation {
  const valuers = classValuers(sheet, unmoved);
  return {
    surplus: sheet.figures.surplus,
    book: sheet.book,
    value: byClass((name) => valuers[name](unmoved)),
    dv01: byClass((name) => (valuers[name](down) - valuers[name](up)) / 2),
  };
}

/** In years; null for a class that is worth nothing. */
export function classDuration({ value, dv01 }: Valuation, name: BalanceSheetClass): number | null {
  if (value[name] === 0) return null;
  return dv01[name] === 0 ? 0 : dv01[name] / (BASIS_POINT * value[name]);
}

/** @param subsidiaries Members' surplus that other members carry as stock, and that would count twice. */
export function addValuations(members: readonly Valuation[], subsidiaries: number): Valuation {
  const total = (part: "book" | "value") => {
    const amounts = addByClass(members.map((member) => member[part]));
    return { ...amounts, OTHER_ASSETS: amounts.OTHER_ASSETS - subsidiaries };
  };
  return {
    surplus: sumBy(members, ({ surplus }) => surplus) - subsidiaries,
    book: total("book"),
    value: total("value"),
    dv01: addByClass(members.map(({ dv01 }) => dv01)),
  };
}

/** What the annuities are expected to pay in the year after the statement. */
export function predictedAnnuityPayments({ lines, withdrawalTerms, model }: BalanceSheet): number {
  const deferred = deferredPayments(lines.DEFERRED, withdrawalTerms ?? ALL_FREE, model.values, 0);
  return deferred[0] + payoutPayments(lines.PAYOUT, model.values)[0];
}

/** What a year's annuities did pay. Null where no annuity line gives its deductions. */
export function filedAnnuityPayments(productLines: readonly ProductLine[]): number | null {
  const filed = productLines.flatMap((line) => (isLife(line) ? [] : (line.deductions ?? [])));
  return filed.length > 0 ? sumBy(filed, (deductions) => deductions) : null;
}
