import { shiftCurve } from "../../methods/curves/zero-curve.js";
import type { BalanceSheetClass } from "../../methods/exposure/balance-sheet.js";
import { byClass } from "../../methods/exposure/classes.js";
import { attribute, type Attribution, parallelMoves } from "../../methods/exposure/scenarios.js";
import { shownClasses } from "../../methods/exposure/summary.js";
import { isUnavailable, unavailable, type Unavailable } from "../../methods/unavailable.js";
import type { Exclusion } from "../estimates/cohort.js";
import type { Snapshot } from "../snapshot.js";
import { estimateChoices, type ValuedBook } from "./estimate.js";
import { changesByClass } from "./scenarios.js";

export interface LastYearRequest {
  readonly book: ValuedBook;
  readonly isGroup: boolean;
  readonly shift: number;
}

/** Why net assets and one scenario differ from last year's, over the members that have both years. */
export interface YearChange {
  readonly insurerCount: number;
  readonly excluded: readonly Exclusion[];
  readonly attributed:
    | { readonly classes: BalanceSheetClass[]; readonly netAssets: Attribution; readonly scenario: Attribution }
    | Unavailable;
}

interface TwoYears {
  readonly place: number;
  readonly before: ValuedBook;
  readonly after: ValuedBook;
  readonly shift: number;
}

async function attributeAll(snapshot: Snapshot, pairs: readonly TwoYears[]) {
  const changes = await changesByClass(
    snapshot,
    pairs.flatMap(({ before, after, shift }) => {
      const moves = parallelMoves([shift]);
      const toNewCurves = [0, shift].map((by) => ({ to: shiftCurve(after.curve, by) }));
      return [
        { book: before, moves: [...moves, ...toNewCurves] },
        { book: after, moves },
      ];
    }),
  );
  return pairs.map(({ before, after }, i) => {
    const [[lastYear, toNewCurve, toShiftedNewCurve], [thisYear]] = changes.slice(2 * i, 2 * i + 2);
    const { value } = before.valuation;
    const valueOnNewCurve = byClass((name) => value[name] + toNewCurve[name]);
    const changeOnNewCurve = byClass((name) => toShiftedNewCurve[name] - toNewCurve[name]);
    return {
      classes: shownClasses([...before.sheets, ...after.sheets]),
      netAssets: attribute(value, valueOnNewCurve, after.valuation.value),
      scenario: attribute(lastYear, changeOnNewCurve, thisYear),
    };
  });
}

/** Ask for many at once. */
export async function changesFromLastYear(
  snapshot: Snapshot,
  requests: readonly LastYearRequest[],
): Promise<YearChange[]> {
  const lastYear = await estimateChoices(
    snapshot,
    requests.map(({ book, isGroup }) => ({ ...book, year: book.year - 1, isGroup })),
  );
  const known = lastYear.flatMap(({ book }, place) => (isUnavailable(book) ? [] : { place, before: book }));
  const thisYear = await estimateChoices(
    snapshot,
    known.map(({ place, before }) => ({ ...before, year: before.year + 1, isGroup: requests[place].isGroup })),
  );
  const pairs = known.flatMap((pair, i) => {
    const after = thisYear[i].book;
    return isUnavailable(after) ? [] : { ...pair, after, shift: requests[pair.place].shift };
  });
  const attributed = new Map((await attributeAll(snapshot, pairs)).map((each, i) => [pairs[i].place, each]));
  return lastYear.map(({ year, members, excluded, unavailable: why }, place) => ({
    insurerCount: why ? 0 : members.length,
    excluded,
    attributed:
      attributed.get(place) ??
      unavailable(why?.reason ?? "MISSING_INPUT", `There is no exposure for ${year}. ${why?.message ?? ""}`.trim()),
  }));
}
