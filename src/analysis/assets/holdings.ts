import { groupBy } from "../../math/group.js";
import type { ValuedHoldings } from "../../methods/assets/holdings.js";
import { isUnavailable, type Unavailable } from "../../methods/unavailable.js";
import type { ZeroCurve } from "../../methods/curves/zero-curve.js";
import { threads } from "../../runtime/threads.js";
import { readPackedHoldings } from "../../store/read/holdings.js";
import { selectFacts } from "../../store/read/select.js";
import { cached, type Snapshot } from "../snapshot.js";
import { valueListsTask } from "./tasks.js";

export const ASSETS_VERSION = "2";

/** Bonds read at a time: about 10 MB. One batch is valued while the next is read. */
const BATCH = 100_000;

export interface ValuedList extends ValuedHoldings {
  readonly listId: number;
  readonly sourceId: number;
}

/** By year. */
export const loadHoldingLists = cached({ method: "holding-lists", reads: ["holdings"] }, async ({ db, revision }) => {
  const lists = await selectFacts(db, "holdings", revision, {
    columns: ["id", "insurerId", "year", "holdingCount", "sourceId"],
    order: ["year", "id"],
  });
  return groupBy(lists, ({ year }) => year);
});

/** Keyed by the curve's own rates, so that importing other curves leaves it standing. */
const valuedListsOf = cached(
  { method: "holding-values", reads: ["holdings"], version: ASSETS_VERSION },
  async (
    snapshot,
    year: number,
    curve: ZeroCurve | null,
    inferFloating: boolean,
  ): Promise<ReadonlyMap<string, ValuedList>> => {
    const lists = (await loadHoldingLists(snapshot)).get(year) ?? [];
    let bondsSoFar = 0;
    const batches = groupBy(lists, ({ holdingCount }) => {
      bondsSoFar += holdingCount;
      return Math.floor(bondsSoFar / BATCH);
    });
    let reading: Promise<unknown> = Promise.resolve();
    const valuing = [...batches.values()].map(async (batch) => {
      const ids = batch.map(({ id }) => id);
      const packed = reading.then(() => readPackedHoldings(snapshot.db, ids));
      reading = packed.then(
        () => undefined,
        () => undefined,
      );
      return threads.run(valueListsTask, { lists: await packed, year, curve, inferFloating });
    });
    const valued = new Map((await Promise.all(valuing)).flat());
    return new Map(
      lists.flatMap(({ id, insurerId, sourceId }) => {
        const holdings = valued.get(id);
        return holdings ? [[insurerId, { ...holdings, listId: id, sourceId }]] : [];
      }),
    );
  },
);

/** Each insurer's bonds of one year, valued on that year's curve if there is one. */
export function valuedLists(snapshot: Snapshot, year: number, curve: ZeroCurve | Unavailable, inferFloating: boolean) {
  return valuedListsOf(
    snapshot,
    year,
    isUnavailable(curve) ? null : { tenors: curve.tenors, zeroRates: curve.zeroRates },
    inferFloating,
  );
}
