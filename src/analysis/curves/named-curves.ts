import { annuityCurveHistory } from "../annuities/curve-history.js";
import type { Snapshot } from "../snapshot.js";
import type { CurveHistory } from "./curve-history.js";
import { storedCurves } from "./stored-curves.js";

/** The curves that a caller means by a name: stored ones, failing that estimated ones. May read any kind of fact. */
export async function namedCurves(snapshot: Snapshot, name: string): Promise<CurveHistory> {
  const stored = await storedCurves(snapshot, name);
  return stored.dates.length > 0 ? stored : ((await annuityCurveHistory(snapshot, name)) ?? stored);
}
