import type { Revision } from "../store/entities/revision.js";
import { unknownRevision } from "../store/revision-writer.js";
import type { Store } from "../store/store.js";
import { type CacheLimits, ResultCache } from "./cache/result-cache.js";
import { KNOWN_METRICS } from "./metrics/known-metrics.js";
import { type Services, Snapshot } from "./snapshot.js";

/** A store with its caches. There is one in a process. */
export class Analysis {
  readonly cache: ResultCache;
  private readonly services: Services;
  private readonly snapshots = new WeakMap<Revision, Snapshot>();

  constructor(
    readonly store: Store,
    limits?: Partial<CacheLimits>,
  ) {
    this.cache = new ResultCache(store.db, limits);
    this.services = { db: store.db, cache: this.cache, metrics: KNOWN_METRICS };
  }

  /** The latest revision, or the one named. */
  async snapshot(asOf?: number | null): Promise<Snapshot> {
    return this.snapshotIn(await this.store.revisions(), asOf);
  }

  /** As `snapshot`, within a history that the caller has fixed. */
  snapshotIn(history: readonly Revision[], asOf?: number | null): Snapshot {
    if (asOf !== null && asOf !== undefined && (asOf < 0 || asOf > history.length))
      throw unknownRevision(asOf, history.length);
    const number = asOf ?? history.length;
    if (number === 0) return Snapshot.of(this.services, []);
    const known = this.snapshots.get(history[number - 1]);
    if (known) return known;
    const snapshot = Snapshot.of(this.services, history.slice(0, number));
    this.snapshots.set(history[number - 1], snapshot);
    return snapshot;
  }

  async close(): Promise<void> {
    await this.cache.flush();
    await this.store.close();
  }
}
