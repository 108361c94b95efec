// What is kept of a job beside pg-boss's own row: its input, progress and result.
import { deserialize, serialize } from "node:v8";
import type { Database } from "../store/database.js";
import type { Job } from "./job.js";

export const KEPT_DAYS = 7;
export const MOST_KEPT = 1000;
export const MOST_ATTEMPTS = 3;

/** An upload goes in parts, so that no statement holds all of it. */
const PART_BYTES = 4 * 2 ** 20;

export const JOBS = "job JOIN pgboss.job AS queued USING (id)";
const UNFINISHED = "queued.state < 'completed'";

const GAVE_UP = `The job was tried ${MOST_ATTEMPTS} times, and each time its worker failed or was lost. The workers' logs have the cause.`;

// pg-boss keeps the completed_on of a job that it is told to retry.
const SELECT = `
  SELECT id, kind, author, revision, written_revision AS "writtenRevision",
    created_on AS "createdAt", started_on AS "startedAt",
    CASE WHEN NOT ${UNFINISHED} THEN completed_on END AS "finishedAt",
    CASE WHEN state = 'active' THEN progress END AS progress,
    CASE WHEN started_on IS NULL THEN 0 ELSE retry_count + 1 END AS attempts,
    CASE WHEN state = 'failed' THEN $1 ELSE refusal END AS error,
    CASE WHEN state < 'active' THEN 'QUEUED'
         WHEN state = 'active' THEN 'RUNNING'
         WHEN state = 'cancelled' THEN 'CANCELLED'
         WHEN state = 'failed' OR refusal IS NOT NULL THEN 'FAILED'
         ELSE 'SUCCEEDED' END AS state
  FROM ${JOBS}`;

export async function readJob(db: Database, id: string): Promise<Job | undefined> {
  return (await db.query<Job>(`${SELECT} WHERE id = $2`, [GAVE_UP, id])).at(0);
}

export function readLatestJobs(db: Database, count: number): Promise<Job[]> {
  return db.query<Job>(`${SELECT} ORDER BY created_on DESC, id LIMIT $2`, [GAVE_UP, count]);
}

/** Safe before pg-boss has made its tables. */
export async function anyJobExists(db: Database): Promise<boolean> {
  return (await db.query("SELECT FROM job WHERE to_regclass('pgboss.job') IS NOT NULL LIMIT 1")).length > 0;
}

export async function countUnfinished(db: Database): Promise<number> {
  const [{ count }] = await db.query<{ count: number }>(`SELECT count(*) FROM ${JOBS} WHERE ${UNFINISHED}`);
  return count;
}

export type NewJob = Pick<Job, "kind" | "author" | "revision">;

export async function insertJob(db: Database, id: string, job: NewJob, input: unknown): Promise<void> {
  const values = [id, job.kind, job.author, job.revision];
  await db.execute("INSERT INTO job (id, kind, author, revision) VALUES ($1, $2, $3, $4)", values);
  const bytes = serialize(input);
  for (let from = 0; from < bytes.length; from += PART_BYTES) {
    const part = [id, from / PART_BYTES, bytes.subarray(from, from + PART_BYTES)];
    await db.execute("INSERT INTO job_input (job_id, ordinal, bytes) VALUES ($1, $2, $3)", part);
  }
}

export async function readInput(db: Database, id: string): Promise<unknown> {
  const parts: Buffer[] = [];
  for (;;) {
    const sql = "SELECT bytes FROM job_input WHERE job_id = $1 AND ordinal = $2";
    const [part] = await db.query<{ bytes: Buffer }>(sql, [id, parts.length]);
    if (!part) return deserialize(Buffer.concat(parts));
    parts.push(part.bytes);
  }
}

export type Outcome = { readonly result: unknown } | { readonly refusal: string };

export async function writeOutcome(db: Database, id: string, outcome: Outcome): Promise<void> {
  const values = "result" in outcome ? [serialize(outcome.result), null] : [null, outcome.refusal.replaceAll("\0", "")];
  await db.execute("UPDATE job SET result = $2, refusal = $3 WHERE id = $1", [id, ...values]);
}

export async function readResult(db: Database, id: string): Promise<unknown> {
  const [row] = await db.query<{ result: Buffer | null }>("SELECT result FROM job WHERE id = $1", [id]);
  return row?.result ? deserialize(row.result) : null;
}

/** Drops the input of every finished job, and the whole of those that are too old or too many. */
export async function prune(db: Database): Promise<void> {
  const inputs = await db.execute(
    `DELETE FROM job_input WHERE job_id IN (SELECT id FROM ${JOBS} WHERE NOT ${UNFINISHED})`,
  );
  await db.execute(
    `WITH finished AS (
       SELECT id, completed_on, row_number() OVER (ORDER BY completed_on DESC) AS place FROM ${JOBS} WHERE NOT ${UNFINISHED}
     ), dropped AS (
       DELETE FROM pgboss.job
       WHERE id IN (SELECT id FROM finished WHERE place > $1 OR completed_on < now() - $2 * interval '1 day') RETURNING id
     )
     DELETE FROM job WHERE id IN (SELECT id FROM dropped)`,
    [MOST_KEPT, KEPT_DAYS],
  );
  // The embedded database has no background vacuum, so the space would never be used again.
  if (inputs > 0 && db.embedded) await db.execute("VACUUM job_input, job, pgboss.job");
}
