import pg from "pg";
import { Refusal } from "../runtime/refusal.js";
import { connect } from "./connect.js";
import { Database } from "./database.js";
import { EmbeddedDatabase } from "./embedded/embedded-database.js";
import { Revision } from "./entities/revision.js";
import { migrate, WRITERS_LOCK } from "./migrate.js";
import { select } from "./read/select.js";
import { type RevisionDetails, RevisionWriter } from "./revision-writer.js";

/** A PostgreSQL server, or the folder of an embedded one. */
export type StoreLocation = { readonly url: string } | { readonly folder: string };

export interface StoreOptions {
  readonly onStatement?: (sql: string) => void;
}

export interface Written<T> {
  /** Null after a dry run, or when nothing changed. */
  readonly revision: Revision | null;
  readonly result: T;
}

export class Store {
  private known: readonly Revision[] = [];
  private refreshing?: Promise<unknown>;
  private nextRefresh?: Promise<readonly Revision[]>;

  private constructor(
    readonly db: Database,
    private readonly embedded?: EmbeddedDatabase,
  ) {}

  static async open(location: StoreLocation, { onStatement }: StoreOptions = {}): Promise<Store> {
    const embedded = "folder" in location ? await EmbeddedDatabase.open(location.folder) : undefined;
    const server = "url" in location ? { connectionString: location.url, connectionTimeoutMillis: 30_000 } : {};
    const source = await connect(embedded?.pool ?? server, onStatement).catch(async (error: Error) => {
      await embedded?.close();
      throw embedded ? error : new Refusal(`Cannot connect to the database at DATABASE_URL: ${causeOf(error)}.`);
    });
    const store = new Store(new Database(source, embedded !== undefined), embedded);
    try {
      await migrate(store.db);
      await store.refresh();
      return store;
    } catch (error) {
      await store.close();
      throw error;
    }
  }

  /** Every revision committed before this call, by this process or another, in order. */
  revisions(): Promise<readonly Revision[]> {
    // The embedded database has no other writer, and its one connection may be busy with an import.
    if (this.embedded) return Promise.resolve(this.known);
    // A query already under way may have started before the latest commit, so callers share the next one.
    return (this.nextRefresh ??= Promise.resolve(this.refreshing).then(() => {
      this.nextRefresh = undefined;
      const refreshed = this.refresh();
      this.refreshing = refreshed.catch(() => undefined);
      return refreshed;
    }));
  }

  /** Runs `work` as one transaction and one revision. `work` gives a summary for the history. */
  async write<T extends { summary: string }>(
    details: RevisionDetails & { dryRun?: boolean },
    work: (writer: RevisionWriter) => Promise<T>,
  ): Promise<Written<T>> {
    const written = await this.db.transaction(
      async (db) => {
        await db.query(WRITERS_LOCK);
        const writer = await RevisionWriter.begin(db, details, details.dryRun ?? false);
        const result = await work(writer);
        const keep = !writer.dryRun && writer.touched.length > 0;
        return { result, revision: keep ? await writer.finish(result.summary) : null };
      },
      ({ revision }) => revision !== null,
    );
    if (written.revision && this.embedded) this.known = [...this.known, written.revision];
    return written;
  }

  async close(): Promise<void> {
    await this.db.source.destroy();
    await this.embedded?.close();
  }

  private async refresh(): Promise<readonly Revision[]> {
    const [latest] = await this.db.query<Pick<Revision, "token">>(
      "SELECT token FROM revision ORDER BY number DESC LIMIT 1",
    );
    if (latest?.token !== this.known.at(-1)?.token) this.known = await select(this.db, Revision, { order: ["number"] });
    return this.known;
  }
}

// Never the address itself, which may hold a password.
function causeOf(error: Error & { code?: string }): string {
  return error instanceof pg.DatabaseError ? error.message : (error.code ?? "no answer");
}
