import type { Database } from "./database.js";
import { factTable, hasColumn, ownedTables, withOwned } from "./fact-sql.js";
import { FACT_KINDS } from "./fact-tables.js";

const SIMULATED_FILES = "SELECT id FROM source_file JOIN revision ON number = source_file.revision WHERE simulated";

/**
 * Whether any current fact was read from a simulated file. A list is judged by its rows, which a patch may have kept.
 * Raw SQL, to ask every table in one statement.
 */
export async function holdsSimulatedFacts(db: Database): Promise<boolean> {
  const fromSimulated = (tables: string, source: string) =>
    `EXISTS (SELECT FROM ${tables} WHERE valid_to IS NULL AND ${source} IN (${SIMULATED_FILES}))`;
  const tests = FACT_KINDS.flatMap((kind) => {
    const [fact, owned] = [factTable(db, kind), ownedTables(db, kind)];
    if (owned.length > 0) return owned.map((table) => fromSimulated(withOwned(fact, table), "owned.source_id"));
    return hasColumn(fact, "sourceId") ? fromSimulated(fact.name, "source_id") : [];
  });
  const [{ found }] = await db.query<{ found: boolean }>(
    `SELECT EXISTS (${SIMULATED_FILES}) AND (${tests.join(" OR ")}) AS found`,
  );
  return found;
}
