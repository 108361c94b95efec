import DataLoader from "dataloader";
import type { Analysis } from "../analysis/analysis.js";
import type { Snapshot } from "../analysis/snapshot.js";
import type { Job, JobKind } from "../jobs/job.js";
import type { Jobs } from "../jobs/jobs.js";
import type { Revision } from "../store/entities/revision.js";

/** Answers many keys from one snapshot, in their order. */
export type Batch<Key, Value> = (snapshot: Snapshot, keys: readonly Key[]) => Promise<readonly Value[]>;

export interface Caller {
  /** Recorded on the revisions that the request writes. */
  readonly author: string | null;
}

/** One request's view of the store. The latest revision is fixed when the request arrives. */
export class Context {
  /** A resolver whose answer can change without a new revision, such as a job's state, sets this to false. */
  cacheable = true;
  private readonly loaders = new Map<unknown, Map<number, unknown>>();

  constructor(
    readonly analysis: Analysis,
    readonly history: readonly Revision[],
    readonly caller: Caller,
    private readonly allJobs: Jobs,
  ) {}

  /** Whatever is read from here can change at any moment, so the response is not cached. */
  get jobs(): Jobs {
    this.cacheable = false;
    return this.allJobs;
  }

  /** Starts a job in the caller's name. It reads the revision `asOf`, by default the request's, whenever it runs. */
  startJob<Input>(kind: JobKind<Input>, input: Input, asOf?: number | null): Promise<Job> {
    return this.jobs.start(kind, input, { author: this.caller.author, revision: this.snapshot(asOf).revision });
  }

  snapshot(asOf?: number | null): Snapshot {
    return this.analysis.snapshotIn(this.history, asOf);
  }

  /** Joins the keys that a page asks for at once into one call of `batch`, which must be declared at module level. */
  load<Key, Value>(batch: Batch<Key, Value>, snapshot: Snapshot, key: Key): Promise<Value> {
    const byRevision = this.loaders.get(batch) ?? new Map<number, unknown>();
    this.loaders.set(batch, byRevision);
    const loader =
      (byRevision.get(snapshot.revision) as DataLoader<Key, Value> | undefined) ??
      new DataLoader((keys) => batch(snapshot, keys));
    byRevision.set(snapshot.revision, loader);
    return loader.load(key);
  }
}
