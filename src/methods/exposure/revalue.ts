import { sum } from "../../math/sum.js";
import type { ZeroCurve } from "../curves/zero-curve.js";
import type { BalanceSheet, ByClass } from "./balance-sheet.js";
import { addByClass, net } from "./classes.js";
import { CurveMove, type Move } from "./curve-move.js";
import { addViewChanges, classChanges, viewChanges, type ViewChanges } from "./scenarios.js";

/** Several books of one year, each of one insurer or more, and the moves to value them after. */
export interface Revaluation {
  readonly curve: ZeroCurve;
  readonly moves: readonly Move[];
  readonly books: readonly (readonly BalanceSheet[])[];
}

/** For each book and each move, the sum over the book's insurers. */
function revalue<Change>(
  { curve, moves, books }: Revaluation,
  changes: (sheet: BalanceSheet, unmoved: CurveMove, moves: readonly CurveMove[]) => Change[],
  add: (parts: readonly Change[]) => Change,
): Change[][] {
  const unmoved = CurveMove.parallel(curve, 0);
  const moved = moves.map((move) => CurveMove.of(curve, move));
  return books.map((sheets) => {
    const each = sheets.map((sheet) => changes(sheet, unmoved, moved));
    return each.length === 1 ? each[0] : moved.map((_, i) => add(each.map((own) => own[i])));
  });
}

export function revalueClasses(input: Revaluation): ByClass[][] {
  return revalue(input, classChanges, addByClass);
}

export function revalueNetAssets(input: Revaluation): number[][] {
  return revalue(input, (...args) => classChanges(...args).map(net), sum);
}

export function revalueViews(input: Revaluation): ViewChanges[][] {
  return revalue(input, viewChanges, addViewChanges);
}
