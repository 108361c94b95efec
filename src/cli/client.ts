import { setTimeout } from "node:timers/promises";
import type { FormattedExecutionResult } from "graphql";
import type { ExportBody } from "../formats/export/export-table.js";
import type { InputFile } from "../formats/records.js";
import type { ImportOptions } from "../imports/import-options.js";
import type { ImportReport } from "../imports/report.js";
import { sumBy } from "../math/sum.js";
import { requestText, type TypedRequest } from "../requests/graphql.js";
import { Refusal } from "../runtime/refusal.js";
import type { OnProgress } from "../runtime/task.js";
import type { TokenAdmin } from "../store/access-tokens.js";
import { EmbeddedDatabase } from "../store/embedded/embedded-database.js";
import { FolderInUse } from "../store/embedded/folder-lock.js";
import type { StoreLocation } from "../store/store.js";
import type { StoreFlags } from "./flags.js";
import { withProgressBar } from "./progress-bar.js";
import { RemoteConnection } from "./remote.js";
import { findServer, withdrawServer } from "./server-note.js";
import { note } from "./terminal.js";

/** The store, in this process or through the server that holds it. */
export interface Connection {
  readonly tokens: TokenAdmin;
  execute(query: string, variables?: object, operationName?: string): Promise<FormattedExecutionResult>;
  importFiles(files: readonly InputFile[], options: ImportOptions, onProgress?: OnProgress): Promise<ImportReport>;
  download(name: string, parameters: URLSearchParams): Promise<ExportBody>;
  /** Has this process run jobs, so that a command never waits for a worker that is not there. A server does already. */
  runJobs?(): Promise<void>;
  close(): Promise<void>;
}

/** What a command works through, so that it gives what the API gives. */
export class Client {
  constructor(readonly connection: Connection) {}

  /** The response's data. An error in it is thrown as a refusal. */
  async request<Data, Variables extends object>(
    request: TypedRequest<Data, Variables>,
    variables?: NoInfer<Variables>,
  ): Promise<Data> {
    const { data, errors } = await this.connection.execute(requestText(request), variables);
    if (errors) throw new Refusal([...new Set(errors.map(({ message }) => message))].join("\n"));
    return data as Data;
  }
}

export function storeLocation({ data }: StoreFlags): StoreLocation {
  const url = process.env.DATABASE_URL;
  return url ? { url } : { folder: data };
}

/** How long to wait for another command to finish with the embedded database. */
const PATIENCE_MS = 120_000;

/** An import of more than this is not worth hurrying at the start. */
const LIGHT_BYTES = 8e6;

/** A database for this process to open. An embedded one is starting already. */
export type OwnLocation = Exclude<StoreLocation, { folder: string }>;

/** The server that holds the store, or else the database itself. */
async function reach(location: StoreLocation, light: boolean): Promise<RemoteConnection | OwnLocation> {
  if (!("folder" in location)) return location;
  const started = Date.now();
  for (let attempt = 0; ; attempt++) {
    const server = await findServer(location.folder);
    if (server) return new RemoteConnection(server);
    try {
      const embedded = await EmbeddedDatabase.open(location.folder, light);
      // The folder is ours now, so any note in it is a dead server's. One that stays misleads nobody.
      await withdrawServer(location.folder).catch(() => undefined);
      return { embedded };
    } catch (error) {
      if (!(error instanceof FolderInUse) || Date.now() - started > PATIENCE_MS) throw error;
      if (attempt === 10) note(`${error.message} Waiting for it.`);
      await setTimeout(200);
    }
  }
}

// The local modules are loaded only here: `--help`, and a command that goes through a server, need no database.

export async function withClient<T>(flags: StoreFlags, work: (client: Client) => Promise<T>): Promise<T> {
  const reached = await reach(storeLocation(flags), true);
  const connection =
    reached instanceof RemoteConnection ? reached : await (await import("./local.js")).LocalConnection.beside(reached);
  try {
    return await work(new Client(connection));
  } finally {
    await connection.close();
  }
}

/** Imports files, with a progress bar. */
export async function importInto(
  flags: StoreFlags,
  files: readonly InputFile[],
  options: ImportOptions,
): Promise<ImportReport> {
  const reached = await reach(storeLocation(flags), sumBy(files, ({ bytes }) => bytes.length) < LIGHT_BYTES);
  return withProgressBar(async (onProgress) =>
    reached instanceof RemoteConnection
      ? reached.importFiles(files, options, onProgress)
      : (await import("./local-import.js")).importLocally(reached, files, options, onProgress),
  );
}
