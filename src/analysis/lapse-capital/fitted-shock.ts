import { unavailable, type Unavailable } from "../../methods/unavailable.js";
import { Refusal } from "../../runtime/refusal.js";
import type { Snapshot } from "../snapshot.js";
import { chosenRows, tailRows, summariseRows } from "../mass-lapse/summaries.js";
import { massLapse, type TailChoice } from "../mass-lapse/tail.js";

/** A tail model, and whose quantile of it: one insurer's or the median, in one year or the latest. */
export interface FittedShock extends TailChoice {
  readonly insurer?: string | null;
  readonly year?: number | null;
}

export async function fittedShock(
  snapshot: Snapshot,
  { insurer, year, ...choice }: FittedShock,
): Promise<{ shock: number | Unavailable; warnings: readonly string[] }> {
  const tail = await massLapse(snapshot, choice);
  const { warnings } = tail;
  if (!tail.isRate)
    throw new Refusal(
      `${tail.panel.metric} is not a rate from 0 to 1, so its quantile cannot be used as a mass shock.`,
    );
  const rows = await chosenRows(snapshot, tailRows(tail), {
    insurers: insurer ? [insurer] : null,
    from: year,
    to: year,
  });
  const latest = rows.reduce((last, row) => Math.max(last, row.year), -Infinity);
  const chosen = rows.filter((row) => row.year === latest);
  const whose = `${insurer ? ` of ${insurer}` : ""}${year ? ` in ${year}` : ""}`;
  const noRow = unavailable(
    "EMPTY_SAMPLE",
    `The fitted panel has no row${whose}. Its filters or terms may have dropped it.`,
  );
  return { shock: tail.unavailable ?? summariseRows(chosen).median ?? chosen.at(0)?.unavailable ?? noRow, warnings };
}
