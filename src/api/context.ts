import DataLoader from "dataloader";
import type { Analysis } from "../analysis/analysis.js";
import type { Snapshot } from "../analysis/snapshot.js";
import { isFinished, type Job, type JobKind } from "../jobs/job.js";
import type { Jobs } from "../jobs/jobs.js";
import { JOB_KINDS } from "../jobs/kinds/index.js";
import { MOST_KEPT } from "../jobs/records.js";
import { Refusal } from "../runtime/refusal.js";
import type { Revision } from "../store/entities/revision.js";
import { readOnly } from "./errors.js";

/** Answers many keys from one snapshot, in their order. */
export type Batch<Key, Value> = (snapshot: Snapshot, keys: readonly Key[]) => Promise<readonly Value[]>;

export interface Caller {
  /** Recorded on the revisions that the request writes. */
  readonly author: string | null;
  /** May query, and start and cancel jobs of their own that write nothing. */
  readonly readOnly?: boolean;
}

/** So that one reader cannot fill the queue. */
export const MOST_JOBS_OF_A_READER = 20;

/** One request's view of the store. The latest revision is fixed when the request arrives. */
export class Context {
  /** A resolver whose answer can change without a new revision, such as a job's state, sets this to false. */
  cacheable = true;
  private readonly loaders = new Map<unknown, Map<number, unknown>>();
  private readonly laterSnapshots = new Map<number, Promise<Snapshot>>();

  constructor(
    readonly analysis: Analysis,
    readonly history: readonly Revision[],
    readonly caller: Caller,
    private readonly allJobs: Jobs,
  ) {}

  /** Whatever is read from here can change at any moment, so the response is not cached. */
  get jobs(): Pick<Jobs, "find" | "latest" | "result" | "cancel"> {
    this.cacheable = false;
    const jobs = this.allJobs;
    return {
      find: (id) => jobs.find(id),
      latest: (count) => jobs.latest(count),
      result: (job, kind) => jobs.result(job, kind),
      cancel: (id) => this.cancelJob(id),
    };
  }

  /** Starts a job in the caller's name. It reads the revision `asOf`, by default the request's, whenever it runs. */
  async startJob<Input>(kind: JobKind<Input>, input: Input, asOf?: number | null): Promise<Job> {
    this.cacheable = false;
    if (this.caller.readOnly) await this.checkReadersJob(kind);
    return this.allJobs.start(kind, input, { author: this.caller.author, revision: this.snapshot(asOf).revision });
  }

  snapshot(asOf?: number | null): Snapshot {
    return this.analysis.snapshotIn(this.history, asOf);
  }

  /** `snapshot`, for a revision that this request or a job may have written since the request arrived. */
  async snapshotEvenIfLater(revision: number): Promise<Snapshot> {
    if (revision <= this.history.length) return this.snapshot(revision);
    const snapshot = this.laterSnapshots.get(revision) ?? this.analysis.snapshot(revision);
    this.laterSnapshots.set(revision, snapshot);
    return snapshot;
  }

  /** Joins the keys that a page asks for at once into one call of `batch`, which must be declared at module level. */
  load<Key, Value>(batch: Batch<Key, Value>, snapshot: Snapshot, key: Key): Promise<Value> {
    return this.loader<Key, Value>(batch, snapshot, (keys) => batch(snapshot, keys)).load(key);
  }

  /** Computes once for each key that a page asks for. `compute` too must be declared at module level. */
  once<Key, Value>(compute: (snapshot: Snapshot, key: Key) => Promise<Value>, snapshot: Snapshot, key: Key) {
    const batch = (keys: readonly Key[]) => Promise.all(keys.map((each) => compute(snapshot, each)));
    return this.loader(compute, snapshot, batch).load(key);
  }

  private loader<Key, Value>(owner: object, { revision }: Snapshot, batch: DataLoader.BatchLoadFn<Key, Value>) {
    const byRevision = this.loaders.get(owner) ?? new Map<number, unknown>();
    const loader = (byRevision.get(revision) as DataLoader<Key, Value> | undefined) ?? new DataLoader(batch);
    this.loaders.set(owner, byRevision.set(revision, loader));
    return loader;
  }

  private async checkReadersJob({ writes }: JobKind): Promise<void> {
    if (writes) throw readOnly("a job that writes");
    const latest = await this.allJobs.latest(MOST_KEPT);
    if (latest.filter((job) => job.author === this.caller.author && !isFinished(job)).length >= MOST_JOBS_OF_A_READER) {
      throw new Refusal(
        `You are at the limit of ${MOST_JOBS_OF_A_READER} unfinished jobs. Wait for one, or cancel it.`,
      );
    }
  }

  private async cancelJob(id: string): Promise<Job | null> {
    const job = this.caller.readOnly ? await this.allJobs.find(id) : null;
    if (job && job.author !== this.caller.author) throw readOnly("cancelling another's job");
    if (job && JOB_KINDS.some(({ name, writes }) => writes && name === job.kind))
      throw readOnly("cancelling an import");
    return this.allJobs.cancel(id);
  }
}
