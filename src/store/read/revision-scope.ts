import type { Database } from "../database.js";
import { factTable, hasColumn } from "../fact-sql.js";
import { FACT_KINDS, type FactKind } from "../fact-tables.js";

/** The insurers and years of the facts that a revision added, replaced or removed. */
export interface RevisionScope {
  readonly revision: number;
  /** By id, each under the latest name that it has had: it may since have been removed. */
  readonly insurers: readonly { id: string; name: string }[];
  readonly years: readonly number[];
}

/** A name is no data of its year, and a statement's figures for earlier years belong to its own. */
function yearColumn(db: Database, kind: FactKind): string {
  const table = factTable(db, kind);
  if (kind === "priorYearFigures") return "statement_year";
  if (kind !== "names" && hasColumn(table, "year")) return "year";
  return hasColumn(table, "date") ? "extract(year FROM date)::integer" : "NULL::integer";
}

/** Raw, for the union over every kind. A revision that is about no insurer and no year is left out. */
export function readRevisionScopes(db: Database, numbers: readonly number[]): Promise<RevisionScope[]> {
  const selects = FACT_KINDS.filter((kind) => hasColumn(factTable(db, kind), "insurerId")).map(
    (kind) =>
      `SELECT DISTINCT valid_from, valid_to, insurer_id, ${yearColumn(db, kind)} AS year
       FROM ${factTable(db, kind).name} WHERE valid_from = ANY($1) OR valid_to = ANY($1)`,
  );
  return db.query(
    `WITH named AS (
       SELECT DISTINCT ON (insurer_id) insurer_id, name FROM insurer_name
       ORDER BY insurer_id, valid_to DESC NULLS FIRST, year DESC),
     touched AS (
       SELECT revision, insurer_id, year FROM (${selects.join(" UNION ")}) AS facts,
       unnest(ARRAY[valid_from, valid_to]) AS revision WHERE revision = ANY($1)),
     insurers AS (
       SELECT revision, json_agg(json_build_object('id', insurer_id, 'name', coalesce(name, insurer_id))
                                 ORDER BY insurer_id COLLATE "C") AS insurers
       FROM (SELECT DISTINCT revision, insurer_id FROM touched WHERE insurer_id IS NOT NULL) AS ids
       LEFT JOIN named USING (insurer_id) GROUP BY revision),
     years AS (
       SELECT revision, json_agg(DISTINCT year ORDER BY year) AS years
       FROM touched WHERE year IS NOT NULL GROUP BY revision)
     SELECT revision, coalesce(insurers.insurers, '[]') AS insurers, coalesce(years.years, '[]') AS years
     FROM insurers FULL JOIN years USING (revision)`,
    [numbers],
  );
}
