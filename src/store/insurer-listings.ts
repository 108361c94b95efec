import type { Database } from "./database.js";
import { factTable, hasColumn, ownedTables, withOwned } from "./fact-sql.js";
import { FACT_KINDS } from "./fact-tables.js";
import { validAt } from "./read/select.js";
import type { RevisionWriter } from "./revision-writer.js";

/** These describe an insurer, and last as long as any other fact about it. */
const LISTING_KINDS = ["insurers", "names"] as const;
export const DATA_KINDS = FACT_KINDS.filter((kind) => !LISTING_KINDS.some((other) => other === kind));

/** SQL for the ids of the insurers that some fact is about, of the facts that meet a condition. */
export function insurersWithFacts(db: Database, condition: string): string {
  const sources = DATA_KINDS.flatMap((kind) => {
    const fact = factTable(db, kind);
    return [fact, ...ownedTables(db, kind)]
      .filter((table) => hasColumn(table, "insurerId"))
      .map((table) => (table === fact ? fact.name : withOwned(fact, table)));
  });
  return sources
    .map((source) => `SELECT insurer_id FROM ${source} WHERE ${condition} AND insurer_id IS NOT NULL`)
    .join(" UNION ");
}

/** Removes the insurers that no fact is about, but for those that were already listed without one in `revision`. */
export async function removeEmptyInsurers(writer: RevisionWriter, revision: number): Promise<void> {
  const { db } = writer;
  // Raw, for the set operations over every kind of fact.
  const empty = await db.query<{ id: string }>(
    `SELECT insurer_id AS id FROM insurer_listing WHERE valid_to IS NULL
     EXCEPT (${insurersWithFacts(db, "valid_to IS NULL")})
     EXCEPT (SELECT insurer_id FROM insurer_listing WHERE ${validAt("$1")}
             EXCEPT (${insurersWithFacts(db, validAt("$1"))}))`,
    [revision],
  );
  for (const kind of LISTING_KINDS) await writer.remove(kind, { insurerId: empty.map(({ id }) => id) });
}
