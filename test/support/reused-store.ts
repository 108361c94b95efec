import type { Database } from "../../src/store/database.js";
import { EmbeddedDatabase } from "../../src/store/embedded/embedded-database.js";
import { Store, type StoreOptions } from "../../src/store/store.js";
import { type Scratch, scratchStore } from "./stores.js";

/** Every table, index, column and constraint, as one text. */
async function shapeOf(db: Database) {
  const rows = await db.query(
    `SELECT relname,
       ARRAY(SELECT concat_ws(' ', attname, atttypid, attnotnull) FROM pg_attribute WHERE attrelid = c.oid ORDER BY attnum),
       ARRAY(SELECT conname::text FROM pg_constraint WHERE conrelid = c.oid ORDER BY 1) AS constraints
     FROM pg_class c WHERE relnamespace = 'public'::regnamespace ORDER BY 1`,
  );
  return JSON.stringify(rows);
}

async function emptyTables(db: Database) {
  const [{ tables }] = await db.query<{ tables: string }>(
    `SELECT string_agg(quote_ident(tablename), ', ') AS tables FROM pg_tables
     WHERE schemaname = 'public' AND tablename <> 'migrations'`,
  );
  await db.execute(`TRUNCATE ${tables} RESTART IDENTITY`);
  // Or the planner would go by the last suite's data.
  await db.execute("DELETE FROM pg_statistic USING pg_stat_user_tables WHERE starelid = relid");
}

/**
 * An embedded store that a worker's suites use in turn, so they cannot be nested.
 * Emptying its tables is much quicker than starting another.
 */
export class ReusedStore {
  scratch?: Scratch;
  private running?: EmbeddedDatabase;
  private firstShape = "";

  /** Makes it ready for a suite. After one that altered the tables, that takes a new store. */
  async reset() {
    if (this.scratch && (await this.using(shapeOf)) === this.firstShape) return this.using(emptyTables);
    await this.close();
    this.scratch = await scratchStore("embedded");
    this.firstShape = await this.using(shapeOf);
  }

  /** Closing this store leaves the database running. */
  async open(options?: StoreOptions) {
    this.running ??= await EmbeddedDatabase.open((this.scratch!.location as { folder: string }).folder);
    const embedded = { pool: this.running.pool, close: async () => undefined } as EmbeddedDatabase;
    return Store.open({ embedded }, options);
  }

  /** Shuts the database down, which frees its folder for a command. */
  async stop() {
    await this.running?.close();
    this.running = undefined;
  }

  async close() {
    await this.stop();
    await this.scratch?.remove();
  }

  private async using<T>(work: (db: Database) => Promise<T>) {
    const store = await this.open();
    return work(store.db).finally(store.close);
  }
}
