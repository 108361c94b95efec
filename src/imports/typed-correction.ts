import { amendCorrection, changedParts, checkedCorrection } from "../methods/liabilities/correction.js";
import type { Correction } from "../methods/valuation-standards/parts.js";
import { Refusal } from "../runtime/refusal.js";
import { lastYearsFiled, readCorrections } from "../store/read/corrections.js";
import type { RevisionWriter } from "../store/revision-writer.js";

export interface TypedCorrection {
  readonly insurerId: string;
  readonly text: string;
  readonly parts: Correction;
  /** Keeps the other parts of an earlier correction. */
  readonly amend?: boolean | null;
}

/** The parts to store for a correction: only those that change the reading. */
export async function partsToStore({ db, number }: RevisionWriter, correction: TypedCorrection): Promise<Correction> {
  const { insurerId, text, parts, amend } = correction;
  const [year] = (insurerId + text).includes("\0") ? [null] : await lastYearsFiled(db, number, [correction]);
  if (year === null) throw new Refusal(`Insurer ${insurerId} has filed no line that reads "${text}".`);
  const given = checkedCorrection(parts, Math.max(year, new Date().getUTCFullYear()));
  if (amend) {
    const earlier = (await readCorrections(db, number)).get(insurerId)?.get(text);
    return changedParts(amendCorrection(earlier ?? {}, given), text, year);
  }
  // A correction that changes nothing today can only be meant to hold for later years.
  const changed = changedParts(given, text, year);
  return Object.keys(changed).length > 0 ? changed : given;
}
