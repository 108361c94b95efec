import type { PoolConfig } from "pg";
import { claimFolder, clusterIn, isSmallStore } from "./data-folder.js";
import { Engine } from "./engine.js";
import type { Unlock } from "./folder-lock.js";
import { PgliteSocket } from "./pglite-socket.js";
import type { EngineOptions } from "./pglite-thread.js";

/** PostgreSQL (PGlite) in a thread of this process, reached by the ordinary `pg` driver. */
export class EmbeddedDatabase {
  readonly pool: PoolConfig = {
    stream: () => this.newSocket(),
    max: 1,
    idleTimeoutMillis: 0,
    user: "postgres",
    database: "postgres",
    ssl: false,
  };

  private engine: Engine;

  /** It starts at once, so that it is ready by the time the rest of the program has loaded. */
  private constructor(
    readonly options: EngineOptions,
    private readonly unlock?: Unlock,
  ) {
    this.engine = new Engine(options);
  }

  /**
   * Throws `FolderInUse` if another process has the folder.
   * @param light The caller will soon close it, and will add little.
   */
  static async open(folder: string, light = false): Promise<EmbeddedDatabase> {
    const unlock = await claimFolder(folder);
    return new EmbeddedDatabase({ cluster: clusterIn(folder), brief: light && isSmallStore(folder) }, unlock);
  }

  /** A throw-away database. */
  static inMemory(): EmbeddedDatabase {
    return new EmbeddedDatabase({ cluster: null, brief: true });
  }

  async close(): Promise<void> {
    await this.engine.stop();
    await this.unlock?.();
  }

  /** A crash ends the connection. The next one starts PostgreSQL again, which recovers from its log. */
  private newSocket(): PgliteSocket {
    // One in memory would come back empty.
    if (this.engine.replaceable && this.options.cluster !== null) this.engine = new Engine(this.options);
    const { engine } = this;
    return new PgliteSocket((request) => engine.exchange(request));
  }
}
