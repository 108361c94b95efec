import { waitingSignal } from "../runtime/work.js";
import { connect, type StoreLocation } from "./connect.js";
import type { Database } from "./database.js";
import { Revision } from "./entities/revision.js";
import { migrate } from "./migrate.js";
import { select } from "./read/select.js";
import { latestRevision, type RevisionDetails, RevisionWriter } from "./revision-writer.js";
import { Writers } from "./writers.js";

export type { StoreLocation };

export interface StoreOptions {
  readonly onStatement?: (sql: string) => void;
  /** Seconds that a write waits for its turn. Zero waits for ever. */
  readonly writeWait?: number;
}

export interface WriteResult<T> {
  /** Null after a dry run, or when nothing changed. */
  readonly revision: Revision | null;
  readonly result: T;
}

export class Store {
  private known: readonly Revision[] = [];
  private refreshing?: Promise<unknown>;
  private nextRefresh?: Promise<readonly Revision[]>;
  /** A commit failed in a way that leaves open whether it took place. */
  private mustRefresh = false;

  private constructor(
    readonly db: Database,
    readonly writers: Writers,
    readonly close: () => Promise<void>,
  ) {}

  static async open(location: StoreLocation, { onStatement, writeWait }: StoreOptions = {}): Promise<Store> {
    const { db, close } = await connect(location, onStatement);
    const store = new Store(db, new Writers(db, writeWait), close);
    try {
      await migrate(db, store.writers);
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
    if (this.db.embedded && !this.mustRefresh) return Promise.resolve(this.known);
    // A query already under way may have started before the latest commit, so callers share the next one.
    return (this.nextRefresh ??= Promise.resolve(this.refreshing).then(() => {
      this.nextRefresh = undefined;
      const refreshed = this.refresh();
      this.refreshing = refreshed.catch(() => undefined);
      return refreshed;
    }));
  }

  /** Runs `work` as one transaction and one revision. `work` gives a summary for the history. `signal` ends the wait for a turn. */
  async write<T extends { summary: string }>(
    details: RevisionDetails,
    work: (writer: RevisionWriter) => Promise<T>,
    signal = waitingSignal(),
  ): Promise<WriteResult<T>> {
    let committing = false;
    const written = await this.writers
      .transaction(
        async (db) => {
          const writer = await RevisionWriter.begin(db, details);
          const result = await work(writer);
          await writer.refuseIfStale();
          const changesFacts = writer.touched.length > 0;
          committing = !writer.dryRun && (changesFacts || writer.keptFiles);
          if (!committing) return { result, revision: null };
          return { result, revision: await (changesFacts ? writer.finish(result.summary) : writer.withdraw()) };
        },
        { signal, keep: () => committing },
      )
      .catch((error: unknown) => {
        this.mustRefresh ||= committing;
        throw error;
      });
    const { revision } = written;
    if (revision && this.db.embedded) {
      if (revision.number === this.known.length + 1) this.known = [...this.known, revision];
      else this.mustRefresh = true;
    }
    return written;
  }

  private async refresh(): Promise<readonly Revision[]> {
    const latest = await latestRevision(this.db);
    if (latest?.token !== this.known.at(-1)?.token) this.known = await select(this.db, Revision, { order: ["number"] });
    this.mustRefresh = false;
    return this.known;
  }
}
