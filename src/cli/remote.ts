import { randomUUID } from "node:crypto";
import { type IncomingMessage, type OutgoingHttpHeaders, request } from "node:http";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { json } from "node:stream/consumers";
import type { FormattedExecutionResult } from "graphql";
import type { ExportBody } from "../formats/export/export-table.js";
import type { InputFile } from "../formats/records.js";
import type { ImportOptions } from "../imports/import-options.js";
import type { ImportReport } from "../imports/report.js";
import { Refusal } from "../runtime/refusal.js";
import type { OnProgress, Progress } from "../runtime/task.js";
import type { TokenAdmin } from "../store/access-tokens.js";
import type { Connection } from "./client.js";
import type { ServerNote } from "./server-note.js";

interface Failure {
  readonly errors?: readonly { message: string }[];
}

interface ImportLine extends Failure {
  readonly progress?: Progress;
  readonly report?: ImportReport;
}

const serverLost = () =>
  new Refusal(
    "The server that holds the store stopped before it answered. `lifepanel revisions` shows what is stored.",
  );

function unlessFailed<T extends object>(answer: T & Failure): T {
  if (answer.errors) throw new Refusal(answer.errors[0].message);
  return answer;
}

function answerIn<T>(response: IncomingMessage): Promise<T> {
  return json(response).catch(() => Promise.reject(serverLost())) as Promise<T>;
}

async function* chunksOf(response: IncomingMessage): AsyncGenerator<Uint8Array> {
  try {
    yield* response as AsyncIterable<Uint8Array>;
  } catch {
    throw serverLost();
  }
}

/** Written by hand because FormData copies every file, and changes a name with a quote in it. */
function* multipart(boundary: string, files: readonly InputFile[], options: ImportOptions) {
  const start = `--${boundary}\r\ncontent-disposition: form-data; name=`;
  yield `${start}options\r\n\r\n${JSON.stringify(options)}\r\n`;
  for (const { name, bytes } of files) {
    const encoded = Buffer.from(name).toString("hex").replace(/../g, "%$&");
    yield `${start}file; filename*=UTF-8''${encoded}\r\ncontent-type: application/octet-stream\r\n\r\n`;
    yield bytes;
    yield "\r\n";
  }
  yield `--${boundary}--\r\n`;
}

/** The store, through the server that holds it. Files travel as bytes, never as paths. */
export class RemoteConnection implements Connection {
  readonly tokens: TokenAdmin = {
    create: (name, access) => this.manageTokens("create", { name, access }),
    list: () => this.manageTokens("list", {}),
    revoke: (name) => this.manageTokens("revoke", { name }),
  };

  constructor(private readonly server: ServerNote) {}

  execute(query: string, variables?: object, operationName?: string): Promise<FormattedExecutionResult> {
    return this.postJson("/graphql", { query, variables, operationName });
  }

  async importFiles(files: readonly InputFile[], options: ImportOptions, onProgress?: OnProgress) {
    const boundary = randomUUID();
    const headers = { "content-type": `multipart/form-data; boundary=${boundary}`, accept: "application/x-ndjson" };
    const response = await this.send("POST", "/import", headers, multipart(boundary, files, options));
    for await (const line of createInterface({ input: Readable.from(chunksOf(response)) })) {
      const { progress, report } = unlessFailed(JSON.parse(line) as ImportLine);
      if (report) return report;
      if (progress) onProgress?.(progress);
    }
    throw serverLost();
  }

  download(name: string, parameters: URLSearchParams): Promise<ExportBody> {
    return this.get(`/export/${encodeURIComponent(name)}?${parameters.toString()}`);
  }

  /** The bytes of a file that the server makes. Reading them is refused if they are cut short. */
  async get(path: string): Promise<AsyncIterable<Uint8Array>> {
    const response = await this.send("GET", path);
    if (response.statusCode !== 200) unlessFailed(await answerIn<Failure>(response));
    return chunksOf(response);
  }

  async close(): Promise<void> {}

  /** Sends a request as the folder's owner. Not with `fetch`, which gives up on an answer after five minutes. */
  private send(
    method: string,
    path: string,
    headers: OutgoingHttpHeaders = {},
    body: Iterable<string | Uint8Array> = [],
  ) {
    const { url, secret } = this.server;
    const options = { method, headers: { ...headers, authorization: `Bearer ${secret}` } };
    return new Promise<IncomingMessage>((resolve, reject) => {
      Readable.from(body).pipe(request(url + path, options, resolve).on("error", () => reject(serverLost())));
    });
  }

  private async postJson<T>(path: string, body: object): Promise<T> {
    const response = await this.send("POST", path, { "content-type": "application/json" }, [JSON.stringify(body)]);
    return answerIn(response);
  }

  private async manageTokens<T extends object>(action: string, body: object): Promise<T> {
    return unlessFailed(await this.postJson<T & Failure>(`/tokens/${action}`, body));
  }
}
