import "reflect-metadata";
import pg from "pg";
import { AbstractLogger, type DataSource } from "typeorm";
import { MIGRATIONS } from "../../migrations/index.js";
import { Refusal } from "../runtime/refusal.js";
import { hasCode } from "../runtime/system-error.js";
import { StoreDataSource } from "./data-source.js";
import { Database } from "./database.js";
import { EmbeddedDatabase } from "./embedded/embedded-database.js";
import { AccessToken } from "./entities/access-token.js";
import { JobInput, JobRecord } from "./entities/job.js";
import { ENTITIES } from "./fact-tables.js";
import { connectionCause, explained } from "./failures.js";
import { PostgresNaming } from "./naming.js";

/** A PostgreSQL server, the folder of an embedded one, or one that has been started already. */
export type StoreLocation =
  { readonly url: string } | { readonly folder: string } | { readonly embedded: EmbeddedDatabase };

export interface OpenDatabase {
  readonly db: Database;
  readonly close: () => Promise<void>;
}

type OnStatement = (sql: string) => void;

// Not start-up options: PgBouncer refuses those, and the user's own would replace them.
// Dates and doubles must arrive exactly, and compiling a query costs more than it saves on any of ours.
const SESSION = "SET DateStyle = ISO; SET extra_float_digits = 1; SET jit = off";

/** `pg` would read anything else, such as a password cut short by a slash, as some other host and database. */
const ADDRESS = /^postgres(ql)?:\/\/[^/?#]*(\/[^@?#]*)?(\?[^#]*)?$/;
const MALFORMED =
  "DATABASE_URL must look like postgres://user:password@host:5432/database, with any / ? # or % in the password percent-encoded.";

const { NUMERIC, INT8, DATE } = pg.types.builtins;

// By default amounts arrive as text, so that + would join them, and a date as local midnight, the day before in UTC.
const types = new pg.TypeOverrides();
types.setTypeParser(NUMERIC, Number);
types.setTypeParser(INT8, Number);
types.setTypeParser(DATE, String);

/** Keeps SQL out of every log, and tells `onStatement` of each. */
class QuietLogger extends AbstractLogger {
  constructor(private readonly onStatement?: OnStatement) {
    super(false);
  }

  override logQuery(sql: string): void {
    this.onStatement?.(sql);
  }

  protected writeLog(): void {}
}

function dataSource(pool: pg.PoolConfig, onStatement?: OnStatement): Promise<DataSource> {
  return new StoreDataSource({
    type: "postgres",
    driver: pg,
    entities: [...ENTITIES, AccessToken, JobRecord, JobInput],
    migrations: [...MIGRATIONS],
    namingStrategy: new PostgresNaming(),
    installExtensions: false,
    logger: new QuietLogger(onStatement),
    applicationName: "lifepanel",
    extra: { types, onConnect: (client: pg.ClientBase) => client.query(SESSION), ...pool },
  }).initialize();
}

async function connectToEmbedded(embedded: EmbeddedDatabase, onStatement?: OnStatement): Promise<OpenDatabase> {
  try {
    const source = await dataSource(embedded.pool, onStatement);
    return { db: new Database(source, true), close: () => source.destroy().finally(() => embedded.close()) };
  } catch (error) {
    await embedded.close();
    throw explained(error);
  }
}

async function connectToServer(url: string, onStatement?: OnStatement): Promise<OpenDatabase> {
  if (!ADDRESS.test(url)) throw new Refusal(MALFORMED);
  const pool = {
    connectionString: url,
    connectionTimeoutMillis: 30_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  };
  try {
    const source = await dataSource(pool, onStatement);
    return { db: new Database(source, false), close: () => source.destroy() };
  } catch (error) {
    if (hasCode(error, "ERR_INVALID_URL") || error instanceof URIError) throw new Refusal(MALFORMED);
    throw new Refusal(`Cannot connect to the database at DATABASE_URL: ${connectionCause(error)}.`);
  }
}

/** The database as it is, with no migration run. */
export async function connect(location: StoreLocation, onStatement?: OnStatement): Promise<OpenDatabase> {
  if ("url" in location) return connectToServer(location.url, onStatement);
  const embedded = "folder" in location ? await EmbeddedDatabase.open(location.folder) : location.embedded;
  return connectToEmbedded(embedded, onStatement);
}
