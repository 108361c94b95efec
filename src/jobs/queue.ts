import { randomUUID } from "node:crypto";
import type PgBoss from "pg-boss";
import { type FindOptionsWhere, IsNull, type QueryDeepPartialEntity, Raw } from "typeorm";
import { Refusal } from "../runtime/refusal.js";
import type { Database } from "../store/database.js";
import { explained } from "../store/failures.js";
import { JobInput, JobRecord } from "../store/entities/job.js";
import { sendJob, startBoss, within } from "./boss.js";
import { isFinished, type Job, type Lane } from "./job.js";
import { MOST_ATTEMPTS, unfinishedJobs, writeInput } from "./records.js";

export const MOST_UNFINISHED = 100;

const GAVE_UP = `The job was tried ${MOST_ATTEMPTS} times, and each time its worker failed or was lost. The workers' logs have the cause.`;

export type Outcome = Pick<JobRecord, "state"> & Partial<Pick<JobRecord, "result" | "error">>;

const now = () => "now()";

/** Matches a job only while this attempt has it: not once it is cancelled, or given to another worker. */
const heldBy = ({ id, attempts }: Job) => ({ id, attempts, state: "RUNNING" as const });

/**
 * Changes a job's record and tells pg-boss, in one transaction. The embedded database has one process, and no pg-boss.
 * It is not left to `boss.work`, whose late worker would complete a job that has gone to another.
 */
export class Queue {
  private started?: Promise<PgBoss>;

  constructor(
    readonly db: Database,
    private readonly onFault: (fault: unknown) => void,
  ) {}

  async add(asked: Pick<Job, "kind" | "lane" | "author" | "revision">, input: unknown): Promise<Job> {
    const boss = await this.boss();
    const job = { ...asked, id: randomUUID(), state: "QUEUED" as const, attempts: 0 };
    return this.db.transaction(async (db) => {
      if ((await unfinishedJobs(db)).length >= MOST_UNFINISHED) {
        throw new Refusal(`${MOST_UNFINISHED} jobs are unfinished, which is the limit. Wait for some, or cancel some.`);
      }
      await db.repository(JobRecord).insert(job);
      await writeInput(db, job.id, input);
      if (boss) await sendJob(boss, db, job);
      return db.repository(JobRecord).findOneByOrFail({ id: job.id });
    });
  }

  async take(lane: Lane): Promise<Job | undefined> {
    const boss = await this.boss();
    return this.db.transaction(async (db) => {
      const jobs = db.repository(JobRecord);
      // Workers take turns: pg-boss skips a job that another is just taking, so a later import could overtake it.
      const lock = { mode: "pessimistic_write" } as const;
      const [oldest] = await jobs.find({ where: { lane, state: "QUEUED" }, order: { createdAt: "ASC" }, lock });
      if (!oldest || (lane === "imports" && (await jobs.existsBy({ lane, state: "RUNNING" })))) return undefined;
      const id = boss ? (await boss.fetch(lane, { batchSize: 1, ...within(db) })).at(0)?.id : oldest.id;
      if (!id) return undefined;
      const start = { state: "RUNNING" as const, attempts: () => "attempts + 1", startedAt: now, heardAt: now };
      const { affected } = await jobs.update({ id, state: "QUEUED" }, start);
      const job = await jobs.findOneBy({ id });
      // pg-boss offers a job again after its time limit, though it may be running still, or have ended since.
      if (!job || isFinished(job)) await boss?.cancel(lane, id, within(db));
      return affected && job ? job : undefined;
    });
  }

  /** Records that the worker is alive, and how far it is. False if the job is no longer its own. */
  heartbeat(job: Job, progress: Job["progress"]): Promise<boolean> {
    return update(this.db, heldBy(job), { heardAt: now, progress });
  }

  async markWritten(db: Database, job: Job, writtenRevision: number): Promise<void> {
    if (await update(db, heldBy(job), { writtenRevision })) return;
    throw new Refusal("The job was cancelled or went to another worker.");
  }

  complete(job: Job, outcome: Outcome): Promise<void> {
    return this.changeState(heldBy(job), () => outcome);
  }

  /** Back into the queue. After a fault, only if it has an attempt left. */
  release(job: Job, { fault }: { fault: boolean }): Promise<void> {
    return this.changeState(heldBy(job), fault ? retryOrFail : () => ({ state: "QUEUED" }));
  }

  /** pg-boss 10 knows only a fixed time limit, which would end long jobs or notice a lost worker late. */
  requeueLost(lane: Lane, silentSeconds: number): Promise<void> {
    const heardAt = Raw((column) => `${column} <= now() - make_interval(secs => :silentSeconds)`, { silentSeconds });
    // A job that has stored its revision must never read as failed.
    const decide = (job: Job): Outcome => (job.writtenRevision === null ? retryOrFail(job) : { state: "QUEUED" });
    return this.changeState({ lane, state: "RUNNING", heardAt }, decide);
  }

  /** Does nothing to a job that has finished, or has stored its revision and is about to. */
  cancel(id: string): Promise<void> {
    return this.changeState({ id, finishedAt: IsNull(), writtenRevision: IsNull() }, () => ({ state: "CANCELLED" }));
  }

  async close(): Promise<void> {
    await (await this.started?.catch(() => undefined))?.stop({ graceful: false });
  }

  private async changeState(where: FindOptionsWhere<JobRecord>, decide: (job: Job) => Outcome): Promise<void> {
    const boss = await this.boss();
    await this.db.transaction(async (db) => {
      for (const job of await db.repository(JobRecord).find({ where, lock: { mode: "pessimistic_write" } })) {
        const { id, lane } = job;
        const outcome = decide(job);
        await update(db, { id }, { ...outcome, progress: null, finishedAt: isFinished(outcome) ? now : null });
        if (isFinished(outcome)) await db.repository(JobInput).delete({ jobId: id });
        if (outcome.state === "QUEUED") {
          await boss?.fail(lane, id, {}, within(db));
          // Takes effect only where that was its last attempt.
          await boss?.retry(lane, id, within(db));
        } else if (outcome.state === "SUCCEEDED") await boss?.complete(lane, id, {}, within(db));
        else await boss?.cancel(lane, id, within(db));
      }
    });
  }

  /** Started only once there is a job. */
  private boss(): Promise<PgBoss> | undefined {
    if (this.db.embedded) return undefined;
    return (this.started ??= startBoss(this.db, this.onFault).catch((error: unknown) => {
      this.started = undefined;
      throw explained(error);
    }));
  }
}

function retryOrFail({ attempts }: Job): Outcome {
  return attempts < MOST_ATTEMPTS ? { state: "QUEUED" } : { state: "FAILED", error: GAVE_UP };
}

async function update(db: Database, where: FindOptionsWhere<JobRecord>, changes: QueryDeepPartialEntity<JobRecord>) {
  return (await db.repository(JobRecord).update(where, changes)).affected === 1;
}
