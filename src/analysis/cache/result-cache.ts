import { createHash } from "node:crypto";
import { deserialize, serialize } from "node:v8";
import { LRUCache } from "lru-cache";
import { BACKGROUND, currentWork, runAs, SharedWork } from "../../runtime/work.js";
import { readComputed, type StoredResultLimits, touchComputed, writeComputed } from "../../store/computed-metrics.js";
import type { Database } from "../../store/database.js";
import { sizeOf } from "./size-of.js";

const MB = 2 ** 20;

export interface CacheLimits {
  readonly memoryBytes: number;
  /** For the results of `getEach`. They have room of their own, so that varied assumptions never push them out. */
  readonly itemBytes: number;
  readonly stored: StoredResultLimits;
}

export const CACHE_LIMITS: CacheLimits = {
  memoryBytes: 384 * MB,
  // Ten times the US industry over twenty years.
  itemBytes: 900 * MB,
  stored: { bytes: 256 * MB, rows: 2_000 },
};

/** More writes than this are not waited for: their results can be computed again. */
const MOST_PENDING_WRITES = 32;

export interface CacheEntry {
  readonly method: string;
  /** A result with a version is worth storing. Raise it whenever the method's output changes. */
  readonly version?: string;
  /** Everything else that the result depends on. */
  readonly key: string;
}

type Memory = LRUCache<string, { result: unknown }>;

function boundedMemory(bytes: number): Memory {
  return new LRUCache({
    maxSize: bytes,
    // Never refused for its size: the callers of a large result would each compute it again.
    sizeCalculation: ({ result }, key) => Math.ceil(Math.min(200 + key.length + sizeOf(result), bytes / 4)),
  });
}

/**
 * Looks in memory, then in the store, then computes: once, however many callers wait, and only while one does.
 * An error is never kept.
 */
export class ResultCache {
  /** By method, how often each result came from where. */
  readonly counts = { computed: new Map<string, number>(), restored: new Map<string, number>() };
  private readonly limits: CacheLimits;
  private readonly results: Memory;
  private readonly items: Memory;
  private readonly underWay = new Map<string, SharedWork<unknown>>();
  private readonly itemsUnderWay = new Map<string, Promise<unknown>>();
  private writes: Promise<void> = Promise.resolve();
  private pendingWrites = 0;

  constructor(
    private readonly db: Database,
    limits?: Partial<CacheLimits>,
  ) {
    this.limits = { ...CACHE_LIMITS, ...limits };
    this.results = boundedMemory(this.limits.memoryBytes);
    this.items = boundedMemory(this.limits.itemBytes);
  }

  get memoryBytes(): number {
    return this.results.calculatedSize + this.items.calculatedSize;
  }

  get<T>(entry: CacheEntry, compute: () => Promise<T>): Promise<T> {
    const key = `${entry.method}\n${entry.key}`;
    const held = this.results.get(key);
    if (held) return Promise.resolve(held.result as T);
    const { signal } = currentWork();
    if (signal?.aborted) return Promise.reject(signal.reason);
    const shared = this.underWay.get(key) ?? this.share(key, () => this.restoreOrCompute(entry, compute));
    return shared.join() as Promise<T>;
  }

  /**
   * A result for each key, kept in memory only. The next request would need them too, so they are finished even if
   * their caller leaves.
   * @param compute Is given the places in `keys` of all those that are missing, and answers in that order.
   */
  getEach<T>(method: string, keys: readonly string[], compute: (missing: number[]) => Promise<T[]>): Promise<T[]> {
    const missing: number[] = [];
    // Starts once the loop below has filled `missing`.
    const computed = Promise.resolve().then(() =>
      missing.length > 0 ? runAs(BACKGROUND, () => compute(missing)) : [],
    );
    const results = keys.map((itemKey, index) => {
      const key = `${method}\n${itemKey}`;
      const held = this.items.get(key);
      const found = held ? held.result : this.itemsUnderWay.get(key);
      if (held || found) return found as T | Promise<T>;
      const place = missing.push(index) - 1;
      const result = computed
        .then((all) => {
          this.items.set(key, { result: all[place] });
          return this.counted("computed", method, all[place]);
        })
        .finally(() => this.itemsUnderWay.delete(key));
      this.itemsUnderWay.set(key, result);
      return result;
    });
    return Promise.all(results);
  }

  /** Resolves once the results so far are stored, or have failed to be. */
  flush(): Promise<void> {
    return this.writes;
  }

  private share(key: string, compute: () => Promise<unknown>): SharedWork<unknown> {
    // Once it is abandoned, a new caller starts afresh under the same key.
    const forget = () => this.underWay.get(key) === shared && this.underWay.delete(key);
    const shared: SharedWork<unknown> = new SharedWork(async () => {
      try {
        const result = await compute();
        this.results.set(key, { result });
        return result;
      } finally {
        forget();
      }
    });
    shared.signal.addEventListener("abort", forget);
    this.underWay.set(key, shared);
    return shared;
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
