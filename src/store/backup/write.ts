import { createHash } from "node:crypto";
import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { PACKAGE } from "../../runtime/package-files.js";
import { columnList, type Database, type TableInfo } from "../database.js";
import { ComputedMetric } from "../entities/computed-metric.js";
import { Revision } from "../entities/revision.js";
import { ENTITIES } from "../fact-tables.js";
import { appliedMigrations } from "../migrate.js";
import { type BackupHeader, END, FORMAT, FORMAT_VERSION, TABLE } from "./format.js";

const FETCH_ROWS = 2_000;
/** Of a table that holds the parts of files. */
const FETCH_PARTS = 8;

const KEPT = ENTITIES.filter((entity) => entity !== ComputedMetric);

async function header(db: Database): Promise<BackupHeader> {
  const { version } = PACKAGE;
  const revisions = await db.repository(Revision).count();
  return { format: FORMAT, formatVersion: FORMAT_VERSION, version, migrations: await appliedMigrations(db), revisions };
}

// Raw, for the cursor. PostgreSQL writes the JSON, and reads it on restore, so no amount passes through a double.
async function* streamRows(db: Database, { name, columns }: TableInfo): AsyncGenerator<string> {
  const key = columnList(columns.filter(({ primary }) => primary));
  const batch = columns.some(({ type }) => type === "bytea") ? FETCH_PARTS : FETCH_ROWS;
  await db.execute(
    `DECLARE backup NO SCROLL CURSOR FOR SELECT row_to_json(stored)::text AS json FROM ${name} stored ORDER BY ${key}`,
  );
  for (;;) {
    const rows = await db.query<{ json: string }>(`FETCH ${batch} FROM backup`);
    if (rows.length === 0) break;
    yield rows.map(({ json }) => `${json}\n`).join("");
  }
  await db.execute("CLOSE backup");
}

async function* content(db: Database): AsyncGenerator<string> {
  yield `${JSON.stringify(await header(db))}\n`;
  for (const table of KEPT.map((entity) => db.table(entity))) {
    yield `${TABLE}${table.name}\n`;
    yield* streamRows(db, table);
  }
}

async function* withChecksum(texts: AsyncIterable<string>): AsyncGenerator<string> {
  const hash = createHash("sha256");
  for await (const text of texts) {
    hash.update(text);
    yield text;
  }
  yield `${END}${hash.digest("hex")}\n`;
}

/** Streams every revision, as of one moment, and ends `destination`. */
export function writeBackup(pool: Database, destination: Writable): Promise<void> {
  return pool.transaction(async (db) => {
    await db.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
    // Again here, because a connection pooler may hand each transaction to a different session.
    await db.execute("SET LOCAL extra_float_digits = 1");
    await pipeline(withChecksum(content(db)), createGzip(), destination);
  });
}
