import { setTimeout as sleep } from "node:timers/promises";
import { serialize } from "node:v8";
import type { Analysis } from "../analysis/analysis.js";
import { Refusal } from "../runtime/refusal.js";
import type { Progress } from "../runtime/task.js";
import { Account, runAs, sharedController } from "../runtime/work.js";
import type { Database } from "../store/database.js";
import type { Job, JobKind, Lane } from "./job.js";
import type { Outcome, Queue } from "./queue.js";
import { prune, readInput, unfinishedJobs } from "./records.js";

const POLL_MS = 1000;
const HEARTBEAT_MS = 500;
const LOST_AFTER_SECONDS = 15;
const PRUNE_MS = 3_600_000;

export interface WorkerOptions {
  readonly kinds: readonly JobKind[];
  /** A running job whose worker has been silent for this long is given to another. */
  readonly lostAfterSeconds?: number;
  readonly onFault: (fault: unknown) => void;
  /** Told of each job that this process takes. */
  readonly onTaken?: (job: Job) => void;
}

interface RunningJob {
  readonly job: Job;
  readonly stop: AbortController;
  progress: Progress | null;
}

const failed = (message: string): Outcome => ({ state: "FAILED", error: message.replaceAll("\0", "") });

/** Runs one lane's jobs, one after another, until it is closed. */
export class Worker {
  running?: RunningJob;
  private readonly stopped: Promise<void>;
  private wakeUp = new AbortController();
  private closing = false;
  private prunedAt = Date.now();

  constructor(
    private readonly lane: Lane,
    private readonly queue: Queue,
    private readonly analysis: Analysis,
    private readonly options: WorkerOptions,
  ) {
    this.stopped = this.work();
  }

  /** Looks at the queue now rather than at the next poll. */
  wake(): void {
    this.wakeUp.abort();
  }

  /** A job under way goes back into the queue. */
  close(): Promise<void> {
    this.closing = true;
    this.running?.stop.abort();
    this.wake();
    return this.stopped;
  }

  private async work(): Promise<void> {
    while (!this.closing) {
      const { signal } = (this.wakeUp = new AbortController());
      // No other process can add to the embedded database's queue, so only pruning is left to wake for.
      let pause = this.queue.db.embedded ? PRUNE_MS : POLL_MS;
      try {
        if (await this.runNext()) continue;
      } catch (fault) {
        this.options.onFault(fault);
        pause = 5 * POLL_MS;
      }
      await sleep(pause, undefined, { signal }).catch(() => undefined);
    }
  }

  private async runNext(): Promise<boolean> {
    const { queue, lane } = this;
    // A database that is away is no fault of a job's, and the next look tries again.
    const unfinished = await unfinishedJobs(queue.db, lane).catch(() => []);
    if (unfinished.some(({ state }) => state === "RUNNING")) {
      // The embedded database has one owner: a job that is running there, and not here, was left by a dead process.
      await queue.requeueLost(lane, queue.db.embedded ? 0 : (this.options.lostAfterSeconds ?? LOST_AFTER_SECONDS));
    }
    const job = unfinished.length > 0 ? await queue.take(lane) : undefined;
    if (job) await this.runAttempt(job);
    if (job || Date.now() - this.prunedAt >= PRUNE_MS) {
      await prune(queue.db);
      this.prunedAt = Date.now();
    }
    return job !== undefined;
  }

  private async runAttempt(job: Job): Promise<void> {
    const { queue } = this;
    const running: RunningJob = { job, stop: sharedController(), progress: null };
    this.running = running;
    if (this.closing) running.stop.abort();
    this.options.onTaken?.(job);
    // The embedded database's one connection may be busy with this very job; its progress is read from memory.
    const heartbeats = queue.db.embedded ? undefined : this.sendHeartbeats(running);
    try {
      await queue.complete(job, await this.run(running));
    } catch (error) {
      const fault = !running.stop.signal.aborted;
      if (fault) this.options.onFault(error);
      await queue.release(job, { fault });
    } finally {
      this.running = undefined;
      running.stop.abort();
      await heartbeats;
    }
  }

  private async run(running: RunningJob): Promise<Outcome> {
    const { job } = running;
    const { analysis, queue } = this;
    const { signal } = running.stop;
    const kind = this.options.kinds.find(({ name }) => name === job.kind);
    if (!kind) return failed(`The worker does not know jobs of the kind ${job.kind}. Run one version everywhere.`);
    const input = (await readInput(queue.db, job.id)) as never;
    signal.throwIfAborted();
    try {
      const run = {
        job,
        analysis,
        snapshot: await analysis.snapshot(job.revision),
        signal,
        onProgress: (progress: Progress) => (running.progress = progress),
        markWritten: (db: Database, revision: number) => queue.markWritten(db, job, revision),
        account: new Account("jobs"),
      };
      const result = await runAs(run, () => kind.run(input, run));
      return { state: "SUCCEEDED", result: serialize(result) };
    } catch (error) {
      if (error instanceof Refusal && !signal.aborted) return failed(error.message);
      throw error;
    }
  }

  private async sendHeartbeats(running: RunningJob): Promise<void> {
    const { signal } = running.stop;
    while (await sleep(HEARTBEAT_MS, true, { signal }).catch(() => false)) {
      const held = await this.queue.heartbeat(running.job, running.progress).catch(this.options.onFault);
      if (held === false) running.stop.abort();
    }
  }
}
