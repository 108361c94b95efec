import { AsyncLocalStorage } from "node:async_hooks";
import { setMaxListeners } from "node:events";
import type { OnProgress } from "./task.js";

/** The request or job that threads' time is charged to. */
export class Account {
  /** When each of its running tasks began. */
  readonly running = new Set<{ readonly since: number }>();
  private endedMs = 0;

  /** @param caller Accounts of one caller take their turns together. */
  constructor(readonly caller: string) {}

  get usedMs(): number {
    let ms = this.endedMs;
    for (const { since } of this.running) ms += performance.now() - since;
    return ms;
  }

  /** Charges for a task until the function that it returns is called. */
  charge(): () => void {
    const task = { since: performance.now() };
    this.running.add(task);
    return () => {
      this.running.delete(task);
      this.endedMs += performance.now() - task.since;
    };
  }

  /** Told before each task is queued, and while the account is long. Either may abort its work. */
  onQueued?(): void;
  onLong?(): void;
}

/** Whom the running code works for. It follows each `await`, so a method need not pass it on. */
export interface Work {
  /** Aborted once nobody wants the result. Without one, the work is always finished. */
  readonly signal?: AbortSignal;
  /** For work that is finished once it has begun to write, but that nobody wants to wait for its turn. */
  readonly hungUp?: AbortSignal;
  readonly onProgress?: OnProgress;
  readonly account?: Account;
}

const storage = new AsyncLocalStorage<Work>();

/** Work that nobody can stop, and nobody is charged for. */
export const BACKGROUND: Work = {};

export const currentWork = (): Work => storage.getStore() ?? BACKGROUND;

/** Aborted once the current work should stop waiting for its turn to write. */
export const waitingSignal = () => currentWork().signal ?? currentWork().hungUp;

export function runAs<T>(work: Work, run: () => T): T {
  // Following promises slows each of them, so a command that has no use for it never starts to.
  return work === currentWork() ? run() : storage.run(work, run);
}

export const isAbort = (error: unknown) => error instanceof Error && error.name === "AbortError";

/** One that any number of computations may listen to. */
export function sharedController(): AbortController {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  return controller;
}

/** One computation for all who wait for it. It is aborted when the last of them leaves. */
export class SharedWork<T> implements Work {
  private readonly controller = sharedController();
  private readonly waiters = new Map<Work, Promise<T>>();
  private readonly result: Promise<T>;
  readonly signal: AbortSignal = this.controller.signal;

  /** `compute` starts once the first waiter has had time to join. */
  constructor(compute: () => Promise<T>) {
    this.result = runAs(this, () => Promise.resolve().then(compute));
    // A failure leaves its other branches with nobody to answer to.
    this.result.catch(() => this.controller.abort());
  }

  /** The least charged, so that a short request never waits its turn as the long one that it has joined. */
  get account(): Account | undefined {
    const accounts = [...this.waiters.keys()].flatMap(({ account }) => account ?? []);
    return accounts.sort((one, other) => one.usedMs - other.usedMs).at(0);
  }

  readonly onProgress: OnProgress = (progress) => {
    for (const waiter of this.waiters.keys()) waiter.onProgress?.(progress);
  };

  /** The result, for the current work, which must not have been aborted. */
  join(): Promise<T> {
    const waiter = currentWork();
    const waiting = this.waiters.get(waiter) ?? this.unlessAborted(waiter);
    this.waiters.set(waiter, waiting);
    return waiting;
  }

  private unlessAborted(waiter: Work): Promise<T> {
    const { signal } = waiter;
    if (!signal) return this.result;
    return new Promise((resolve, reject) => {
      const leave = () => {
        this.waiters.delete(waiter);
        if (this.waiters.size === 0) this.controller.abort();
        reject(signal.reason);
      };
      signal.addEventListener("abort", leave);
      this.result.finally(() => signal.removeEventListener("abort", leave)).then(resolve, reject);
    });
  }
}
