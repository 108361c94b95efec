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

/** A command that will add more than this is not worth hurrying at the start. */
const LIGHT_BYTES = 8e6;

// local.js is loaded only when it is needed: `--help`, and a command that goes through a server, need no database.
// An embedded database is started first, and gets ready meanwhile.
async function openLocally(location: StoreLocation, addedBytes: number): Promise<Connection> {
  if (!("folder" in location)) return (await import("./local.js")).LocalConnection.open(location);
  const embedded = await EmbeddedDatabase.open(location.folder, addedBytes < LIGHT_BYTES);
  const [{ LocalConnection }] = await Promise.all([import("./local.js"), withdrawServer(location.folder)]).catch(
    (error: unknown) => embedded.close().then(() => Promise.reject(error)),
  );
  return LocalConnection.beside(embedded);
}

async function connect(location: StoreLocation, addedBytes: number): Promise<Connection> {
  const started = Date.now();
  for (let attempt = 0; ; attempt++) {
    const server = "folder" in location ? await findServer(location.folder) : undefined;
    if (server) return new RemoteConnection(server);
    try {
      return await openLocally(location, addedBytes);
    } catch (error) {
      if (!(error instanceof FolderInUse) || Date.now() - started > PATIENCE_MS) throw error;
      if (attempt === 10) note(`${error.message} Waiting for it.`);
      await setTimeout(200);
    }
  }
}

/** @param adding The files that `work` will import. */
export async function withClient<T>(
  flags: StoreFlags,
  work: (client: Client) => Promise<T>,
  adding: readonly InputFile[] = [],
): Promise<T> {
  const connection = await connect(
    storeLocation(flags),
    sumBy(adding, ({ bytes }) => bytes.length),
  );
  try {
    return await work(new Client(connection));
  } finally {
    await connection.close();
  }
}
