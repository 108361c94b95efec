import { CouponCalendar } from "../../methods/assets/coupon-calendar.js";
import { valueHoldings } from "../../methods/assets/holdings.js";
import type { ZeroCurve } from "../../methods/curves/zero-curve.js";
import { defineTask } from "../../runtime/task.js";
import { unpackHoldings, type PackedList } from "../../store/read/holdings.js";

export const valueListsTask = defineTask(
  import.meta.url,
  "valueListsTask",
  ({ lists, year, curve }: { lists: readonly PackedList[]; year: number; curve: ZeroCurve | null }) => {
    const calendar = new CouponCalendar(year, curve);
    return lists.map(({ listId, packed }) => [listId, valueHoldings(unpackHoldings(packed), calendar)] as const);
  },
);
