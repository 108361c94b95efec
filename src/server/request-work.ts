import type { ServerResponse } from "node:http";
import { LONG_MS } from "../runtime/fair-queue.js";
import { Account, sharedController, type Work } from "../runtime/work.js";
import type { KnownCaller } from "./access/authenticator.js";
import { HttpRefusal } from "./http-refusal.js";
import { CALLERS_QUEUED, type Limits } from "./limits.js";
import { closeSignal, RETRY, sendError } from "./send.js";

/** Time for work that is nearly done to finish and be kept, or for a reloaded page to join it. */
const LINGER_MS = 500;

const USE_JOBS = "Ask for less at once, or run the work as a job if it has one.";

/** The requests of one server that have work for its threads, and those of them that are long. */
export class Workload {
  readonly queued = new Set<Account>();
  readonly long = new Set<Account>();

  constructor(readonly limits: Limits) {}
}

/** The work of a query or an export. It ends with the response: sent, hung up on, or refused at one of the limits. */
export class RequestWork extends Account implements Work {
  private readonly exempt: boolean;
  private readonly timer?: NodeJS.Timeout;
  /** Made only when something has to be computed. */
  private controller?: AbortController;
  private detached = false;
  hungUp?: AbortSignal;

  constructor(
    private readonly workload: Workload,
    private readonly response: ServerResponse,
    { key, isOwner = false }: KnownCaller,
  ) {
    super(key);
    this.exempt = isOwner;
    const { timeLimit } = workload.limits;
    if (response.closed) return;
    const late = () =>
      this.refuse(
        new HttpRefusal(
          504,
          `The request passed the time limit of ${timeLimit} s (--time-limit), and was stopped. ${USE_JOBS}`,
        ),
      );
    if (timeLimit > 0 && !isOwner) this.timer = setTimeout(late, timeLimit * 1000);
    response.on("close", () => this.end());
  }

  get signal(): AbortSignal | undefined {
    if (this.detached) return undefined;
    if (!this.controller) {
      this.controller = sharedController();
      if (this.response.closed) this.controller.abort();
    }
    return this.controller.signal;
  }

  get account(): Account | undefined {
    return this.detached ? undefined : this;
  }

  /** For a mutation: a caller who is told of a time limit would take it that nothing was stored. */
  liftTimeLimit(): void {
    clearTimeout(this.timer);
  }

  /** For a request that may write, which is never left half carried out. So only a lone mutation may leave the queue. */
  detach({ lone }: { lone: boolean }): void {
    this.detached = true;
    if (lone) this.hungUp = closeSignal(this.response);
  }

  override onQueued(): void {
    const { queued, limits } = this.workload;
    const { maxQueued } = limits;
    if (!this.enter(queued) || maxQueued === 0) return;
    if (this.countOwn(queued) > maxQueued) {
      this.refuseBusy(429, `You are at the limit of ${maxQueued} requests being computed at once (--max-queued).`);
    } else if (queued.size > CALLERS_QUEUED * maxQueued) {
      this.refuseBusy(
        503,
        `The server is at its limit of ${CALLERS_QUEUED * maxQueued} requests being computed at once.`,
      );
    }
  }

  override onLong(): void {
    const { long, limits } = this.workload;
    if (!this.enter(long) || limits.maxLong === 0 || this.countOwn(long) <= limits.maxLong) return;
    const limit = `${limits.maxLong} requests at once that compute for over ${LONG_MS / 1000} s (--max-long)`;
    this.refuseBusy(429, `You are at the limit of ${limit}. ${USE_JOBS}`);
  }

  /** False if it is counted there already, or is not to be. */
  private enter(requests: Set<Account>): boolean {
    if (this.exempt || this.response.closed || this.response.writableEnded || requests.has(this)) return false;
    requests.add(this);
    return true;
  }

  private countOwn(requests: ReadonlySet<Account>): number {
    return [...requests].filter(({ caller }) => caller === this.caller).length;
  }

  private refuseBusy(status: 429 | 503, message: string): void {
    if (!this.refuse(new HttpRefusal(status, `${message} Try again when one has ended.`, RETRY))) return;
    this.controller ??= sharedController();
    this.controller.abort();
    this.end();
  }

  /** A download that has begun may take as long as it needs. */
  private refuse(refusal: HttpRefusal): boolean {
    if (this.response.headersSent) return false;
    // The route may yet write its answer.
    this.response.on("error", () => undefined);
    sendError(this.response, refusal);
    return true;
  }

  private end(): void {
    const { controller, workload } = this;
    clearTimeout(this.timer);
    workload.queued.delete(this);
    workload.long.delete(this);
    if (controller && !this.detached) setTimeout(() => controller.abort(), LINGER_MS).unref();
  }
}
