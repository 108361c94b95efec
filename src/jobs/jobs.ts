import { setTimeout as sleep } from "node:timers/promises";
import type { Analysis } from "../analysis/analysis.js";
import type { Database } from "../store/database.js";
import { isFinished, type Job, type JobKind } from "./job.js";
import { JOB_KINDS } from "./kinds/index.js";
import { LANES, Queue } from "./queue.js";
import { anyJobExists, countUnfinished, prune, readJob, readLatestJobs, readResult } from "./records.js";
import { Worker, type WorkerOptions } from "./worker.js";

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const WATCH_MS = 2000;

/** A process's view of the jobs. pg-boss is loaded only once there is a job. */
export class Jobs {
  private readonly db: Database;
  private options: WorkerOptions;
  private opened?: Promise<Queue>;
  private workers: Worker[] = [];
  private serving = false;
  private watching?: Promise<void>;
  private readonly closed = new AbortController();
  /** Jobs started here while nothing here would run them. */
  private readonly unattended: string[] = [];

  constructor(
    private readonly analysis: Analysis,
    onFault: (fault: unknown) => void,
    kinds = JOB_KINDS,
  ) {
    this.db = analysis.store.db;
    this.options = { onFault, kinds };
  }

  /** From now on this process runs jobs: those that wait already, and any that it or another process adds. */
  async serve(): Promise<void> {
    this.serving = true;
    if (!this.db.embedded) this.watching ??= this.watch();
    if (!(await anyJobExists(this.db))) return;
    await ((await countUnfinished(this.db)) > 0 ? this.wake() : prune(this.db));
  }

  /** As `serve`, but ready from the start, for a process that does nothing else. */
  async work(options: Pick<WorkerOptions, "lostAfterSeconds" | "onTaken">): Promise<void> {
    this.options = { ...this.options, ...options };
    this.serving = true;
    await this.wake();
  }

  /** Check the input first, so that a wrong request is refused at once rather than as a failed job. */
  async start<Input>(kind: JobKind<Input>, input: Input, asked: Pick<Job, "revision" | "author">): Promise<Job> {
    const { revision, author } = asked;
    const queue = await this.queue();
    const job = await queue.add(kind.writes ? "imports" : "estimates", { kind: kind.name, revision, author }, input);
    if (!this.serving) this.unattended.push(job.id);
    await this.wake();
    return job;
  }

  async find(id: string): Promise<Job | null> {
    const here = this.runningHere(id);
    if (here && this.db.embedded && !here.stop.signal.aborted) return { ...here.job, progress: here.progress };
    const job = UUID.test(id) && (await anyJobExists(this.db)) ? await readJob(this.db, id) : undefined;
    if (job && !isFinished(job) && this.workers.length === 0) await this.wake();
    return job ?? null;
  }

  /** The newest first. */
  async latest(count: number): Promise<Job[]> {
    const jobs = (await anyJobExists(this.db)) ? await readLatestJobs(this.db, count) : [];
    return jobs.map((job) => ({ ...job, progress: this.runningHere(job.id)?.progress ?? job.progress }));
  }

  /** Null unless the job is of this kind and has succeeded. */
  async result<Result>(job: Job, kind: JobKind<never, Result>): Promise<Result | null> {
    if (job.kind !== kind.name || job.state !== "SUCCEEDED") return null;
    return (await readResult(this.db, job.id)) as Result | null;
  }

  async cancel(id: string): Promise<Job | null> {
    if (!(await this.find(id))) return null;
    // Asked for first but awaited last: an import holds the embedded database's connection until it is stopped.
    const cancelled = (await this.queue()).cancel(id);
    this.runningHere(id)?.stop.abort();
    await cancelled;
    await prune(this.db);
    return (await readJob(this.db, id)) ?? null;
  }

  /** Hands back the jobs under way. Call it before the store closes. */
  async close(): Promise<void> {
    // No other process can open the embedded database meanwhile, so a command runs what it started before it ends.
    if (this.db.embedded) for (const id of this.unattended.splice(0)) await this.runToEnd(id);
    this.serving = false;
    this.closed.abort();
    await this.watching;
    await Promise.all(this.workers.splice(0).map((worker) => worker.close()));
  }

  /** Looks for other processes' jobs until there is one. From then on the workers poll the queue themselves. */
  private async watch(): Promise<void> {
    const { signal } = this.closed;
    while ((await sleep(WATCH_MS, true, { signal, ref: false }).catch(() => false)) && this.workers.length === 0) {
      // A database that is away is no fault of a job's, and the next look tries again.
      if (await this.anyUnfinished().catch(() => false)) await this.wake().catch(this.options.onFault);
    }
  }

  private async anyUnfinished(): Promise<boolean> {
    return (await anyJobExists(this.db)) && (await countUnfinished(this.db)) > 0;
  }

  private async runToEnd(id: string): Promise<void> {
    this.serving = true;
    for (let job = await this.find(id); job && !isFinished(job); job = await this.find(id)) await sleep(100);
  }

  private runningHere(id: string) {
    return this.workers.find(({ running }) => running?.job.id === id)?.running;
  }

  private async wake(): Promise<void> {
    const queue = this.serving && (await this.queue());
    if (!queue || !this.serving) return;
    if (this.workers.length > 0) for (const worker of this.workers) worker.wake();
    else this.workers = LANES.map((lane) => new Worker(lane, queue, this.analysis, this.options));
  }

  private queue(): Promise<Queue> {
    return (this.opened ??= Queue.open(this.db).catch((error: unknown) => {
      this.opened = undefined;
      throw error;
    }));
  }
}
