import { Any } from "typeorm";
import type { Database } from "../database.js";
import { FiledTotal, Filing, ReservePosition } from "../entities/filing.js";
import { queryFacts } from "./select.js";

export interface StoredLine {
  readonly filingId: number;
  readonly line: number;
  readonly text: string;
  readonly reserve: number;
  readonly sourceId: number;
  readonly sourceRow: number | null;
  readonly sourcePage: number | null;
}

/** The detail lines of some filings, in filed order. */
export function readPositions(db: Database, filingIds: readonly number[]): Promise<StoredLine[]> {
  return db
    .repository(ReservePosition)
    .createQueryBuilder("position")
    .innerJoin("position.standard", "standard")
    .select(['filing_id AS "filingId"', "line", "text", "reserve"])
    .addSelect(['source_id AS "sourceId"', 'source_row AS "sourceRow"', 'source_page AS "sourcePage"'])
    .where("filing_id = ANY(:filingIds)", { filingIds })
    .orderBy({ filing_id: "ASC", ordinal: "ASC" })
    .getRawMany();
}

/** Detail lines as JSON text. The thread that answers requests hands them to a worker without parsing them. */
export interface PackedLines {
  /** A `PackedFiling` for each filing asked for, in that order. */
  readonly filings: string;
  /** Two lists: the ids of the texts in use, and those texts. */
  readonly texts: string;
}

export type PackedFiling = [
  year: number,
  netRatios: (number | null)[],
  lines: number[],
  standardIds: number[],
  reserves: number[],
];

// Raw, to pack a million lines inside the database.
// Numbers are joined as text, which takes PostgreSQL half as long as its JSON functions do.
export async function readPackedLines(db: Database, filingIds: readonly number[]): Promise<PackedLines> {
  const [packed] = await db.query<PackedLines>(
    `WITH wanted AS MATERIALIZED (
       SELECT place, standards, format('[%s,[%s],[%s],[%s],[%s]]',
         year, array_to_string(net_ratios, ',', 'null'), lines, array_to_string(standards, ','), reserves) AS packed
       FROM unnest($1::integer[]) WITH ORDINALITY AS asked (id, place) JOIN filing USING (id), LATERAL (
         SELECT string_agg(line::text, ',') AS lines, array_agg(standard_id) AS standards,
                string_agg(reserve::text, ',') AS reserves
         FROM (SELECT line, standard_id, reserve FROM reserve_position
               WHERE filing_id = asked.id ORDER BY ordinal) AS filed) AS own)
     SELECT (SELECT format('[%s]', string_agg(packed, ',' ORDER BY place)) FROM wanted) AS filings,
            (SELECT format('[[%s],%s]', string_agg(id::text, ','), coalesce(json_agg(text), '[]'))
             FROM valuation_standard WHERE id = ANY(ARRAY(SELECT DISTINCT unnest(standards) FROM wanted))) AS texts`,
    [filingIds],
  );
  return packed;
}

/** Each insurer's filings by year, with the insurers in the same order on any database. */
export function readFilingIds(
  db: Database,
  revision: number,
): Promise<{ insurerId: string; years: number[]; filingIds: number[]; digest: string }[]> {
  return queryFacts(db, "filings", revision)
    .select("insurer_id", "insurerId")
    .addSelect("json_agg(year ORDER BY year)", "years")
    .addSelect("json_agg(id ORDER BY year)", "filingIds")
    .addSelect(
      "encode(sha256(string_agg(concat(year, digest, net_ratios), '' ORDER BY year)::bytea), 'base64')",
      "digest",
    )
    .groupBy("insurer_id")
    .orderBy('insurer_id COLLATE "C"')
    .getRawMany();
}

export async function countLines(
  db: Database,
  filingIds: readonly number[],
): Promise<{ details: number; totals: number }> {
  const details = await db.repository(Filing).sum("lineCount", { id: Any(filingIds) });
  return { details: details ?? 0, totals: await db.repository(FiledTotal).countBy({ filingId: Any(filingIds) }) };
}
