import type { CurveHistory } from "../curves/curve-history.js";
import type { Snapshot } from "../snapshot.js";

/** The market's annuity curves, if `name` means them. */
export async function annuityCurveHistory(_snapshot: Snapshot, _name: string): Promise<CurveHistory | undefined> {
  return undefined;
}
