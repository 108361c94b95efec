import { randomUUID } from "node:crypto";
import { type IncomingMessage, type OutgoingHttpHeaders, request } from "node:http";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { json } from "node:stream/consumers";
import type { FormattedExecutionResult } from "graphql";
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
  new Refusal("The server that holds the store stopped before it answered. `lifepanel revisions` shows what is stored.");

function unlessFailed<T extends object>(answer: T & Failure): T {
  if (answer.errors) throw new Refusal(answer.errors[0].message);
  return answer;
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
    try {
      for await (const line of createInterface({ input: response })) {
        const { progress, report } = unlessFailed(JSON.parse(line) as ImportLine);
        if (report) return report;
        if (progress) onProgress?.(progress);
      }
    } catch (error) {
      if (error instanceof Refusal) throw error;
    }
    throw serverLost();
  }

  /** Sends a request as the folder's owner. Not with `fetch`, which gives up on an answer after five minutes. */
  send(method: string, path: string, headers: OutgoingHttpHeaders = {}, body: Iterable<string | Uint8Array> = []) {
    const { url, secret } = this.server;
    const options = { method, headers: { ...headers, authorization: `Bearer ${secret}` } };
    return new Promise<IncomingMessage>((resolve, reject) => {
      Readable.from(body).pipe(request(url + path, options, resolve).on("error", () => reject(serverLost())));
    });
  }

  async close(): Promise<void> {}

  private async postJson<T>(path: string, body: object): Promise<T> {
    const response = await this.send("POST", path, { "content-type": "application/json" }, [JSON.stringify(body)]);
    return json(response).catch(() => Promise.reject(serverLost())) as Promise<T>;
  }

  private async manageTokens<T extends object>(action: string, body: object): Promise<T> {
    return unlessFailed(await this.postJson<T & Failure>(`/tokens/${action}`, body));
  }
}
