import type { IncomingMessage, ServerResponse } from "node:http";
import type { Logger } from "pino";
import type { Authenticator } from "./access/authenticator.js";
import type { Metrics } from "./metrics.js";
import { isProbe, type RequestState } from "./request-state.js";

/** As nginx logs a caller who hung up. */
const HUNG_UP = 499;

/** Counts and logs each request once it has ended. */
export function requestLog(metrics: Metrics, authenticator: Authenticator, log?: Logger) {
  return (request: IncomingMessage, response: ServerResponse, state: RequestState): void => {
    const started = performance.now();
    response.on("close", () => {
      const { id, route, caller } = state;
      const elapsed = performance.now() - started;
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
        from: authenticator.addressOf(request),
      };
      log[status >= 500 ? "warn" : "info"](line, "request");
    });
  };
}
