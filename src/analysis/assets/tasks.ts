import { CouponCalendar } from "../../methods/assets/coupon-calendar.js";
import { type HoldingOptions, valueHoldings } from "../../methods/assets/holdings.js";
import type { ZeroCurve } from "../../methods/curves/zero-curve.js";
import { defineTask } from "../../runtime/task.js";
import { unpackHoldings, type PackedList } from "../../store/read/holdings.js";

interface Valuation extends HoldingOptions {
  readonly lists: readonly PackedList[];
  readonly year: number;
  readonly curve: ZeroCurve | null;
}

export const valueListsTask = defineTask(
  import.meta.url,
  "valueListsTask",
  ({ lists, year, curve, inferFloating }: Valuation) => {
    const calendar = new CouponCalendar(year, curve);
    return lists.map(
      (list) => [list.listId, valueHoldings(unpackHoldings(list), calendar, { inferFloating })] as const,
    );
  },
);
