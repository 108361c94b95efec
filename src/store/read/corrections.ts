import type { Correction } from "../../methods/valuation-standard/parts.js";
import type { Database } from "../database.js";
import { validAt } from "./select.js";

/** By insurer, then by text. */
export type Corrections = ReadonlyMap<string, ReadonlyMap<string, Correction>>;

export async function readCorrections(db: Database, revision: number): Promise<Corrections> {
  const rows = await db.query<{ insurerId: string; text: string; parts: Correction }>(
    `SELECT insurer_id AS "insurerId", text, parts FROM reading_correction
     JOIN valuation_standard standard ON standard.id = standard_id WHERE ${validAt("$1")} ORDER BY standard_id`,
    [revision],
  );
  const corrections = new Map<string, Map<string, Correction>>();
  for (const { insurerId, text, parts } of rows) {
    corrections.set(insurerId, (corrections.get(insurerId) ?? new Map()).set(text, parts));
  }
  return corrections;
}
