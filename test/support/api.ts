import { afterAll, beforeAll, describe, expect } from "vitest";
import { Analysis } from "../../src/analysis/analysis.js";
import type { InputFile } from "../../src/formats/records.js";
import { importFiles } from "../../src/imports/import-files.js";
import type { ImportOptions } from "../../src/imports/import-options.js";
import { type RunningServer, type ServerOptions, startServer } from "../../src/server/server.js";
import { Store } from "../../src/store/store.js";
import { perWorker } from "./per-worker.js";
import { ReusedStore } from "./reused-store.js";
import { type DatabaseKind, DATABASES, type Scratch, scratchStore } from "./stores.js";

/** Workers look for jobs on their own clock, which would upset a count of statements. */
const JOB_POLL = /FROM "job"|pgboss/;

/** A real server on a store that starts empty, reached over HTTP. */
export class TestApi {
  analysis!: Analysis;
  scratch!: Scratch;
  /** Every SQL statement so far. */
  statements: string[] = [];
  private server!: RunningServer;
  private reused?: ReusedStore;

  constructor(readonly database: DatabaseKind) {}

  get url() {
    return this.server.url;
  }

  async start() {
    this.scratch ??= await scratchStore(this.database);
    const options = { onStatement: (sql: string) => JOB_POLL.test(sql) || this.statements.push(sql) };
    this.analysis = new Analysis(await (this.reused?.open(options) ?? Store.open(this.scratch.location, options)));
    this.server = await startServer(this.analysis, { host: "127.0.0.1", port: 0, onFault: console.error });
  }

  async startOn(reused: ReusedStore) {
    await reused.reset();
    this.reused = reused;
    this.scratch = reused.scratch!;
    await this.start();
  }

  /** Stops an embedded database too, so that a command can open its folder. */
  async stop() {
    await this.stopServer();
    await this.reused?.stop();
  }

  /** Ends a suite. */
  async finish() {
    await this.stopServer();
    if (!this.reused) await this.scratch.remove();
  }

  private async stopServer() {
    await this.server.stop();
    await this.analysis.close();
  }

  /** Runs `work` against a second server on the same store, with other options. */
  async withServer<T>(options: Partial<ServerOptions>, work: (url: string) => Promise<T>) {
    const server = await startServer(this.analysis, {
      host: "127.0.0.1",
      port: 0,
      onFault: console.error,
      runJobs: false,
      ...options,
    });
    return work(server.url).finally(server.stop);
  }

  async restart() {
    await this.stop();
    await this.start();
  }

  /** The whole response. */
  async post(query: string, variables?: object) {
    const headers = { "content-type": "application/json" };
    const response = await fetch(`${this.url}/graphql`, {
      method: "POST",
      headers,
      body: JSON.stringify({ query, variables }),
    });
    return JSON.parse(await response.text());
  }

  /** The data of a response that must have no error. */
  async query(query: string, variables?: object) {
    const { data, errors } = await this.post(query, variables);
    expect(errors).toBeUndefined();
    return data;
  }

  /** The message of a response that must be refused. */
  async refusal(query: string, variables?: object): Promise<string> {
    const { errors } = await this.post(query, variables);
    expect(errors?.[0].extensions.code).toBeDefined();
    expect(errors[0].extensions.code).not.toBe("INTERNAL_SERVER_ERROR");
    return errors[0].message;
  }

  import(files: InputFile | readonly InputFile[], options?: ImportOptions) {
    return importFiles(this.analysis.store, [files].flat(), options);
  }

  /** How often a cached method has been computed since the last start. */
  computed(method: string) {
    return this.analysis.cache.counts.computed.get(method) ?? 0;
  }
}

const beforeAllWithStore = perWorker(() => new ReusedStore());

/** Runs a suite on each database. Its tests share one store, in order. */
export function describeApi(title: string, suite: (api: TestApi) => void, databases = DATABASES) {
  describe.each(databases)(`${title} (%s)`, (database) => {
    const api = new TestApi(database);
    if (database === "embedded") beforeAllWithStore((store) => api.startOn(store));
    else beforeAll(() => api.start());
    afterAll(() => api.finish());
    suite(api);
  });
}
