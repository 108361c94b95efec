import type { ReserveLine } from "../../formats/records.js";
import { groupBy } from "../../math/group.js";
import { sumBy } from "../../math/sum.js";
import { formatLine, isTotal } from "../../methods/exhibit5/lines.js";
import type { LineDifference } from "../report.js";

const MOST_DIFFERENCES = 20;

/** The largest changes between two versions of a filing. Lines are paired by text, since a restatement may renumber them. */
export function differences(stored: readonly ReserveLine[], given: readonly ReserveLine[]): LineDifference[] {
  const [earlier, later] = [stored, given].map((lines) =>
    groupBy(
      lines.filter(({ line }) => !isTotal(line)),
      ({ text }) => text,
    ),
  );
  const total = (lines?: ReserveLine[]) => (lines ? sumBy(lines, ({ reserve }) => reserve ?? 0) : null);
  const size = ({ before, after }: LineDifference) => Math.abs((after ?? 0) - (before ?? 0));
  return Array.from(new Map([...earlier, ...later]), ([text, [{ line }]]) => ({
    line: formatLine(line),
    text,
    before: total(earlier.get(text)),
    after: total(later.get(text)),
  }))
    .filter(({ before, after }) => before !== after)
    .sort((a, b) => size(b) - size(a))
    .slice(0, MOST_DIFFERENCES);
}
