import type { Database } from "../database.js";
import { factTable, hasColumn } from "../fact-sql.js";
import { FACT_KINDS } from "../fact-tables.js";
import { validAt } from "./select.js";

export interface StoredInsurer {
  readonly id: string;
  readonly currency: string;
  /** The latest year's name; the id where no file gave one. */
  readonly name: string;
  /** Each name with the first year of its use, by year. Year 0 is a name from a file with no years. */
  readonly names: readonly { year: number; name: string }[];
}

/** The name that an insurer went by in a year. */
export function nameIn({ name, names }: StoredInsurer, year: number): string {
  return (names.findLast((former) => former.year <= year) ?? names.at(0))?.name ?? name;
}

/** By id, in the same order whatever the database's collation. Raw, to reduce every year's name to the changes. */
export async function readInsurers(db: Database, revision: number): Promise<StoredInsurer[]> {
  const rows = await db.query<Omit<StoredInsurer, "name">>(
    `WITH named AS (
       SELECT insurer_id, year, name, lag(name) OVER (PARTITION BY insurer_id ORDER BY year) AS before
       FROM insurer_name WHERE ${validAt("$1")}),
     renamed AS (
       SELECT insurer_id, json_agg(json_build_object('year', year, 'name', name) ORDER BY year) AS names
       FROM named WHERE name IS DISTINCT FROM before GROUP BY insurer_id)
     SELECT insurer_id AS id, currency, coalesce(names, '[]') AS names
     FROM insurer_listing LEFT JOIN renamed USING (insurer_id) WHERE ${validAt("$1")}`,
    [revision],
  );
  return rows.map((row) => ({ ...row, name: row.names.at(-1)?.name ?? row.id })).sort((a, b) => (a.id < b.id ? -1 : 1));
}

/** For each insurer, the years that have a fact of their own, ascending. Raw, for the union over every kind. */
export async function readInsurerYears(db: Database, revision: number): Promise<Map<string, number[]>> {
  const selects = FACT_KINDS.flatMap((kind) => {
    const table = factTable(db, kind);
    const year = hasColumn(table, "year") ? "year" : hasColumn(table, "date") && "extract(year FROM date)::integer";
    if (kind === "names" || kind === "priorYearFigures" || !year || !hasColumn(table, "insurerId")) return [];
    return `SELECT insurer_id, ${year} AS year FROM ${table.name} WHERE insurer_id IS NOT NULL AND ${validAt("$1")}`;
  });
  const rows = await db.query<{ id: string; years: number[] }>(
    `SELECT insurer_id AS id, json_agg(year ORDER BY year) AS years FROM (${selects.join(" UNION ")}) AS facts GROUP BY id`,
    [revision],
  );
  return new Map(rows.map(({ id, years }) => [id, years]));
}
