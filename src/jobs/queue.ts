import { randomUUID } from "node:crypto";
import type PgBoss from "pg-boss";
import { Refusal } from "../runtime/refusal.js";
import type { Database } from "../store/database.js";
import type { Job } from "./job.js";
import * as records from "./records.js";
import { JOBS, MOST_ATTEMPTS, type NewJob, type Outcome } from "./records.js";

/** Each worker runs one job from each, so that a long estimate never holds up an import. */
export const LANES = ["estimates", "imports"] as const;
export type Lane = (typeof LANES)[number];

export const MOST_UNFINISHED = 100;

/** One worker's hold on a job. It ends when the job is cancelled or given to another. */
export interface Attempt {
  readonly lane: Lane;
  readonly job: Job;
}

const HELD = "queued.id = $1 AND queued.state = 'active' AND queued.retry_count + 1 = $2";

function forBoss(db: Database): PgBoss.Db {
  return { executeSql: async (sql, values) => ({ rows: await db.query(sql, values) }) };
}

/** pg-boss on the store's own connections, changing a job's state in one transaction with its record. */
export class Queue {
  private constructor(
    readonly db: Database,
    private readonly boss: PgBoss,
  ) {}

  static async open(db: Database): Promise<Queue> {
    const { default: Boss } = await import("pg-boss");
    // Its supervisor knows only a fixed time limit, which would end long jobs or notice a lost worker late.
    const options = { supervise: false, schedule: false, migrate: false };
    await db.transaction(async (transaction) => {
      await takeTurns(transaction);
      // pg-boss wraps its set-up in a transaction of its own, whose COMMIT would release the lock.
      const inside = forBoss(transaction);
      const executeSql = (sql: string, values: unknown[]) =>
        inside.executeSql(sql.replace(/^\s*BEGIN;|COMMIT;\s*$/g, ""), values);
      const installer = await new Boss({ ...options, migrate: true, db: { executeSql } }).start();
      for (const name of LANES) {
        const policy = name === "imports" ? "singleton" : "standard";
        await installer.createQueue(name, { name, policy, retryLimit: MOST_ATTEMPTS - 1 });
      }
    });
    return new Queue(db, await new Boss({ ...options, db: forBoss(db) }).start());
  }

  async add(lane: Lane, job: NewJob, input: unknown): Promise<Job> {
    const id = randomUUID();
    await this.db.transaction(async (db) => {
      if ((await records.countUnfinished(db)) >= MOST_UNFINISHED) {
        throw new Refusal(`${MOST_UNFINISHED} jobs are unfinished, which is the limit. Wait for some, or cancel some.`);
      }
      await records.insertJob(db, id, job, input);
      await this.boss.send(lane, {}, { id, db: forBoss(db) });
    });
    const times = { createdAt: new Date(), startedAt: null, finishedAt: null };
    return { ...job, ...times, id, state: "QUEUED", attempts: 0, progress: null, error: null, writtenRevision: null };
  }

  take(lane: Lane): Promise<Attempt | undefined> {
    return this.db.transaction(async (db) => {
      // pg-boss skips a job that another worker is just taking, so a later import could overtake an earlier one.
      if (lane === "imports") {
        await takeTurns(db);
        const running = await db.query("SELECT FROM pgboss.job WHERE name = $1 AND state = 'active'", [lane]);
        if (running.length > 0) return undefined;
      }
      // The embedded clock ticks in milliseconds, so a job just added may not yet be past its start time.
      const options = { ignoreStartAfter: true, db: forBoss(db) };
      const [taken] = await this.boss.fetch(lane, options);
      const job = taken && (await records.readJob(db, taken.id));
      return job && { lane, job };
    });
  }

  /** Records that the worker is alive, and how far it is. False if the job is no longer its own. */
  async report({ job }: Attempt, progress: Job["progress"]): Promise<boolean> {
    const sql = `UPDATE job SET heard_at = now(), progress = $3 FROM pgboss.job AS queued WHERE job.id = $1 AND ${HELD}`;
    return (await this.db.execute(sql, [job.id, job.attempts, progress])) > 0;
  }

  async markWritten(db: Database, attempt: Attempt, revision: number): Promise<void> {
    if (!(await holds(db, attempt))) throw new Refusal("The job was cancelled or went to another worker.");
    await db.execute("UPDATE job SET written_revision = $2 WHERE id = $1", [attempt.job.id, revision]);
  }

  /** A refusal too is complete for pg-boss, since trying again would change nothing. */
  complete(attempt: Attempt, outcome: Outcome): Promise<void> {
    return this.ifHeld(attempt, async (db) => {
      await records.writeOutcome(db, attempt.job.id, outcome);
      await this.boss.complete(attempt.lane, attempt.job.id, {}, { db: forBoss(db) });
    });
  }

  /** Back into the queue. After a fault, only if it has an attempt left. */
  release(attempt: Attempt, { fault }: { fault: boolean }): Promise<void> {
    return this.ifHeld(attempt, (db) => this.requeue(db, attempt.lane, attempt.job.id, !fault));
  }

  /** Requeues running jobs whose workers have been silent for so long. Returns how many. */
  recover(lane: Lane, silentSeconds: number): Promise<number> {
    return this.db.transaction(async (db) => {
      const lost = await db.query<{ id: string; written: boolean }>(
        `SELECT id, written_revision IS NOT NULL AS written FROM ${JOBS}
         WHERE name = $1 AND state = 'active' AND greatest(started_on, heard_at) <= now() - $2 * interval '1 second'
         FOR UPDATE SKIP LOCKED`,
        [lane, silentSeconds],
      );
      // A job that has stored its revision must never read as failed.
      for (const { id, written } of lost) await this.requeue(db, lane, id, written);
      return lost.length;
    });
  }

  /** Does nothing to a job that has finished, or has stored its revision and is about to. */
  async cancel(id: string): Promise<void> {
    await this.db.transaction(async (db) => {
      await lock(db, id);
      const sql = `SELECT name FROM ${JOBS} WHERE id = $1 AND written_revision IS NULL`;
      const [queued] = await db.query<{ name: Lane }>(sql, [id]);
      if (queued) await this.boss.cancel(queued.name, id, { db: forBoss(db) });
    });
  }

  private async requeue(db: Database, lane: Lane, id: string, evenAfterLast: boolean): Promise<void> {
    await this.boss.fail(lane, id, {}, { db: forBoss(db) });
    if (evenAfterLast) await this.boss.retry(lane, id, { db: forBoss(db) });
    await db.execute("UPDATE job SET progress = NULL WHERE id = $1", [id]);
  }

  private ifHeld(attempt: Attempt, change: (db: Database) => Promise<void>): Promise<void> {
    return this.db.transaction(async (db) => {
      if (await holds(db, attempt)) await change(db);
    });
  }
}

/** Among all processes, to the end of the transaction. The number spells "jobs". */
async function takeTurns(db: Database): Promise<void> {
  await db.query("SELECT pg_advisory_xact_lock(1785684595)");
}

/** On our own row, because pg-boss replaces its row when it requeues a job. */
async function lock(db: Database, id: string): Promise<void> {
  await db.query("SELECT FROM job WHERE id = $1 FOR UPDATE", [id]);
}

/** The answer stays true to the end of the transaction. */
async function holds(db: Database, { job }: Attempt): Promise<boolean> {
  await lock(db, job.id);
  const sql = `SELECT FROM pgboss.job AS queued WHERE ${HELD}`;
  return (await db.query(sql, [job.id, job.attempts])).length > 0;
}
