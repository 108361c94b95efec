import type { IncomingMessage, OutgoingHttpHeaders } from "node:http";
import { LRUCache } from "lru-cache";
import type { Revision } from "../../store/entities/revision.js";
import { MB } from "../limits.js";

export interface CachedResponse {
  readonly headers: OutgoingHttpHeaders;
  readonly body: Buffer;
}

/** Apollo's whole responses, by request and revision. Every reader sees the same data, so they share it. */
export class ResponseCache extends LRUCache<string, CachedResponse> {
  constructor(megabytes: number) {
    super({ maxSize: megabytes * MB, sizeCalculation: ({ body }, key) => 500 + body.length + key.length });
  }

  /** Holds all that Apollo reads of a request. A revision is known by its token, as a restored store reuses numbers. */
  key({ method, url, headers }: IncomingMessage, body: Buffer, latest?: Revision): string {
    const { accept, "content-type": type, "content-encoding": encoding } = headers;
    return [latest?.token, method, url, accept, type, encoding, body.toString("latin1")].join("\n");
  }
}
