export const MB = 1024 * 1024;

/** What one request may ask for. docs/reference/limits.md states the main ones. */
export const REQUEST_LIMITS = {
  /** A GraphQL request's body, and the characters of its query. A writer's may carry files. */
  writer: { bodyBytes: 64 * MB, queryLength: 1_000_000 },
  reader: { bodyBytes: 4 * MB, queryLength: 100_000 },
  /** In a GraphQL request's JSON. Parsed, each takes about `valueBytes`, however short its text. */
  values: 1_000_000,
  valueBytes: 64,
  /** Of all the large GraphQL requests that are being answered, once parsed. */
  parsedBytes: 160 * MB,
  uploadFiles: 10_000,
  uploadFields: 1_000,
  /** Of an upload's fields together, which stay in memory. */
  fieldBytes: 8 * MB,
  /** Of the address and the headers together. */
  headerBytes: 64 * 1024,
  tokens: 50_000,
  operations: 100,
  depth: 20,
  aliases: 1_000,
  /** Fields and fragments, with each fragment written out wherever it is used. */
  selections: 10_000,
  /** Pairs of selections that share a place in the response, all of which validation compares. */
  overlaps: 20_000,
} as const;

/** The limits that whoever runs the server may set. Zero lifts one. */
export interface Limits {
  readonly maxCost: number;
  /** Megabytes in one `POST /import`. */
  readonly maxUpload: number;
  /** Seconds for a query or an export. */
  readonly timeLimit: number;
  /** Requests of one caller that have work in the threads or waiting for them. */
  readonly maxQueued: number;
  /** Those of them that have turned out to be long. */
  readonly maxLong: number;
  /** Megabytes of whole responses to keep. Zero keeps none. */
  readonly responseCache: number;
  /** Requests a minute for each caller. Unset, there is a limit except on loopback with no token needed. */
  readonly rateLimit?: number;
}

export const DEFAULT_LIMITS: Limits = {
  maxCost: 5_000_000,
  maxUpload: 1024,
  timeLimit: 120,
  maxQueued: 128,
  maxLong: 8,
  responseCache: 64,
};
export const DEFAULT_RATE_LIMIT = 6_000;

/** All callers together may queue this many times `maxQueued`. */
export const CALLERS_QUEUED = 4;

/** All uploads together may hold this many times `maxUpload`. */
export const UPLOADS_AT_ONCE = 4;
