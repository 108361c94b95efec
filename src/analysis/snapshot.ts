import { Refusal } from "../runtime/refusal.js";
import type { Database } from "../store/database.js";
import { Revision } from "../store/entities/revision.js";
import { FACT_KINDS, type FactKind } from "../store/fact-tables.js";
import { select } from "../store/read/select.js";
import type { ResultCache } from "./cache/result-cache.js";
import type { Metric } from "./metrics/metric.js";

export interface Services {
  readonly db: Database;
  readonly cache: ResultCache;
  readonly metrics: readonly Metric[];
}

/** The store as it stood in one revision. Revision 0 is the empty store. */
export class Snapshot {
  readonly db: Database;

  private constructor(
    readonly services: Services,
    readonly revision: number,
    private readonly history: readonly Revision[],
    /** Whether any fact in force came from a simulated import. */
    readonly simulated: boolean,
    /** For each kind of fact that may be read, the token of the last revision that changed it. */
    private readonly versions: ReadonlyMap<FactKind, string>,
  ) {
    this.db = services.db;
  }

  /** @param history Every revision up to the snapshot's. */
  static of(services: Services, history: readonly Revision[]): Snapshot {
    const versions = new Map<FactKind, string>(FACT_KINDS.map((kind) => [kind, ""]));
    for (const { touched, token } of history) {
      for (const kind of touched) versions.set(kind as FactKind, token.slice(-12));
      // Whoever reads figures gets these among them.
      if (touched.includes("priorYearFigures")) versions.set("figures", token.slice(-12));
    }
    return new Snapshot(services, history.length, history, history.at(-1)?.holdsSimulated ?? false, versions);
  }

  /** The same in two revisions exactly when no fact of these kinds changed between them. */
  fingerprint(kinds: readonly FactKind[]): string {
    let fingerprint = "";
    for (const kind of kinds) {
      const version = this.versions.get(kind);
      if (version === undefined) throw new Error(`A cached function reads ${kind} without listing it in \`reads\`.`);
      fingerprint += `${version},`;
    }
    return fingerprint;
  }

  /** After a restore, a revision's number and its rows' ids can come to mean other facts. Its token cannot. */
  tokenOf(revision: number): string {
    return this.history[revision - 1].token;
  }

  /** Fails if the database was replaced under this snapshot, since what was read may then be another store's. */
  async confirmUnreplaced(): Promise<void> {
    if (this.db.embedded || this.revision === 0) return;
    const [stored] = await select(this.db, Revision, { columns: ["token"], where: { number: this.revision } });
    if (stored?.token !== this.tokenOf(this.revision))
      throw new Refusal("The store was replaced while this was computed. Ask again.");
  }

  /** This snapshot, failing on any read of another kind: a fingerprint that leaves one out would serve stale results. */
  limitedTo(kinds: readonly FactKind[]): Snapshot {
    const versions = new Map([...this.versions].filter(([kind]) => kinds.includes(kind)));
    return new Snapshot(this.services, this.revision, this.history, this.simulated, versions);
  }
}

export interface CachedMethod {
  /** Unique among cached functions. */
  readonly method: string;
  /** Every kind of fact that it reads, itself or through other cached functions. */
  readonly reads: readonly FactKind[];
  /** Give one to have results stored as well; they must be plain data. Raise it whenever the output changes. */
  readonly version?: string;
}

/**
 * Makes a function of the store lazy and cached. Its arguments must be JSON data, since they are its key.
 * A row's id or a revision's number is no key: a restored store gives them out again.
 * Callers share the result, so none may change it.
 */
export function cached<Args extends unknown[], Result>(
  { method, reads, version }: CachedMethod,
  compute: (snapshot: Snapshot, ...args: Args) => Promise<Result>,
): (snapshot: Snapshot, ...args: Args) => Promise<Result> {
  return async (snapshot, ...args) => {
    const key = snapshot.fingerprint(reads) + JSON.stringify(args);
    return snapshot.services.cache.get({ method, version, key }, async () => {
      const result = await compute(snapshot.limitedTo(reads), ...args);
      if (version !== undefined) await snapshot.confirmUnreplaced();
      return result;
    });
  };
}

export interface CachedItems<Item> extends Omit<CachedMethod, "version"> {
  /** Stands for all the content that an item's result depends on. */
  readonly key: (item: Item) => string;
}

/**
 * `cached`, for a result for each of many items, such as insurers. Each is kept under its own content, so it outlasts
 * changes to the others. `compute` is given all the missing items at once, and answers in their order.
 */
export function cachedEach<Item, Result>(
  { method, reads, key }: CachedItems<Item>,
  compute: (snapshot: Snapshot, items: Item[]) => Promise<Result[]>,
): (snapshot: Snapshot, items: readonly Item[]) => Promise<Result[]> {
  return (snapshot, items) =>
    snapshot.services.cache.getEach(method, items.map(key), async (missing) => {
      const wanted = missing.map((index) => items[index]);
      const results = await compute(snapshot.limitedTo(reads), wanted);
      await snapshot.confirmUnreplaced();
      return results;
    });
}
