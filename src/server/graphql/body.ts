import type { IncomingMessage, ServerResponse } from "node:http";
import express from "express";
import { megabytes } from "../../formats/limits.js";
import { grouped } from "../../math/format.js";
import type { KnownCaller } from "../access/authenticator.js";
import { HttpRefusal } from "../http-refusal.js";
import { REQUEST_LIMITS } from "../limits.js";

const [WRITERS, READERS] = [REQUEST_LIMITS.writer, REQUEST_LIMITS.reader].map(({ bodyBytes: limit, queryLength }) => ({
  limit,
  queryLength,
  parse: express.json({ limit, verify: (request, _response, bytes) => Object.assign(request, { bytes }) }),
}));

const SEND_FILES = "Send large files to POST /import.";

const tooLarge = (limit: number) =>
  new HttpRefusal(413, `The request's body is past the size limit of ${megabytes(limit)}. ${SEND_FILES}`);

/** The parser's own messages quote the body. */
function refusalOf({ status }: { status?: number }, limit: number): HttpRefusal {
  if (status === 413) return tooLarge(limit);
  if (status === 415) return new HttpRefusal(415, "The request's charset or encoding is not supported. Use UTF-8.");
  return new HttpRefusal(400, "The request's body is not a JSON object.");
}

/** Parses a POST's JSON into `request.body`, within the limits, and returns its bytes. */
export async function readBody(
  request: IncomingMessage & { body?: unknown; bytes?: Buffer },
  response: ServerResponse,
  caller: KnownCaller,
): Promise<Buffer | undefined> {
  const { limit, queryLength, parse } = caller.readOnly ? READERS : WRITERS;
  // The parser would wait for the whole body before refusing it.
  if (Number(request.headers["content-length"]) > limit) throw tooLarge(limit);
  const failure = await new Promise<unknown>((resolve) => parse(request, response, resolve));
  if (failure) throw refusalOf(failure, limit);
  if (request.body === undefined) {
    const status = /^application\/json\b/i.test(request.headers["content-type"] ?? "") ? 400 : 415;
    throw new HttpRefusal(status, 'Send {"query": "…"} with the header `Content-Type: application/json`.');
  }
  const { query } = request.body as { query?: unknown };
  if (typeof query === "string" && query.length > queryLength) {
    throw new HttpRefusal(413, `The query is past the limit of ${grouped(queryLength)} characters. ${SEND_FILES}`);
  }
  return request.bytes;
}
