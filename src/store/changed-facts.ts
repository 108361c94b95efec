import { columnList, type Database } from "./database.js";
import { factTable, givenColumns, keyColumns } from "./fact-sql.js";
import type { FactKind } from "./fact-tables.js";
import { validAt } from "./read/select.js";

export interface ChangedFact {
  readonly kind: FactKind;
  /** The values of its key, for a message. */
  readonly key: string;
  /** The revision that changed it. */
  readonly revision: number;
}

interface Comparison {
  /** Only the facts that this revision wrote or removed are compared. It is no earlier than `from`. */
  readonly touchedBy: number;
  readonly from: number;
  readonly to: number;
}

const STANDARD_TEXT = `(SELECT '"' || text || '"' FROM valuation_standard WHERE id = standard_id)`;

/**
 * The facts that stand differently in two revisions. A revert copies a fact with its source, so one that was changed
 * and changed back is the same fact, while an equal one from another import is not. Raw SQL, to compare them in bulk.
 */
export async function changedFacts(
  db: Database,
  kinds: readonly FactKind[],
  { touchedBy, from, to }: Comparison,
): Promise<ChangedFact[]> {
  const changed: ChangedFact[][] = [];
  for (const kind of from === to ? [] : kinds) {
    const key = keyColumns(db, kind);
    const shown = key.map(({ property, name }) => (property === "standardId" ? STANDARD_TEXT : name));
    const rows = await db.query<Omit<ChangedFact, "kind">>(
      `SELECT concat_ws(', ', ${shown.join(", ")}) AS key, max(revision) FILTER (WHERE differs) AS revision
       FROM (SELECT ${columnList(key)}, bool_or($1 IN (valid_from, valid_to)) AS touched,
                    bool_or(${validAt("$2")}) <> bool_or(${validAt("$3")}) AS differs,
                    max(CASE WHEN valid_to <= $3 THEN valid_to WHEN valid_from <= $3 THEN valid_from END) AS revision
             FROM ${factTable(db, kind).name} WHERE valid_from >= $2 OR valid_to >= $2
             GROUP BY ${columnList(givenColumns(db, kind))}) AS versions
       GROUP BY ${columnList(key)} HAVING bool_or(touched) AND bool_or(differs) ORDER BY ${columnList(key)}`,
      [touchedBy, from, to],
    );
    changed.push(rows.map((row) => ({ ...row, kind })));
  }
  return changed.flat();
}
