import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import type { PoolConfig } from "pg";
import { workerModule } from "../../runtime/worker-module.js";
import { lockFolder } from "./folder-lock.js";
import { PgliteSocket } from "./pglite-socket.js";
import type { PgliteRequest } from "./pglite-thread.js";

/** PostgreSQL (PGlite) in a thread of this process, reached by the ordinary `pg` driver. */
export class EmbeddedDatabase {
  readonly pool: PoolConfig = {
    stream: () => new PgliteSocket((request) => this.exchange(request)),
    max: 1,
    idleTimeoutMillis: 0,
    user: "postgres",
    database: "postgres",
    ssl: false,
  };

  private readonly waiting: { resolve: (reply: Uint8Array) => void; reject: (error: Error) => void }[] = [];
  private readonly exited: Promise<void>;
  private failure?: Error;

  private constructor(
    private readonly thread: Worker,
    private readonly unlock: () => Promise<void>,
  ) {
    thread.on("message", (reply: Uint8Array) => this.waiting.shift()?.resolve(reply));
    thread.on("error", (error) => (this.failure = error));
    this.exited = new Promise((resolve) =>
      thread.on("exit", () => {
        this.failure ??= new Error("The embedded database has stopped.");
        for (const { reject } of this.waiting.splice(0)) reject(this.failure);
        resolve();
      }),
    );
  }

  /** Throws `FolderInUse` if another process has the folder. */
  static async open(folder: string): Promise<EmbeddedDatabase> {
    const unlock = await lockFolder(folder);
    // By default V8 optimises so much of PostgreSQL's start-up code that opening takes twice the processor time.
    setFlagsFromString("--wasm-tiering-budget=30000000");
    const { url, execArgv } = workerModule("pglite-thread", import.meta.url);
    const database = new EmbeddedDatabase(new Worker(url, { execArgv, workerData: join(folder, "postgres") }), unlock);
    await database.nextReply().catch(async (error: unknown) => {
      await unlock();
      throw error;
    });
    return database;
  }

  async close(): Promise<void> {
    this.thread.postMessage(null satisfies PgliteRequest);
    await this.exited;
    await this.unlock();
  }

  private exchange(request: Uint8Array): Promise<Uint8Array> {
    // A copy of its own: a Buffer may be a view of a larger pool, which posting would copy whole.
    const copy = new Uint8Array(request);
    this.thread.postMessage(copy satisfies PgliteRequest, [copy.buffer]);
    return this.nextReply();
  }

  private nextReply(): Promise<Uint8Array> {
    return new Promise((resolve, reject) =>
      this.failure ? reject(this.failure) : this.waiting.push({ resolve, reject }),
    );
  }
}
