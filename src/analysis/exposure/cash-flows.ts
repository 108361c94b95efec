import type { BalanceSheetClass } from "../../methods/exposure/balance-sheet.js";
import { type CashFlows, classCashFlows, mergeCashFlows } from "../../methods/exposure/cash-flows.js";
import { CurveMove, type Move } from "../../methods/exposure/curve-move.js";
import { shownClasses, type Side, sideOf } from "../../methods/exposure/summary.js";
import { pacedMap } from "../../runtime/pace.js";
import { sharedMarket } from "./balance-sheets.js";
import type { ValuedBook } from "./estimate.js";

export interface ClassCashFlows extends CashFlows {
  readonly name: BalanceSheetClass;
  readonly side: Side;
}

/** Each class's payments after a move, over all members and without their subsidiaries. */
export async function bookCashFlows(
  { sheets, curve, subsidiaries }: ValuedBook,
  move: Move,
): Promise<ClassCashFlows[]> {
  const [{ unmoved }, moved] = [sharedMarket(curve), CurveMove.of(curve, move)];
  const members = await pacedMap(sheets, (sheet) => classCashFlows(sheet, unmoved, moved));
  return pacedMap(shownClasses(sheets), (name) => {
    const parts = members.flatMap((flows) => flows[name]);
    if (name === "OTHER_ASSETS") parts.push({ times: [0], amounts: [-subsidiaries] });
    return { name, side: sideOf(name), ...mergeCashFlows(parts) };
  });
}
