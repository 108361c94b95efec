import type { Correction } from "../../methods/valuation-standards/parts.js";
import type { Database } from "../database.js";
import { queryFacts, validAt } from "./select.js";

/** By insurer, then by text. */
export type Corrections = ReadonlyMap<string, ReadonlyMap<string, Correction>>;

export async function readCorrections(db: Database, revision: number): Promise<Corrections> {
  const rows = await queryFacts(db, "corrections", revision)
    .innerJoin("fact.standard", "standard")
    .select(['insurer_id AS "insurerId"', "text", "parts"])
    .orderBy("standard_id")
    .getRawMany<{ insurerId: string; text: string; parts: Correction }>();
  const corrections = new Map<string, Map<string, Correction>>();
  for (const { insurerId, text, parts } of rows) {
    corrections.set(insurerId, (corrections.get(insurerId) ?? new Map()).set(text, parts));
  }
  return corrections;
}

/**
 * For each pair, the latest year in which the insurer filed a line with exactly that text, or null.
 * Raw, to join a whole file of pairs at once.
 */
export async function lastYearsFiled(
  db: Database,
  revision: number,
  pairs: readonly { insurerId: string; text: string }[],
): Promise<(number | null)[]> {
  const rows = await db.query<{ year: number | null }>(
    `SELECT (
       SELECT max(year) FROM filing JOIN reserve_position ON filing_id = filing.id JOIN valuation_standard standard ON standard.id = standard_id
       WHERE insurer_id = asked.insurer AND md5(standard.text) = md5(asked.text) AND ${validAt("$1")}) AS year
     FROM unnest($2::text[], $3::text[]) WITH ORDINALITY AS asked (insurer, text, place) ORDER BY place`,
    [revision, pairs.map(({ insurerId }) => insurerId), pairs.map(({ text }) => text)],
  );
  return rows.map(({ year }) => year);
}
