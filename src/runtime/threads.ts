import { availableParallelism } from "node:os";
import { MessageChannel, type ResourceLimits } from "node:worker_threads";
import { Piscina } from "piscina";
import { FairQueue } from "./fair-queue.js";
import { Refusal } from "./refusal.js";
import type { OnProgress, Task } from "./task.js";
import type { TaskAnswer, TaskCall } from "./thread-entry.js";
import { currentWork } from "./work.js";

export interface RunOptions {
  /** Aborting ends the thread, however busy it is. So does the end of the current work. */
  readonly signal?: AbortSignal;
  readonly onProgress?: OnProgress;
}

/** In a server, the reserved threads give way to the one that answers requests, and all others give way to them. */
const NICENESS = { reserved: 3, other: 12 };

/** Some threads, and the queue for them. */
interface Lane {
  readonly niceness: number;
  readonly queue: FairQueue;
  pool?: Piscina<TaskCall, TaskAnswer>;
}

async function runInline<Input, Output>(task: Task<Input, Output>, input: Input, { onProgress }: RunOptions) {
  return task.run(input, onProgress ?? (() => undefined));
}

/** Worker threads, started when first needed. Idle ones never keep the process alive. */
export class ThreadPool {
  private readonly reservedModules = new Set<string>();
  private readonly inlineModules = new Set<string>();
  private readonly reserved: Lane;
  private readonly other: Lane;

  constructor(private readonly options: { threads: number; idleMs: number; limits?: ResourceLimits }) {
    this.reserved = { niceness: NICENESS.reserved, queue: new FairQueue(options.threads) };
    this.other = { niceness: NICENESS.other, queue: new FairQueue(options.threads) };
  }

  get size(): FairQueue["size"] {
    const [others, reserved] = [this.other.queue.size, this.reserved.queue.size];
    return { running: others.running + reserved.running, waiting: others.waiting + reserved.waiting };
  }

  run<Input, Output>(task: Task<Input, Output>, input: Input, options: RunOptions = {}): Promise<Output> {
    if (this.inlineModules.has(task.module)) return runInline(task, input, options);
    const attempt = (signal: AbortSignal) => this.runNow(task, input, { ...options, signal });
    return this.laneFor(task.module).queue.run(attempt, currentWork(), options.signal);
  }

  /**
   * Gives the tasks of this one's module threads and a queue of their own. Short tasks would otherwise wait behind work
   * that is not yet known to be long, and for new threads to start once abandoned work has ended the old ones.
   */
  reserveFor({ module }: Pick<Task<never, unknown>, "module">): void {
    this.reservedModules.add(module);
  }

  /** Runs the tasks of this one's module in the calling thread, for a process in which they are few and short. */
  inline({ module }: Pick<Task<never, unknown>, "module">): void {
    this.inlineModules.add(module);
  }

  private async runNow<Input, Output>(task: Task<Input, Output>, input: Input, options: RunOptions): Promise<Output> {
    const { signal, onProgress } = options;
    const channel = onProgress && new MessageChannel();
    if (onProgress) channel?.port1.on("message", onProgress);
    try {
      const call = { module: task.module, name: task.name, input, progress: channel?.port2 };
      const answer = await this.poolFor(task.module).run(call, { signal, transferList: channel && [channel.port2] });
      if ("refused" in answer) throw new Refusal(answer.refused, answer.details);
      return answer.output as Output;
    } finally {
      channel?.port1.close();
    }
  }

  private laneFor(module: string): Lane {
    return this.reservedModules.has(module) ? this.reserved : this.other;
  }

  private poolFor(module: string): Piscina<TaskCall, TaskAnswer> {
    const lane = this.laneFor(module);
    return (lane.pool ??= this.startPool(lane.niceness));
  }

  private startPool(niceness: number): Piscina<TaskCall, TaskAnswer> {
    return new Piscina({
      filename: new URL("thread-entry.js", import.meta.url).href,
      // The process's own flags, such as --input-type, may not suit a thread.
      execArgv: [],
      workerData: niceness,
      minThreads: 0,
      maxThreads: this.options.threads,
      idleTimeout: this.options.idleMs,
      resourceLimits: this.options.limits,
      // Blocking between tasks would keep a thread from collecting its garbage.
      atomics: "disabled",
    });
  }
}

/**
 * For estimates. One thread more than there are cores, which the queue keeps for short work.
 * A young generation half the usual size is as quick, and takes less memory.
 */
export const threads = new ThreadPool({
  threads: availableParallelism() + 1,
  idleMs: 60_000,
  limits: { maxYoungGenerationSizeMb: 24 },
});
