import { groupBy } from "../../math/group.js";
import type { TypeFlows } from "../../methods/liabilities/book-flows.js";
import { threads } from "../../runtime/threads.js";
import type { Snapshot } from "../snapshot.js";
import { loadLedgersFor, loadProjection } from "./decay.js";
import type { LiabilityEstimate } from "./estimate.js";
import { flowsTask } from "./tasks.js";

/** Each estimate's cash flows by reserve type; null where nothing is projected. They need no curve. Ask for many at once. */
export async function loadCashFlows(
  snapshot: Snapshot,
  estimates: readonly LiabilityEstimate[],
): Promise<(TypeFlows[] | null)[]> {
  const flows = new Map<LiabilityEstimate, TypeFlows[]>();
  const projected = estimates.filter(({ valuedCount }) => valuedCount > 0);
  for (const [panel, own] of groupBy(projected, (estimate) => estimate.panel)) {
    const filers = [...new Set(own.flatMap((estimate) => estimate.members))];
    const [ledgers, projection] = await Promise.all([
      loadLedgersFor(snapshot, panel.decay, filers),
      loadProjection(snapshot, panel.decay),
    ]);
    const byFiler = new Map(filers.map((filer, i) => [filer, ledgers[i]]));
    const requests = own.map(({ year, members }) => ({
      year,
      ledgers: members.flatMap((filer) => byFiler.get(filer) ?? []),
    }));
    (await threads.run(flowsTask, { projection, requests })).forEach((byType, i) => flows.set(own[i], byType));
  }
  return estimates.map((estimate) => flows.get(estimate) ?? null);
}
