import type { PGlite } from "@electric-sql/pglite";

const CHECKPOINT_BYTES = 16 * 2 ** 20;

/** The rows of a transaction that was rolled back count as dead too. `t` is where a table keeps its large values. */
const BLOATED_TABLES = `SELECT oid::regclass::text AS name FROM pg_class
  WHERE relkind IN ('r', 't') AND pg_stat_get_dead_tuples(oid) > 500 + 0.1 * reltuples`;

async function vacuum(db: PGlite): Promise<void> {
  await db.exec("SELECT pg_stat_force_next_flush()");
  const [{ rows }] = await db.exec(BLOATED_TABLES);
  for (const { name } of rows as { name: string }[]) await db.exec(`VACUUM ${name}`);
}

/** A failure, as on a full disk, loses nothing, and the next round tries again. */
const ignore = () => undefined;

/** The work of a server's checkpointer and autovacuum, which PGlite lacks. It is done between transactions. */
export class Upkeep {
  private logged = 0;
  private idle = false;

  countLogged(bytes: number): void {
    this.logged += bytes;
  }

  async afterRequest(db: PGlite, idle: boolean): Promise<void> {
    this.idle = idle;
    if (!idle || this.logged < CHECKPOINT_BYTES) return;
    await vacuum(db).catch(ignore);
    await db.exec("CHECKPOINT").catch(ignore);
    this.logged = 0;
  }

  /** Closing makes a checkpoint by itself. Without this, a store that only sees short commands would never be vacuumed. */
  async beforeClosing(db: PGlite): Promise<void> {
    if (this.idle && this.logged > 0) await vacuum(db).catch(ignore);
  }
}
