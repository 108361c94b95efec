import { createHash } from "node:crypto";
import { deserialize, serialize } from "node:v8";
import { LRUCache } from "lru-cache";
import { readComputed, type StoredResultLimits, touchComputed, writeComputed } from "../../store/computed-metrics.js";
import type { Database } from "../../store/database.js";
import { sizeOf } from "./size-of.js";

const MB = 2 ** 20;

export interface CacheLimits {
  readonly memoryBytes: number;
  readonly stored: StoredResultLimits;
}

export const CACHE_LIMITS: CacheLimits = { memoryBytes: 384 * MB, stored: { bytes: 256 * MB, rows: 2_000 } };

/** More writes than this are not waited for: their results can be computed again. */
const MOST_PENDING_WRITES = 32;

export interface CacheEntry {
  readonly method: string;
  /** A result with a version is worth storing. Raise it whenever the method's output changes. */
  readonly version?: string;
  /** Everything else that the result depends on. */
  readonly key: string;
}

/** Looks in memory, then in the store, then computes: once, however many callers wait. An error is never kept. */
export class ResultCache {
  /** By method, how often each result came from where. */
  readonly counts = { computed: new Map<string, number>(), restored: new Map<string, number>() };
  private readonly memory: LRUCache<string, { result: unknown }>;
  private readonly underWay = new Map<string, Promise<unknown>>();
  private writes: Promise<void> = Promise.resolve();
  private pendingWrites = 0;

  constructor(
    private readonly db: Database,
    private readonly limits: CacheLimits = CACHE_LIMITS,
  ) {
    this.memory = new LRUCache({
      maxSize: limits.memoryBytes,
      // Never refused for its size: the callers of a large result would each compute it again.
      sizeCalculation: ({ result }, key) =>
        Math.ceil(Math.min(200 + key.length + sizeOf(result), limits.memoryBytes / 4)),
    });
  }

  get memoryBytes(): number {
    return this.memory.calculatedSize;
  }

  get<T>(entry: CacheEntry, compute: () => Promise<T>): Promise<T> {
    const key = `${entry.method}\n${entry.key}`;
    const held = this.memory.get(key);
    if (held) return Promise.resolve(held.result as T);
    let result = this.underWay.get(key) as Promise<T> | undefined;
    if (!result) {
      result = this.restoreOrCompute(entry, compute)
        .then((found) => (this.memory.set(key, { result: found }), found))
        .finally(() => this.underWay.delete(key));
      this.underWay.set(key, result);
    }
    return result;
  }

  /** Resolves once the results so far are stored, or have failed to be. */
  flush(): Promise<void> {
    return this.writes;
  }

  private async restoreOrCompute<T>(
    { method, version, key: inputs }: CacheEntry,
    compute: () => Promise<T>,
  ): Promise<T> {
    if (version === undefined) return this.counted("computed", method, await compute());
    const key = createHash("sha256").update(`${method}\n${version}\n${inputs}`).digest("base64url");
    const stored = await this.restore<T>(key);
    if (stored) {
      this.writeLater(() => touchComputed(this.db, key));
      return this.counted("restored", method, stored.result);
    }
    const result = await compute();
    this.writeLater(async () => {
      const row = { key, method, methodVersion: version, result: serialize({ result }) };
      if (row.result.length <= this.limits.stored.bytes / 4) await writeComputed(this.db, row, this.limits.stored);
    });
    return this.counted("computed", method, result);
  }

  private async restore<T>(key: string): Promise<{ result: T } | undefined> {
    const bytes = await readComputed(this.db, key);
    try {
      return bytes && (deserialize(bytes) as { result: T });
    } catch {
      // Written by a newer Node, or damaged: it is computed and written again.
      return undefined;
    }
  }

  /** One at a time and after the answer has gone out. A failure, such as a read-only database, loses nothing. */
  private writeLater(write: () => Promise<void>): void {
    if (this.pendingWrites >= MOST_PENDING_WRITES) return;
    this.pendingWrites++;
    this.writes = this.writes
      .then(() => new Promise((resolve) => setImmediate(resolve)))
      .then(write)
      .catch(() => undefined)
      .finally(() => this.pendingWrites--);
  }

  private counted<T>(source: "computed" | "restored", method: string, result: T): T {
    this.counts[source].set(method, (this.counts[source].get(method) ?? 0) + 1);
    return result;
  }
}
