import { buffer } from "node:stream/consumers";
import { deserialize, serialize } from "node:v8";
import { IsNull, Not, Raw } from "typeorm";
import { Spool } from "../runtime/spool.js";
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

/** The parts of an input count up from 0, and those of its spool down from -1. */
async function writeParts(db: Database, jobId: string, parts: Iterable<Uint8Array>, first: number, step: number) {
  let ordinal = first;
  for (const part of parts) {
    const bytes = Buffer.from(part.buffer, part.byteOffset, part.length);
    await db.repository(JobInput).insert({ jobId, ordinal, bytes });
    ordinal += step;
  }
}

async function* readParts(db: Database, jobId: string, first: number, step: number): AsyncGenerator<Buffer> {
  for (let ordinal = first; ; ordinal += step) {
    const part = await db.repository(JobInput).findOneBy({ jobId, ordinal });
    if (!part) return;
    yield part.bytes;
  }
}

function* split(whole: Buffer): Generator<Buffer> {
  for (let from = 0; from < whole.length; from += PART_BYTES) yield whole.subarray(from, from + PART_BYTES);
}

/** An input's `spool` is stored beside it, and is never whole in memory. `readSpool` brings it back. */
export async function writeInput(db: Database, jobId: string, input: unknown): Promise<void> {
  if (input instanceof Object && "spool" in input && input.spool instanceof Spool) {
    await writeParts(db, jobId, input.spool.parts(PART_BYTES), -1, -1);
    return writeInput(db, jobId, { ...input, spool: undefined });
  }
  await writeParts(db, jobId, split(serialize(input)), 0, 1);
}

export async function readInput(db: Database, jobId: string): Promise<unknown> {
  return deserialize(await buffer(readParts(db, jobId, 0, 1)));
}

export async function readSpool(db: Database, jobId: string, into: Spool): Promise<void> {
  for await (const part of readParts(db, jobId, -1, -1)) await into.append(part);
}

/** The size of the unfinished jobs' inputs. */
export async function inputBytes(db: Database): Promise<number> {
  const query = db.repository(JobInput).createQueryBuilder("part").select("sum(octet_length(part.bytes))", "total");
  return (await query.getRawOne<{ total: number | null }>())?.total ?? 0;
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
