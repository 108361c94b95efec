import { setTimeout as sleep } from "node:timers/promises";
import { deserialize } from "node:v8";
import type { Repository } from "typeorm";
import type { Analysis } from "../analysis/analysis.js";
import type { Database } from "../store/database.js";
import { JobRecord } from "../store/entities/job.js";
import { isFinished, type Job, type JobKind, LANES } from "./job.js";
import { JOB_KINDS } from "./kinds/index.js";
import { Queue } from "./queue.js";
import { prune } from "./records.js";
import { Worker, type WorkerOptions } from "./worker.js";

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** A process's view of the jobs. */
export class Jobs {
  private readonly db: Database;
  private readonly records: Repository<JobRecord>;
  private readonly queue: Queue;
  private workers: Worker[] = [];
  /** Jobs started here while nothing here would run them. */
  private readonly unattended: string[] = [];

  constructor(
    private readonly analysis: Analysis,
    private readonly onFault: (fault: unknown) => void,
    private readonly kinds = JOB_KINDS,
  ) {
    this.db = analysis.store.db;
    this.records = this.db.repository(JobRecord);
    this.queue = new Queue(this.db, onFault);
  }

  /** From now on this process runs jobs: those that wait already, and any that it or another process adds. */
  async serve(options?: Pick<WorkerOptions, "lostAfterSeconds" | "onTaken">): Promise<void> {
    if (this.workers.length > 0) return;
    const { queue, analysis, kinds, onFault } = this;
    this.workers = LANES.map((lane) => new Worker(lane, queue, analysis, { ...options, kinds, onFault }));
    await prune(this.db);
  }

  /** Check the input first, so that a wrong request is refused at once rather than as a failed job. */
  async start<Input>(kind: JobKind<Input>, input: Input, asked: Pick<Job, "revision" | "author">): Promise<Job> {
    const { revision, author } = asked;
    const lane = kind.writes ? "imports" : "estimates";
    const job = await this.queue.add({ kind: kind.name, lane, revision, author }, input);
    if (this.workers.length === 0) this.unattended.push(job.id);
    for (const worker of this.workers) worker.wake();
    return job;
  }

  async find(id: string): Promise<Job | null> {
    const here = this.runningHere(id);
    if (here && this.db.embedded && !here.stop.signal.aborted) return { ...here.job, progress: here.progress };
    return UUID.test(id) ? this.records.findOneBy({ id }) : null;
  }

  /** The newest first. */
  async latest(count: number): Promise<Job[]> {
    if (count === 0) return [];
    const jobs = await this.records.find({ order: { createdAt: "DESC" }, take: count });
    return jobs.map((job) => ({ ...job, progress: this.runningHere(job.id)?.progress ?? job.progress }));
  }

  /** Null unless the job is of this kind and has succeeded. */
  async result<Result>(job: Job, kind: JobKind<never, Result>): Promise<Result | null> {
    if (job.kind !== kind.name || job.state !== "SUCCEEDED") return null;
    const query = { select: { id: true, result: true }, where: { id: job.id } };
    const stored = await this.records.findOne(query);
    return stored?.result ? (deserialize(stored.result) as Result) : null;
  }

  async cancel(id: string): Promise<Job | null> {
    if (!(await this.find(id))) return null;
    // Asked for first but awaited last: an import holds the embedded database's connection until it is stopped.
    const cancelled = this.queue.cancel(id);
    this.runningHere(id)?.stop.abort();
    await cancelled;
    await prune(this.db);
    return this.find(id);
  }

  /** Hands back the jobs under way. Call it before the store closes. */
  async close(): Promise<void> {
    // No other process can open the embedded database meanwhile, so a command runs what it started before it ends.
    if (this.db.embedded) for (const id of this.unattended.splice(0)) await this.runToEnd(id);
    await Promise.all(this.workers.splice(0).map((worker) => worker.close()));
    await this.queue.close();
  }

  private async runToEnd(id: string): Promise<void> {
    await this.serve();
    for (let job = await this.find(id); job && !isFinished(job); job = await this.find(id)) await sleep(100);
  }

  private runningHere(id: string) {
    return this.workers.find(({ running }) => running?.job.id === id)?.running;
  }
}
