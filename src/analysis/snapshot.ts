import type { Database } from "../store/database.js";
import type { Revision } from "../store/entities/revision.js";
import { FACT_KINDS, type FactKind } from "../store/fact-tables.js";
import type { ResultCache } from "./cache/result-cache.js";
import type { BookShelf } from "./liabilities/books.js";

export interface Services {
  readonly db: Database;
  readonly cache: ResultCache;
  readonly books: BookShelf;
}

/** The store as it stood in one revision. Revision 0 is the empty store. */
export class Snapshot {
  readonly db: Database;

  private constructor(
    readonly services: Services,
    readonly revision: number,
    /** Tells this store from any other that the same address may come to hold. */
    readonly storeToken: string,
    /** Whether any import up to here was of simulated data. */
    readonly simulated: boolean,
    /** For each kind of fact that may be read, the token of the last revision that changed it. */
    private readonly versions: ReadonlyMap<FactKind, string>,
  ) {
    this.db = services.db;
  }

  /** @param history Every revision up to the snapshot's. */
  static of(services: Services, history: readonly Revision[]): Snapshot {
    const versions = new Map<FactKind, string>(FACT_KINDS.map((kind) => [kind, ""]));
    for (const { touched, token } of history)
      for (const kind of touched) versions.set(kind as FactKind, token.slice(-12));
    return new Snapshot(
      services,
      history.length,
      history.at(0)?.token ?? "",
      history.some(({ simulated }) => simulated),
      versions,
    );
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

  /** This snapshot, failing on any read of another kind: a fingerprint that leaves one out would serve stale results. */
  limitedTo(kinds: readonly FactKind[]): Snapshot {
    const versions = new Map([...this.versions].filter(([kind]) => kinds.includes(kind)));
    return new Snapshot(this.services, this.revision, this.storeToken, this.simulated, versions);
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
 * Callers share the result, so none may change it.
 */
export function cached<Args extends unknown[], Result>(
  { method, reads, version }: CachedMethod,
  compute: (snapshot: Snapshot, ...args: Args) => Promise<Result>,
): (snapshot: Snapshot, ...args: Args) => Promise<Result> {
  return async (snapshot, ...args) => {
    const key = snapshot.fingerprint(reads) + JSON.stringify(args);
    return snapshot.services.cache.get({ method, version, key }, async () =>
      compute(snapshot.limitedTo(reads), ...args),
    );
  };
}
