import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Logger } from "pino";
import { isFault } from "../api/errors.js";
import type { Callers } from "./access/callers.js";
import type { Sites } from "./access/sites.js";
import type { Metrics } from "./metrics.js";
import { sendError } from "./send.js";
import { beginVisit, isProbe, type Visit } from "./visit.js";

export type OnFault = (fault: unknown, requestId?: string) => void;

export interface GateParts {
  readonly sites: Sites;
  readonly callers: Callers;
  readonly metrics: Metrics;
  readonly log?: Logger;
  readonly onFault: OnFault;
}

/** As nginx logs a caller who hung up. */
const HUNG_UP = 499;

/** A proxy's id is kept, so that its log and ours can be joined. Its alphabet leaves no room for a token. */
function requestId({ headers }: IncomingMessage): string {
  const given = headers["x-request-id"];
  return typeof given === "string" && /^[a-z\d=.-]{1,60}$/i.test(given) ? given : randomUUID();
}

/** Work that goes on after its time limit, or after its caller has gone, fails for that very reason. */
function isUnwanted(error: unknown): boolean {
  const { name, code = name } = Object(error) as NodeJS.ErrnoException;
  return ["AbortError", "ABORT_ERR", "ERR_HTTP_HEADERS_SENT", "ERR_STREAM_PREMATURE_CLOSE"].includes(code);
}

/** What every request passes first. It needs nothing of Express. */
export class Gate {
  constructor(private readonly parts: GateParts) {}

  /** Checks, authenticates and logs a request. Undefined where it has answered the request itself. */
  async admit(request: IncomingMessage, response: ServerResponse): Promise<Visit | undefined> {
    const visit = beginVisit(request, requestId(request));
    const started = performance.now();
    response.on("close", () => this.record(visit, request, response, performance.now() - started));
    response.setHeader("x-request-id", visit.id);
    response.setHeader("x-content-type-options", "nosniff");
    response.setHeader("content-security-policy", "default-src 'none'; frame-ancestors 'none'");
    // An orchestrator probes by whatever address it gave the container.
    if (isProbe(visit.route)) return visit;
    try {
      this.parts.sites.check(request, response);
      if (request.method === "OPTIONS") return void response.writeHead(204).end();
      if (visit.route !== "page") visit.caller = await this.parts.callers.identify(request);
      return visit;
    } catch (error) {
      this.fail(visit, response, error);
      return undefined;
    }
  }

  /** Answers with an error, and reports it if it is ours. */
  fail({ id }: Visit, response: ServerResponse, error: unknown): void {
    if (isFault(error) && !isUnwanted(error)) this.parts.onFault(error, id);
    sendError(response, error);
  }

  private record(visit: Visit, request: IncomingMessage, response: ServerResponse, elapsed: number): void {
    const { metrics, log, callers } = this.parts;
    const { id, route, caller, timer } = visit;
    clearTimeout(timer);
    const status = response.writableEnded ? response.statusCode : HUNG_UP;
    metrics.requests.observe({ route, status }, elapsed / 1000);
    if (!log || (isProbe(route) && status === 200)) return;
    // Never the address asked for, a header or the body: a caller may have put a secret in any of them.
    const line = {
      requestId: id,
      method: request.method,
      route,
      status,
      ms: Math.round(elapsed * 10) / 10,
      caller: caller.author,
      from: callers.addressOf(request),
    };
    log[status >= 500 ? "warn" : "info"](line, "request");
  }
}
