import type { OutgoingHttpHeaders } from "node:http";
import { Refusal } from "../runtime/refusal.js";

const CODES = {
  400: "BAD_REQUEST",
  401: "UNAUTHENTICATED",
  403: "FORBIDDEN",
  404: "NOT_FOUND",
  405: "BAD_REQUEST",
  413: "LIMIT_EXCEEDED",
  415: "BAD_REQUEST",
  429: "LIMIT_EXCEEDED",
  500: "INTERNAL_SERVER_ERROR",
  503: "SERVICE_UNAVAILABLE",
  504: "LIMIT_EXCEEDED",
} as const;

/** A refusal with the status that it is answered by. */
export class HttpRefusal extends Refusal {
  constructor(
    readonly status: keyof typeof CODES,
    message: string,
    readonly headers: OutgoingHttpHeaders = {},
  ) {
    super(message);
  }

  get code(): string {
    return CODES[this.status];
  }
}

export const notFound = () => new HttpRefusal(404, "There is nothing at this address. The API is at /graphql.");
