import { deserialize, serialize } from "node:v8";
import { IsNull, Not, Raw } from "typeorm";
import type { Database } from "../store/database.js";
import { JobInput, JobRecord } from "../store/entities/job.js";
import type { Job, Lane } from "./job.js";

export const KEPT_DAYS = 7;
export const MOST_KEPT = 1000;
export const MOST_ATTEMPTS = 3;

const PART_BYTES = 4 * 2 ** 20;

export function unfinishedJobs(db: Database, lane?: Lane): Promise<Job[]> {
  const where = { finishedAt: IsNull(), ...(lane && { lane }) };
  return db.repository(JobRecord).find({ where, order: { createdAt: "ASC" } });
}

export async function writeInput(db: Database, jobId: string, input: unknown): Promise<void> {
  const whole = serialize(input);
  for (let from = 0; from < whole.length; from += PART_BYTES) {
    const bytes = whole.subarray(from, from + PART_BYTES);
    await db.repository(JobInput).insert({ jobId, ordinal: from / PART_BYTES, bytes });
  }
}

export async function readInput(db: Database, jobId: string): Promise<unknown> {
  const parts: Buffer[] = [];
  for (;;) {
    const part = await db.repository(JobInput).findOneBy({ jobId, ordinal: parts.length });
    if (!part) return deserialize(Buffer.concat(parts));
    parts.push(part.bytes);
  }
}

/** Drops the finished jobs that are too old or too many. */
export async function prune(db: Database): Promise<void> {
  const jobs = db.repository(JobRecord);
  const where = { finishedAt: Not(IsNull()) };
  if (!(await jobs.existsBy(where))) return;
  const surplus = await jobs.find({ select: { id: true }, where, order: { finishedAt: "DESC" }, skip: MOST_KEPT });
  const tooOld = { finishedAt: Raw((column) => `${column} < now() - interval '${KEPT_DAYS} days'`) };
  await jobs.delete([tooOld, ...surplus.map(({ id }) => ({ id }))]);
}
