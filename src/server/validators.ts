import type { IncomingMessage } from "node:http";

/** The headers of an answer that a client may keep, and must ask about before it uses it again. */
export function validatorsFor(tag: string) {
  return { etag: `"${tag}"`, "cache-control": "private, no-cache" };
}

/** Not `request.fresh`, which ignores the tag once fetch adds its own `Cache-Control: no-cache`. */
export function isUnchanged({ headers }: IncomingMessage, { etag }: { etag: string }): boolean {
  return headers["if-none-match"]?.includes(etag) ?? false;
}
