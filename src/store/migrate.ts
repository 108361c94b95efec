import { MigrationExecutor } from "typeorm";
import type { Database } from "./database.js";

/** Held to the end of its transaction by whoever migrates or writes a revision. The number spells "life". */
export const WRITERS_LOCK = "SELECT pg_advisory_xact_lock(1818846821)";

async function appliedMigrations(db: Database): Promise<string[]> {
  const [{ found }] = await db.query<{ found: boolean }>("SELECT to_regclass('migrations') IS NOT NULL AS found");
  return found ? (await db.query<{ name: string }>("SELECT name FROM migrations")).map(({ name }) => name) : [];
}

/** Brings the tables up to date, in one transaction, once however many processes start together. */
export async function migrate(pool: Database): Promise<void> {
  const applied = await appliedMigrations(pool);
  // Checked before the lock, so that starting up never waits for another process's long import.
  if (pool.source.migrations.every(({ name }) => name !== undefined && applied.includes(name))) return;
  await pool.transaction(async (db) => {
    await db.query(WRITERS_LOCK);
    await new MigrationExecutor(db.source, db.runner).executePendingMigrations();
  });
}
