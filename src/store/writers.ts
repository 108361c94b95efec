import { setTimeout as sleep } from "node:timers/promises";
import { Turns } from "../runtime/turns.js";
import type { Database } from "./database.js";
import { StoreUnavailable } from "./store-unavailable.js";
import { WRITE_WAIT_SECONDS } from "./write-wait.js";

/** Held to the end of its transaction by whoever migrates, restores or writes a revision. The number spells "life". */
export const WRITERS_LOCK = 1818846821;

const POLL_MS = 50;

const HOLDER = `SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND objid = $1 AND granted
  AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;

export interface WriteOptions {
  /** Aborting it ends the wait. */
  readonly signal?: AbortSignal;
  /** Whether to commit. */
  readonly keep?: () => boolean;
}

/**
 * Has writers go one at a time. None holds a connection while it waits, so readers always find one: those of this
 * process queue in memory, and the first of them asks again and again for the lock that processes share.
 */
export class Writers {
  private readonly turns = new Turns(1);
  private readonly largeImports = new Turns(2);
  private queued = 0;
  private holdsLock = false;

  /** @param waitSeconds Zero waits for ever. */
  constructor(
    private readonly pool: Database,
    private readonly waitSeconds = WRITE_WAIT_SECONDS,
  ) {}

  /** How many are waiting to write. */
  get waiting(): number {
    return this.queued + this.largeImports.waiting;
  }

  /** Runs `work` in a transaction that holds the writers' lock. */
  async transaction<T>(work: (db: Database) => Promise<T>, { signal, keep }: WriteOptions = {}): Promise<T> {
    const patience = this.patience(signal);
    let endTurn: (() => void) | undefined;
    let begunAt: number | undefined;
    const attempt = async (db: Database) => {
      const [{ locked }] = await db.query<{ locked: boolean }>(
        `SELECT pg_try_advisory_xact_lock(${WRITERS_LOCK}) AS locked`,
      );
      if (!locked) return undefined;
      begunAt = performance.now();
      this.queued--;
      this.holdsLock = true;
      return { result: await work(db) };
    };
    this.queued++;
    try {
      endTurn = await this.turns.take(patience.signal).catch(patience.giveUp);
      for (;;) {
        const done = await this.pool.transaction(attempt, (outcome) => outcome !== undefined && (keep?.() ?? true));
        if (done) return done.result;
        await sleep(POLL_MS, undefined, { signal: patience.signal }).catch(patience.giveUp);
      }
    } finally {
      if (begunAt === undefined) this.queued--;
      else this.holdsLock = false;
      if (endTurn) this.passOn(endTurn, begunAt);
    }
  }

  /** An import's records are in memory from its reading to its commit, so only two large ones get that far at once. */
  async withRoom<T>(work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    const patience = this.patience(signal, "two large imports that came before it");
    const endTurn = await this.largeImports.take(patience.signal).catch(patience.giveUp);
    return work().finally(endTurn);
  }

  /** A gap in a long queue here lets another process, which only asks now and then, have its turn. */
  private passOn(endTurn: () => void, begunAt?: number): void {
    if (begunAt === undefined || this.pool.embedded || this.turns.waiting === 0) endTurn();
    else setTimeout(endTurn, Math.min((performance.now() - begunAt) / 10, 2 * POLL_MS));
  }

  private patience(caller?: AbortSignal, awaited?: string) {
    const deadline = this.waitSeconds > 0 ? AbortSignal.timeout(Math.ceil(1000 * this.waitSeconds)) : undefined;
    const giveUp = async (): Promise<never> => {
      caller?.throwIfAborted();
      throw new StoreUnavailable(
        `Nothing was stored: this write gave up after ${this.waitSeconds} s (--write-wait) of waiting for ` +
          `${awaited ?? (await this.holder())}. Try again later.`,
      );
    };
    // The deadline is returned to keep it alive: `AbortSignal.any` alone would let it be collected.
    return { deadline, signal: AbortSignal.any([caller, deadline].flatMap((one) => one ?? [])), giveUp };
  }

  private async holder(): Promise<string> {
    if (this.holdsLock || this.pool.embedded) return "an earlier import or edit in this process";
    const [holder] = await this.pool.query<{ pid: number }>(HOLDER, [WRITERS_LOCK]);
    if (!holder) return "other imports and edits";
    return `an import, edit or migration of another process (pid ${holder.pid} in pg_stat_activity)`;
  }
}
