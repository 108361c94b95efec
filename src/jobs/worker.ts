import { setTimeout as sleep } from "node:timers/promises";
import type { Analysis } from "../analysis/analysis.js";
import { Refusal } from "../runtime/refusal.js";
import type { Progress } from "../runtime/task.js";
import type { Job, JobKind } from "./job.js";
import type { Attempt, Lane, Queue } from "./queue.js";
import { prune, readInput, type Outcome } from "./records.js";

const POLL_MS = 1000;
const REPORT_MS = 500;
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

interface Running {
  readonly job: Job;
  readonly stop: AbortController;
  progress: Progress | null;
}

/** Runs one lane's jobs, one after another, until it is closed. */
export class Worker {
  running?: Running;
  private readonly stopped: Promise<void>;
  private alarm = new AbortController();
  private closing = false;
  private prunedAt = 0;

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
    this.alarm.abort();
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
      const { signal } = (this.alarm = new AbortController());
      // No other process can add to the embedded database's queue, so only pruning is left to wake for.
      let pause = this.queue.db.embedded ? PRUNE_MS : POLL_MS;
      try {
        if (await this.takeNext()) continue;
      } catch (fault) {
        this.options.onFault(fault);
        pause = 5 * POLL_MS;
      }
      await sleep(pause, undefined, { signal }).catch(() => undefined);
    }
  }

  private async takeNext(): Promise<boolean> {
    const { queue, lane } = this;
    // The embedded database has one owner: a job that is running there, and not here, was left by a dead process.
    const lost = await queue.recover(
      lane,
      queue.db.embedded ? 0 : (this.options.lostAfterSeconds ?? LOST_AFTER_SECONDS),
    );
    const attempt = await queue.take(lane);
    if (attempt) await this.see(attempt);
    if (attempt || lost > 0 || Date.now() - this.prunedAt >= PRUNE_MS) {
      await prune(queue.db);
      this.prunedAt = Date.now();
    }
    return attempt !== undefined;
  }

  /** Sees one attempt through to its end in the queue. */
  private async see(attempt: Attempt): Promise<void> {
    const { queue } = this;
    const running: Running = { job: attempt.job, stop: new AbortController(), progress: null };
    this.running = running;
    if (this.closing) running.stop.abort();
    this.options.onTaken?.(attempt.job);
    // The embedded database's one connection may be busy with this very job; its progress is read from memory.
    const reporting = queue.db.embedded ? undefined : this.keepReporting(attempt, running);
    try {
      await queue.complete(attempt, await this.run(attempt, running));
    } catch (error) {
      const fault = !running.stop.signal.aborted;
      if (fault) this.options.onFault(error);
      await queue.release(attempt, { fault });
    } finally {
      this.running = undefined;
      running.stop.abort();
      await reporting;
    }
  }

  private async run(attempt: Attempt, running: Running): Promise<Outcome> {
    const { job } = attempt;
    const { analysis, queue } = this;
    const { signal } = running.stop;
    const kind = this.options.kinds.find(({ name }) => name === job.kind);
    if (!kind) return { refusal: `The worker does not know jobs of the kind ${job.kind}. Run one version everywhere.` };
    const input = (await readInput(queue.db, job.id)) as never;
    signal.throwIfAborted();
    try {
      const result = await kind.run(input, {
        job,
        analysis,
        snapshot: await analysis.snapshot(job.revision),
        signal,
        onProgress: (progress) => (running.progress = progress),
        markWritten: (db, revision) => queue.markWritten(db, attempt, revision),
      });
      return { result };
    } catch (error) {
      if (error instanceof Refusal && !signal.aborted) return { refusal: error.message };
      throw error;
    }
  }

  private async keepReporting(attempt: Attempt, running: Running): Promise<void> {
    const { signal } = running.stop;
    while (await sleep(REPORT_MS, true, { signal }).catch(() => false)) {
      const held = await this.queue.report(attempt, running.progress).catch(this.options.onFault);
      if (held === false) running.stop.abort();
    }
  }
}
