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

/** What the parser reads and fills in: a request's body, played back. */
type JsonSource = Readable & { headers: IncomingHttpHeaders; held?: HeldBody; body?: unknown };

const SEND_FILES = "Send large files to POST /import.";

/** Sees the unpacked text before it is parsed, which can take twenty times the memory. */
function admit(source: JsonSource, _response: unknown, bytes: Buffer, charset: string): void {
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

const cutShort = () => new HttpRefusal(400, "The request is cut short.");

/** For a body whose stated length is small. Most are, and events cost less than iterating does. */
function collect(request: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    if (request.readableAborted) return reject(cutShort());
    const chunks: Buffer[] = [];
    request.on("data", (chunk: Buffer) => chunks.push(chunk));
    request.on("end", () => resolve(Buffer.concat(chunks)));
    request.on("error", () => reject(cutShort()));
  });
}

/** Takes the whole body in, so that a slow sender holds neither memory nor the turn to be parsed. */
async function spool(request: IncomingMessage, held: HeldBody, limit: number): Promise<void> {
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
    throw request.readableAborted ? cutShort() : error;
  }
}

const limitsOf = (caller: KnownCaller) => (caller.readOnly ? READERS : WRITERS);

/** Takes in a POST's body, within the limits. Returns it as it was sent, unless it is large and so stays in `held`. */
export async function receiveBody(
  request: IncomingMessage,
  caller: KnownCaller,
  held: HeldBody,
): Promise<Buffer | undefined> {
  const { limit } = limitsOf(caller);
  const stated = Number(request.headers["content-length"]);
  if (stated > limit) throw tooLarge(limit);
  if (stated <= UNSPOOLED_BYTES) return collect(request);
  if (stated > UNSPOOLED_BYTES) held.expect(stated);
  await spool(request, held, limit);
  return held.spool.length > UNSPOOLED_BYTES ? undefined : Buffer.concat([...held.spool.parts(MB)]);
}

/** Parses the JSON that `receiveBody` took in. */
export async function parseBody(
  { headers }: IncomingMessage,
  response: ServerResponse,
  caller: KnownCaller,
  { small, held }: { small?: Buffer; held: HeldBody },
): Promise<unknown> {
  const { queryLength, parse } = limitsOf(caller);
  const stream = Readable.from(small ?? held.spool.parts(MB), { objectMode: false });
  const source: JsonSource = Object.assign(stream, { headers, held });
  if (small && headers["content-encoding"] === undefined) await parse(source, response);
  else await held.room.parsing.run(() => parse(source, response), closeSignal(response));
  if (source.body === undefined) {
    const status = /^application\/json\b/i.test(headers["content-type"] ?? "") ? 400 : 415;
    throw new HttpRefusal(status, 'Send {"query": "…"} with the header `Content-Type: application/json`.');
  }
  const { query } = source.body as { query?: unknown };
  if (typeof query === "string" && query.length > queryLength) {
    throw new HttpRefusal(413, `The query is past the limit of ${grouped(queryLength)} characters. ${SEND_FILES}`);
  }
  return source.body;
}
