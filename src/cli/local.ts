import type { FormattedExecutionResult } from "graphql";
import { Analysis } from "../analysis/analysis.js";
import { classesTask } from "../analysis/exposure/tasks.js";
import { ledgersTask } from "../analysis/liabilities/tasks.js";
import { Context } from "../api/context.js";
import type { ExportBody } from "../formats/export/export-table.js";
import type { InputFile } from "../formats/records.js";
import { coverageTask } from "../imports/filings/coverage-task.js";
import { importFiles } from "../imports/import-files.js";
import type { ImportOptions } from "../imports/import-options.js";
import { Jobs } from "../jobs/jobs.js";
import { Refusal } from "../runtime/refusal.js";
import type { OnProgress } from "../runtime/task.js";
import { threads } from "../runtime/threads.js";
import { AccessTokens } from "../store/access-tokens.js";
import { Store, type StoreLocation, type StoreOptions } from "../store/store.js";
import type { Connection, OwnLocation } from "./client.js";
import { currentUser } from "./current-user.js";
import { withdrawServer } from "./server-note.js";
import { note, noteFailure } from "./terminal.js";

/** Without a server's limits on a query's size and cost, which are there to protect other callers. */
export async function localApollo() {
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
  readonly jobs: Jobs;
  readonly tokens: AccessTokens;

  constructor(
    readonly analysis: Analysis,
    private apollo?: ReturnType<typeof localApollo>,
  ) {
    this.jobs = new Jobs(analysis, (fault) => note(String(fault)));
    this.tokens = AccessTokens.of(analysis.store.db);
  }

  static async open(location: StoreLocation, options?: StoreOptions): Promise<LocalConnection> {
    const store = await Store.open(location, options);
    // The folder is ours now, so any note in it is a dead server's.
    if ("folder" in location) await withdrawServer(location.folder);
    return new LocalConnection(new Analysis(store));
  }

  /** For one command. The API is set up while the database gets ready. */
  static async beside(location: OwnLocation): Promise<LocalConnection> {
    // On so little data, starting a thread takes longer than these do.
    if ("embedded" in location && location.embedded.options.brief)
      for (const task of [ledgersTask, classesTask, coverageTask]) threads.inline(task);
    const apollo = localApollo();
    return new LocalConnection(new Analysis(await Store.open(location)), apollo);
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
