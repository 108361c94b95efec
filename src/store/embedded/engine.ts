import { Worker } from "node:worker_threads";
import { DISK_FULL, StoreUnavailable } from "../store-unavailable.js";
import type { EngineOptions, PgliteReply, PgliteRequest } from "./pglite-thread.js";

/** A start takes seconds, so after one that failed, waiting requests get its error rather than each a start of its own. */
const RETRY_MS = 2_000;

function failureFrom(cause: string): StoreUnavailable {
  const full = /No space left on device|quota exceeded|File too large/i.test(cause);
  return new StoreUnavailable(full ? DISK_FULL : `The embedded database has stopped: ${cause}`, cause);
}

/** One run of the PGlite thread, from its start to its stop or crash. */
export class Engine {
  private readonly thread: Worker;
  private readonly exited: Promise<void>;
  private readonly waiting: { resolve: (reply: Uint8Array) => void; reject: (error: Error) => void }[] = [];
  private answered = false;
  /** Set only once the thread is gone, so that two never share the files. */
  private ended?: { failure: StoreUnavailable; at: number };

  constructor(private readonly options: EngineOptions) {
    this.thread = new Worker(new URL("pglite-thread.js", import.meta.url), { execArgv: [], workerData: options });
    let cause: string | undefined;
    this.thread.on("error", (error) => (cause ??= error.message));
    this.thread.on("message", (reply: PgliteReply) => {
      if (typeof reply === "string") return void (cause ??= reply);
      this.answered = true;
      this.waiting.shift()?.resolve(reply);
    });
    this.exited = new Promise((resolve) =>
      this.thread.on("exit", () => {
        this.ended = { failure: failureFrom(cause ?? "its thread ended."), at: performance.now() };
        for (const { reject } of this.waiting.splice(0)) reject(this.ended.failure);
        resolve();
      }),
    );
  }

  get replaceable(): boolean {
    return this.ended !== undefined && (this.answered || performance.now() - this.ended.at > RETRY_MS);
  }

  exchange(request: Uint8Array): Promise<Uint8Array> {
    if (this.ended) return Promise.reject(this.ended.failure);
    // A copy of its own: a Buffer may be a view of a larger pool, which posting would copy whole.
    const copy = new Uint8Array(request);
    this.thread.postMessage(copy satisfies PgliteRequest, [copy.buffer]);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  stop(): Promise<void> {
    // In memory there is nothing to save.
    if (this.options.cluster === null) void this.thread.terminate();
    else this.thread.postMessage(null satisfies PgliteRequest);
    return this.exited;
  }
}
