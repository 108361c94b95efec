import type { Database } from "../../src/store/database.js";
import { EmbeddedDatabase } from "../../src/store/embedded/embedded-database.js";
import { Store, type StoreOptions } from "../../src/store/store.js";
import { type Scratch, scratchStore } from "./stores.js";

async function empty(db: Database) {
  const [{ tables }] = await db.query<{ tables: string }>(
    `SELECT string_agg(quote_ident(tablename), ', ') AS tables FROM pg_tables
     WHERE schemaname = 'public' AND tablename <> 'migrations'`,
  );
  await db.execute(`TRUNCATE ${tables} RESTART IDENTITY`);
  // Or the planner would go by the last suite's data.
  await db.execute("DELETE FROM pg_statistic USING pg_stat_user_tables WHERE starelid = relid");
}

/**
 * An embedded store that a worker's suites use in turn: emptying its tables is much quicker than starting another.
 * So such suites cannot be nested, and one that alters a table must put it back.
 */
export class ReusedStore {
  private running?: EmbeddedDatabase;

  private constructor(readonly scratch: Scratch) {}

  static async create() {
    return new ReusedStore(await scratchStore("embedded"));
  }

  /** Closing this store leaves the database running. */
  async open(options?: StoreOptions) {
    const { pool } = (this.running ??= await EmbeddedDatabase.open(
      (this.scratch.location as { folder: string }).folder,
    ));
    return Store.open({ embedded: { pool, close: async () => undefined } as EmbeddedDatabase }, options);
  }

  async empty() {
    const store = await this.open();
    await empty(store.db).finally(store.close);
  }

  /** Shuts the database down, which frees its folder for a command. */
  async stop() {
    await this.running?.close();
    this.running = undefined;
  }

  async close() {
    await this.stop();
    await this.scratch.remove();
  }
}
