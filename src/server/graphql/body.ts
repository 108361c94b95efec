import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import express from "express";
import iconv from "iconv-lite";
import { megabytes } from "../../formats/limits.js";
import { grouped } from "../../math/format.js";
import { UNSPOOLED_BYTES } from "../../runtime/spool.js";
import type { KnownCaller } from "../access/authenticator.js";
import { HttpRefusal } from "../http-refusal.js";
import { MB, REQUEST_LIMITS } from "../limits.js";
import { closeSignal } from "../send.js";
import type { HeldBody } from "../upload/room.js";
import { countValues } from "./json-values.js";

/** What the parser reads and fills in: a request, or its body played back from a spool. */
type JsonSource = Readable & { headers: IncomingHttpHeaders; held?: HeldBody; bytes?: Buffer; body?: unknown };

const SEND_FILES = "Send large files to POST /import.";

/** Sees the unpacked text before it is parsed, which can take twenty times the memory. */
function admit(source: JsonSource, _response: unknown, bytes: Buffer, charset: string): void {
  source.bytes = bytes;
  if (bytes.length <= UNSPOOLED_BYTES) return;
  const values = countValues(charset === "utf-8" ? bytes : Buffer.from(iconv.decode(bytes, charset)));
  if (values > REQUEST_LIMITS.values) {
    const limit = `${grouped(REQUEST_LIMITS.values)} JSON values`;
    throw new HttpRefusal(413, `The request's body is past the limit of ${limit}. ${SEND_FILES}`);
  }
  source.held?.take("memory", bytes.length + values * REQUEST_LIMITS.valueBytes);
}

const [WRITERS, READERS] = [REQUEST_LIMITS.writer, REQUEST_LIMITS.reader].map(({ bodyBytes: limit, queryLength }) => {
  const parser = express.json({ limit, verify: admit });
  const parse = (source: JsonSource, response: ServerResponse) =>
    new Promise<void>((resolve, reject) =>
      parser(source as IncomingMessage, response, (failure?: Error) =>
        failure ? reject(refusalOf(failure, limit)) : resolve(),
      ),
    );
  return { limit, queryLength, parse };
});

const tooLarge = (limit: number) =>
  new HttpRefusal(413, `The request's body is past the size limit of ${megabytes(limit)}. ${SEND_FILES}`);

/** The parser's own messages quote the body. */
function refusalOf(failure: Error & { status?: number }, limit: number): HttpRefusal {
  if (failure instanceof HttpRefusal) return failure;
  const { status } = failure;
  if (status === 413) return tooLarge(limit);
  if (status === 415) return new HttpRefusal(415, "The request's charset or encoding is not supported. Use UTF-8.");
  return new HttpRefusal(400, "The request's body is not a JSON object.");
}

/** Takes the whole body in, so that a slow sender holds neither memory nor the turn to be parsed. */
async function spooled(request: IncomingMessage, held: HeldBody, limit: number): Promise<JsonSource> {
  try {
    for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      const length = held.spool.length + chunk.length;
      if (length > limit) throw tooLarge(limit);
      if (length > UNSPOOLED_BYTES) held.take("disk", chunk.length);
      await held.append(chunk);
    }
  } catch (error) {
    // The rest is read and dropped: a client whose socket is closed under it never sees the answer.
    request.resume();
    throw request.readableAborted ? new HttpRefusal(400, "The request is cut short.") : error;
  }
  return Object.assign(Readable.from(held.spool.parts(MB), { objectMode: false }), { headers: request.headers, held });
}

/** Parses a POST's JSON into `request.body`, within the limits, and returns its bytes. */
export async function readBody(
  request: IncomingMessage & JsonSource,
  response: ServerResponse,
  caller: KnownCaller,
  held: HeldBody,
): Promise<Buffer | undefined> {
  const { limit, queryLength, parse } = caller.readOnly ? READERS : WRITERS;
  const stated = Number(request.headers["content-length"]);
  if (stated > limit) throw tooLarge(limit);
  if (stated > UNSPOOLED_BYTES) held.expect(stated);
  const packed = request.headers["content-encoding"] !== undefined;
  const source = stated <= UNSPOOLED_BYTES && !packed ? request : await spooled(request, held, limit);
  if (packed || held.spool.length > UNSPOOLED_BYTES)
    await held.room.parsing.run(() => parse(source, response), closeSignal(response));
  else await parse(source, response);
  request.body = source.body;
  if (request.body === undefined) {
    const status = /^application\/json\b/i.test(request.headers["content-type"] ?? "") ? 400 : 415;
    throw new HttpRefusal(status, 'Send {"query": "…"} with the header `Content-Type: application/json`.');
  }
  const { query } = request.body as { query?: unknown };
  if (typeof query === "string" && query.length > queryLength) {
    throw new HttpRefusal(413, `The query is past the limit of ${grouped(queryLength)} characters. ${SEND_FILES}`);
  }
  return source.bytes;
}
