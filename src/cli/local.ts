import { userInfo } from "node:os";
import type { FormattedExecutionResult } from "graphql";
import { Analysis } from "../analysis/analysis.js";
import { Context } from "../api/context.js";
import type { ExportBody } from "../formats/export/export-table.js";
import type { InputFile } from "../formats/records.js";
import { importFiles } from "../imports/import-files.js";
import type { ImportOptions } from "../imports/import-options.js";
import { Jobs } from "../jobs/jobs.js";
import { Refusal } from "../runtime/refusal.js";
import type { OnProgress } from "../runtime/task.js";
import { AccessTokens } from "../store/access-tokens.js";
import { Store, type StoreLocation, type StoreOptions } from "../store/store.js";
import type { Connection } from "./client.js";
import { withdrawServer } from "./server-note.js";
import { note, noteFailure } from "./terminal.js";

export function currentUser(): string | null {
  try {
    return userInfo().username;
  } catch {
    // A container may run under an id that has no name.
    return null;
  }
}

/** Without a server's limits on a query's size and cost, which are there to protect other callers. */
async function localApollo() {
  const [{ executeWhole, startApollo }, { schema }] = await Promise.all([
    import("../server/graphql/apollo.js"),
    import("../api/schema.js"),
  ]);
  // A refusal's words are in the response already.
  const apollo = await startApollo<Context>(
    { schema },
    (fault) => void (fault instanceof Refusal || noteFailure(fault)),
  );
  return (request: Parameters<typeof executeWhole>[1], context: Context) => executeWhole(apollo, request, context);
}

/** The store, opened by this process. */
export class LocalConnection implements Connection {
  private readonly caller = { author: currentUser() };
  private apollo?: ReturnType<typeof localApollo>;
  readonly jobs: Jobs;
  readonly tokens: AccessTokens;

  constructor(readonly analysis: Analysis) {
    this.jobs = new Jobs(analysis, (fault) => note(String(fault)));
    this.tokens = AccessTokens.of(analysis.store.db);
  }

  static async open(location: StoreLocation, options?: StoreOptions): Promise<LocalConnection> {
    const store = await Store.open(location, options);
    // The folder is ours now, so any note in it is a dead server's.
    if ("folder" in location) await withdrawServer(location.folder);
    return new LocalConnection(new Analysis(store));
  }

  async execute(query: string, variables?: object, operationName?: string): Promise<FormattedExecutionResult> {
    const execute = await (this.apollo ??= localApollo());
    const context = new Context(this.analysis, await this.analysis.store.revisions(), this.caller, this.jobs);
    return execute({ query, variables, operationName }, context);
  }

  importFiles(files: readonly InputFile[], options: ImportOptions, onProgress?: OnProgress) {
    return importFiles(this.analysis.store, files, options, { ...this.caller, onProgress });
  }

  async download(name: string, parameters: URLSearchParams): Promise<ExportBody> {
    const { prepareExport } = await import("../analysis/export/exports.js");
    return (await prepareExport(this.analysis, name, parameters)).open();
  }

  runJobs(): Promise<void> {
    return this.jobs.serve();
  }

  async close(): Promise<void> {
    await this.jobs.close();
    await this.analysis.close();
  }
}
