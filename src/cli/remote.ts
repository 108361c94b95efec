import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { FormattedExecutionResult } from "graphql";
import type { InputFile } from "../formats/records.js";
import type { ImportOptions } from "../imports/import-options.js";
import type { ImportReport } from "../imports/report.js";
import { Refusal } from "../runtime/refusal.js";
import type { Connection } from "./client.js";

/** What `serve` leaves in the embedded database's folder, so that other commands can go through it. */
export interface ServerNote {
  readonly url: string;
  readonly secret: string;
  readonly pid: number;
}

const noteIn = (folder: string) => join(folder, "server.json");

/** Returns a function that takes the note away again. */
export async function announceServer(folder: string, note: ServerNote): Promise<() => Promise<void>> {
  await rm(noteIn(folder), { force: true });
  await writeFile(noteIn(folder), JSON.stringify(note), { mode: 0o600 });
  return () => rm(noteIn(folder), { force: true });
}

export async function findServer(folder: string): Promise<ServerNote | undefined> {
  try {
    const note = JSON.parse(await readFile(noteIn(folder), "utf8")) as ServerNote;
    // A killed server leaves its note behind.
    process.kill(note.pid, 0);
    return note;
  } catch {
    return undefined;
  }
}

/** The store, through the server that holds it. Files travel as bytes, never as paths. */
export class RemoteConnection implements Connection {
  constructor(private readonly server: ServerNote) {}

  execute(query: string, variables?: object, operationName?: string): Promise<FormattedExecutionResult> {
    return this.post("/graphql", JSON.stringify({ query, variables, operationName }), {
      "content-type": "application/json",
    });
  }

  async importFiles(files: readonly InputFile[], options: ImportOptions): Promise<ImportReport> {
    const form = new FormData();
    form.set("options", JSON.stringify(options));
    for (const { name, bytes } of files) form.append("file", new Blob([bytes]), name);
    const answer = await this.post<ImportReport | { errors: { message: string }[] }>("/import", form);
    if ("errors" in answer) throw new Refusal(answer.errors[0].message);
    return answer;
  }

  async close(): Promise<void> {}

  private async post<T>(path: string, body: string | FormData, headers = {}): Promise<T> {
    const { url, secret } = this.server;
    const response = await fetch(url + path, {
      method: "POST",
      body,
      headers: { ...headers, authorization: `Bearer ${secret}` },
    });
    return (await response.json()) as T;
  }
}
