import type { Account, Work } from "./work.js";

/** An account is long once its tasks have had this much time in threads. */
export const LONG_MS = 2_000;
const TICK_MS = 100;

interface Waiting {
  readonly work: Work;
  readonly since: number;
  readonly start: (account?: Account) => void;
}

interface Running {
  readonly account?: Account;
  readonly preempt: () => void;
}

const usedMs = (account?: Account) => account?.usedMs ?? 0;
const isLong = (account?: Account) => usedMs(account) >= LONG_MS;

/**
 * Shares a number of threads so that short work never waits long. Whoever has had the least time goes first. Neither one
 * account nor the long ones together are given the last thread. Nobody knows beforehand what will be long, so long work
 * can come to hold every thread: then its newest task gives way, and starts afresh later, which a pure task can.
 */
export class FairQueue {
  private readonly waiting = new Set<Waiting>();
  /** In the order that they started. */
  private readonly running = new Set<Running>();
  private ticker?: NodeJS.Timeout;

  constructor(private readonly threads: number) {}

  get size(): { running: number; waiting: number } {
    return { running: this.running.size, waiting: this.waiting.size };
  }

  /** Rejects with the reason of `work.signal` or `signal`, as soon as either is aborted. */
  async run<T>(attempt: (signal: AbortSignal) => Promise<T>, work: Work, signal?: AbortSignal): Promise<T> {
    work.account?.onQueued?.();
    const signals = [work.signal, signal].filter((given) => given !== undefined);
    for (;;) {
      for (const given of signals) given.throwIfAborted();
      const controller = new AbortController();
      const abort = () => controller.abort();
      for (const given of signals) given.addEventListener("abort", abort);
      try {
        return await this.inTurn(attempt, work, controller);
      } catch (error) {
        if (!controller.signal.aborted) throw error;
      } finally {
        for (const given of signals) given.removeEventListener("abort", abort);
      }
    }
  }

  private inTurn<T>(attempt: (signal: AbortSignal) => Promise<T>, work: Work, controller: AbortController): Promise<T> {
    return new Promise((resolve, reject) => {
      const start = (account?: Account) => {
        const running = { account, preempt: () => controller.abort() };
        const stopCharging = account?.charge();
        this.running.add(running);
        attempt(controller.signal)
          .finally(() => {
            this.running.delete(running);
            stopCharging?.();
            this.dispatch();
          })
          .then(resolve, reject);
      };
      const waiting = { work, since: performance.now(), start };
      controller.signal.addEventListener("abort", () => this.waiting.delete(waiting) && reject(new Error("Aborted.")));
      this.waiting.add(waiting);
      this.ticker ??= setInterval(() => this.tick(), TICK_MS).unref();
      if (this.running.size < this.threads) this.dispatch();
    });
  }

  private tick(): void {
    for (const { account } of [...this.running]) if (isLong(account)) account?.onLong?.();
    this.dispatch();
    if (this.running.size + this.waiting.size > 0) return;
    clearInterval(this.ticker);
    this.ticker = undefined;
  }

  private dispatch(): void {
    while (this.running.size < this.threads) {
      const next = this.next();
      if (!next) return;
      this.waiting.delete(next.waiting);
      next.waiting.start(next.account);
    }
    const running = [...this.running];
    if (running.every(({ account }) => isLong(account)) && this.next()) running.at(-1)?.preempt();
  }

  private next(): { waiting: Waiting; account?: Account } | undefined {
    const most = Math.max(1, this.threads - 1);
    const running = [...this.running].map(({ account }) => account);
    const longRunning = running.filter((account) => isLong(account)).length;
    const queue = [...this.waiting].map((waiting) => ({ waiting, account: waiting.work.account }));
    // In a backlog the newest go first, or they would all wait while each long one before them is found out.
    if (queue.length > 0 && performance.now() - queue[0].waiting.since > LONG_MS) queue.reverse();

    const byCaller = new Map<string | undefined, number>();
    for (const account of new Set([...running, ...queue.map(({ account }) => account)])) {
      byCaller.set(account?.caller, (byCaller.get(account?.caller) ?? 0) + usedMs(account));
    }
    return queue
      .filter(({ account }) => !account || account.running.size < most)
      .filter(({ account }) => !isLong(account) || longRunning < most)
      .map((entry) => ({ ...entry, caller: byCaller.get(entry.account?.caller) ?? 0, own: usedMs(entry.account) }))
      .sort((one, other) => one.caller - other.caller || one.own - other.own)
      .at(0);
  }
}
