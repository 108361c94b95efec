import { MigrationExecutor } from "typeorm";
import { MIGRATIONS } from "../../migrations/index.js";
import { Refusal } from "../runtime/refusal.js";
import type { Database } from "./database.js";
import { Writers } from "./writers.js";

export const MIGRATION_NAMES: readonly string[] = MIGRATIONS.map((Migration) => new Migration().name);

/** Refuses the tables of a later release, or of another program: this one would misread or damage them. */
export async function appliedMigrations(db: Database): Promise<string[]> {
  // Raw, because the table may be missing, or another program's.
  const [{ found }] = await db.query<{ found: boolean }>("SELECT to_regclass('migrations') IS NOT NULL AS found");
  const rows = found ? await db.query<{ name: string }>("SELECT * FROM migrations") : [];
  const applied = rows.map(({ name }) => name);
  if (applied.every((name) => MIGRATION_NAMES.includes(name))) return applied;
  throw new Refusal(
    applied.includes(MIGRATION_NAMES[0])
      ? "This store was written by a newer version of lifepanel, and has been left as it is. Upgrade lifepanel to open it."
      : "This database holds another program's tables, and has been left as it is. Give lifepanel a database of its own.",
  );
}

/** Runs those of `names` that are pending, in a transaction that holds the writers' lock. */
export async function runMigrations(db: Database, names = MIGRATION_NAMES): Promise<void> {
  const executor = new MigrationExecutor(db.source, db.runner);
  for (const migration of await executor.getPendingMigrations()) {
    if (names.includes(migration.name)) await executor.executeMigration(migration);
  }
}

/** Takes the tables of an empty store back to those that the migrations `kept` give. */
export async function undoMigrations(db: Database, kept: readonly string[]): Promise<void> {
  const executor = new MigrationExecutor(db.source, db.runner);
  while ((await appliedMigrations(db)).some((name) => !kept.includes(name))) await executor.undoLastMigration();
}

/** Brings the tables up to date, in one transaction, once however many processes start together. */
export async function migrate(pool: Database, writers = new Writers(pool)): Promise<void> {
  const applied = await appliedMigrations(pool);
  // Checked before the lock, so that starting up never waits for another process's long import.
  if (MIGRATION_NAMES.every((name) => applied.includes(name))) return;
  await writers.transaction(async (db) => {
    // A newer release may have migrated while this one waited for the lock.
    await appliedMigrations(db);
    await runMigrations(db);
  });
}
