import { Refusal } from "../../runtime/refusal.js";
import type { OnProgress } from "../../runtime/task.js";
import { connect, type StoreLocation } from "../connect.js";
import type { Database } from "../database.js";
import { Revision } from "../entities/revision.js";
import { appliedMigrations, MIGRATION_NAMES, runMigrations, undoMigrations } from "../migrate.js";
import { Writers } from "../writers.js";
import { type BackupSummary, readRows, tooNew, verifyBackup } from "./read.js";

async function refuseIfFilled(db: Database): Promise<void> {
  if ((await appliedMigrations(db)).length > 0 && (await db.repository(Revision).exists())) {
    throw new Refusal("This store is not empty, and has been left as it is. Restore into a new folder or database.");
  }
}

// The entities describe today's tables, and these may be an earlier release's, so a restore is raw SQL.
async function tableNames(db: Database): Promise<string[]> {
  const sql = `SELECT tablename AS name FROM pg_tables WHERE schemaname = current_schema() AND tablename ~ '^[a-z_0-9]+$'`;
  return (await db.query<{ name: string }>(sql)).map(({ name }) => name);
}

async function continueSequences(db: Database, table: string): Promise<void> {
  const serials = await db.query<{ name: string; sequence: string }>(
    `SELECT quote_ident(attname) AS name, sequence FROM pg_attribute, pg_get_serial_sequence($1, attname) AS sequence
     WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped AND sequence IS NOT NULL`,
    [table],
  );
  for (const { name, sequence } of serials) await db.query(`SELECT setval($1, max(${name})) FROM ${table}`, [sequence]);
}

/** Into empty tables, which must be those of the backup's own migrations. */
export async function loadRows(db: Database, path: string, onRows?: (done: number) => void): Promise<void> {
  const tables = await tableNames(db);
  const filled = new Set<string>();
  let done = 0;
  for await (const { table, rows } of readRows(path)) {
    if (!tables.includes(table)) throw new Refusal(`${path} has rows for a table that lifepanel does not know.`);
    const sql = `INSERT INTO ${table} SELECT * FROM json_populate_recordset(NULL::${table}, $1)`;
    await db.execute(sql, [`[${rows.join(",")}]`]);
    filled.add(table);
    done += rows.length;
    onRows?.(done);
  }
  for (const table of filled) {
    await continueSequences(db, table);
    await db.execute(`ANALYZE ${table}`);
  }
}

/** Fills an empty store in one transaction: the backup's own migrations, then its rows, then any later migrations. */
export async function restoreBackup(
  location: StoreLocation,
  path: string,
  onProgress?: OnProgress,
): Promise<BackupSummary> {
  const backup = await verifyBackup(path);
  if (backup.migrations.some((name) => !MIGRATION_NAMES.includes(name))) throw tooNew(path);
  const { db: pool, close } = await connect(location);
  try {
    await new Writers(pool).transaction(async (db) => {
      await refuseIfFilled(db);
      await undoMigrations(db, backup.migrations);
      await runMigrations(db, backup.migrations);
      await loadRows(db, path, (done) => onProgress?.({ stage: "Restoring", done, total: backup.rows }));
      await runMigrations(db);
    });
    return backup;
  } finally {
    await close();
  }
}
