import "reflect-metadata";
import pg from "pg";
import { AbstractLogger, DataSource } from "typeorm";
import { MIGRATIONS } from "../../migrations/index.js";
import { ENTITIES } from "./fact-tables.js";
import { PostgresNaming } from "./naming.js";

const { NUMERIC, INT8, DATE } = pg.types.builtins;

// By default amounts arrive as text, so that + would join them, and a date as local midnight, the day before in UTC.
const types = new pg.TypeOverrides();
types.setTypeParser(NUMERIC, Number);
types.setTypeParser(INT8, Number);
types.setTypeParser(DATE, String);

/** Keeps SQL out of every log, and tells `onStatement` of each. */
class QuietLogger extends AbstractLogger {
  constructor(private readonly onStatement?: (sql: string) => void) {
    super(false);
  }

  override logQuery(sql: string): void {
    this.onStatement?.(sql);
  }

  protected writeLog(): void {}
}

export function connect(pool: pg.PoolConfig, onStatement?: (sql: string) => void): Promise<DataSource> {
  return new DataSource({
    type: "postgres",
    driver: pg,
    entities: [...ENTITIES],
    migrations: [...MIGRATIONS],
    namingStrategy: new PostgresNaming(),
    installExtensions: false,
    logger: new QuietLogger(onStatement),
    applicationName: "lifepanel",
    // Compiling a query costs more than it saves on any of ours.
    extra: { types, options: "-c DateStyle=ISO -c jit=off", ...pool },
  }).initialize();
}
