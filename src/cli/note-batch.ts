import type { CurveRecord } from "../formats/records.js";
import type { Batch } from "../imports/batch.js";
import { yearEnd, yearOf } from "../math/dates.js";
import { groupBy } from "../math/group.js";
import { type Assumptions, DEFAULT_CURVE } from "../methods/liabilities/assumptions.js";
import { supersededOn } from "../requests/rate-note.js";

/** Of each name: the year-end curves, the last before a statement is superseded, and those that the assumptions choose. */
function neededCurves(
  curves: readonly CurveRecord[],
  years: readonly number[],
  { curveDate, curveTiming }: Assumptions,
) {
  const dates = [...years.flatMap((year) => [yearEnd(year), supersededOn(year)]), ...(curveDate ? [curveDate] : [])];
  const averaged = curveTiming !== "YEAR_AVERAGE" ? [] : curveDate ? [yearOf(curveDate)] : years;
  return [...groupBy(curves, ({ name }) => name).values()].flatMap((named) => {
    const all = named.map(({ date }) => date).sort();
    // With the first and the last, a message about a missing year still names the dates that the file has.
    const kept = new Set([all[0], all.at(-1), ...dates.map((limit) => all.findLast((date) => date <= limit))]);
    return named.filter(({ date }) => kept.has(date) || averaged.includes(yearOf(date)));
  });
}

/** The files without the curves that no note on them reads, which may be sixty years of days, and the curve to use. */
export function forNote(batch: Batch, assumptions: Assumptions) {
  const filed = [...batch.filings.filings, ...batch.files.flatMap(({ records }) => records.productLines ?? [])];
  const years = [...new Set(filed.map(({ year }) => year))];
  const files = batch.files.map((file) => {
    const { curves } = file.records;
    return curves ? { ...file, records: { ...file.records, curves: neededCurves(curves, years, assumptions) } } : file;
  });
  const names = [...new Set(files.flatMap(({ records }) => records.curves ?? []).map(({ name }) => name))];
  const only = names.length === 1 && names[0] !== DEFAULT_CURVE ? names[0] : undefined;
  return { batch: { ...batch, files }, curve: assumptions.curve ?? only };
}
