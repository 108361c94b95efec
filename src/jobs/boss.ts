import type pg from "pg";
import type PgBoss from "pg-boss";
import type { PostgresDriver } from "typeorm/driver/postgres/PostgresDriver.js";
import type { Database } from "../store/database.js";
import { type Job, LANES } from "./job.js";
import { MOST_ATTEMPTS, unfinishedJobs } from "./records.js";

/** The longest that pg-boss allows a job to run, and longer than any job waits. */
const SEND_OPTIONS = { retryLimit: MOST_ATTEMPTS - 1, expireInHours: 23, retentionDays: 3650 };

const POLICIES = { estimates: "standard", imports: "singleton" } as const;

/** The option that makes a call of pg-boss part of a transaction. */
export function within(db: Database): { db: PgBoss.Db } {
  return { db: { executeSql: async (sql, values) => ({ rows: await db.query(sql, values) }) } };
}

export async function sendJob(boss: PgBoss, db: Database, { id, lane }: Pick<Job, "id" | "lane">): Promise<void> {
  await boss.send(lane, {}, { id, ...SEND_OPTIONS, ...within(db) });
}

export async function startBoss(db: Database, onFault: (fault: unknown) => void): Promise<PgBoss> {
  const { default: Boss } = await import("pg-boss");
  // The pool itself, since it discards a connection on which one of pg-boss's own transactions has failed.
  const pool = (db.source.driver as PostgresDriver).master as pg.Pool;
  const boss = new Boss({ db: { executeSql: (sql, values) => pool.query(sql, values) }, schedule: false });
  try {
    await db.transaction(async (lock) => {
      // Processes that install pg-boss together can deadlock, so they take turns. The number spells "jobs".
      await lock.query("SELECT pg_advisory_xact_lock(1785684595)");
      await boss.on("error", onFault).start();
      for (const name of LANES) await boss.createQueue(name, { name, policy: POLICIES[name] });
    });
    // After an upgrade pg-boss lacks these. It ignores an id that it has.
    for (const job of await unfinishedJobs(db)) await sendJob(boss, db, job);
    return boss;
  } catch (error) {
    await boss.stop({ graceful: false });
    throw error;
  }
}
