import type { PoolConfig } from "pg";
import { claimFolder, clusterIn } from "./data-folder.js";
import { Engine } from "./engine.js";
import type { Unlock } from "./folder-lock.js";
import { PgliteSocket } from "./pglite-socket.js";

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

  private engine?: Engine;

  private constructor(
    private readonly cluster: string | null,
    private readonly unlock?: Unlock,
  ) {}

  /** Throws `FolderInUse` if another process has the folder. */
  static async open(folder: string): Promise<EmbeddedDatabase> {
    return new EmbeddedDatabase(clusterIn(folder), await claimFolder(folder));
  }

  /** A throw-away database. It starts at once, so that it is ready by the time the rest of the program has loaded. */
  static inMemory(): EmbeddedDatabase {
    const database = new EmbeddedDatabase(null);
    database.engine = new Engine(null);
    return database;
  }

  async close(): Promise<void> {
    await this.engine?.stop();
    await this.unlock?.();
  }

  /** A crash ends the connection. The next one starts PostgreSQL again, which recovers from its log. */
  private newSocket(): PgliteSocket {
    // One in memory would come back empty.
    if (!this.engine || (this.engine.replaceable && this.cluster !== null)) this.engine = new Engine(this.cluster);
    const { engine } = this;
    return new PgliteSocket((request) => engine.exchange(request));
  }
}
