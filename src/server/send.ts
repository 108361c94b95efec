import type { OutgoingHttpHeaders, ServerResponse } from "node:http";
import { explain } from "../api/errors.js";
import { Refusal } from "../runtime/refusal.js";
import { HttpRefusal } from "./http-refusal.js";

export const JSON_TYPE = "application/json; charset=utf-8";
export const JSON_LINES = "application/x-ndjson";

export const STATUSES = new Map<unknown, number>([
  ["BAD_USER_INPUT", 400],
  ["FORBIDDEN", 403],
  ["SERVICE_UNAVAILABLE", 503],
]);

export const RETRY = { "retry-after": "5" };

/** Aborted once the response has been sent, or its caller has hung up. */
export function closeSignal(response: ServerResponse): AbortSignal {
  const controller = new AbortController();
  if (response.closed) controller.abort();
  else response.once("close", () => controller.abort());
  return controller.signal;
}

export function sendJson(response: ServerResponse, status: number, body: object, headers?: OutgoingHttpHeaders): void {
  const text = JSON.stringify(body);
  const content = { "content-type": JSON_TYPE, "content-length": Buffer.byteLength(text) };
  response.writeHead(status, { ...headers, ...content }).end(text);
}

/** Answers in the shape of a GraphQL response, whatever the route. */
export function sendError(response: ServerResponse, error: unknown): void {
  if (response.writableEnded || response.destroyed) return;
  const own = error instanceof HttpRefusal ? error : undefined;
  const { message, code } = own ?? explain(error);
  const problems = error instanceof Refusal && error.details.length > 0 ? error.details : undefined;
  const body = { errors: [{ message, extensions: { code, problems } }] };
  if (!response.headersSent) {
    // An export may have described its file already.
    for (const name of ["content-disposition", "content-encoding", "etag"]) response.removeHeader(name);
    const status = own?.status ?? STATUSES.get(code) ?? 500;
    sendJson(response, status, body, { ...(status === 503 && RETRY), ...own?.headers });
  } else if (response.getHeader("content-type") === JSON_LINES) {
    response.end(`${JSON.stringify(body)}\n`);
  } else {
    // A download that ended cleanly would pass for a whole one.
    response.destroy();
  }
}
