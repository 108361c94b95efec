// The peers of an import and of an estimate: the database's own work on the same rows, with nothing of ours on top.
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import pg from "pg";
import { from as copyFrom, to as copyTo } from "pg-copy-streams";
import { columnList, type Database } from "../src/store/database.js";
import { EmbeddedDatabase } from "../src/store/embedded/embedded-database.js";
import { ENTITIES } from "../src/store/fact-tables.js";
import { Store, type StoreLocation } from "../src/store/store.js";
import { seconds } from "./measure.js";

export async function withDatabase<T>(location: StoreLocation, work: (db: Database) => Promise<T>) {
  const store = await Store.open(location);
  return work(store.db).finally(() => store.close());
}

/** Seconds for `SELECT *` of a table through `pg`. Also forgets every stored estimate. */
export async function rawRead(location: StoreLocation, table: string) {
  const embedded = "folder" in location ? await EmbeddedDatabase.open(location.folder) : undefined;
  const client = new pg.Client(embedded?.pool ?? { connectionString: (location as { url: string }).url });
  await client.connect();
  await client.query("DELETE FROM computed_metric");
  const taken = await seconds(() => client.query(`SELECT * FROM ${table}`));
  await client.end();
  await embedded?.close();
  return taken;
}

type Load = (db: Database) => Promise<unknown>;

const ARRAY_ROWS = 20_000;
const COPY_BYTES = 1 << 16;

/** Each table's rows, ready for `COPY`, or as arrays on the embedded database. */
export function readyMadeRows(location: StoreLocation): Promise<Load[]> {
  return withDatabase(location, (pool) =>
    pool.transaction(async (db) => {
      const loads: Load[] = [];
      for (const { name, columns } of ENTITIES.map((entity) => db.table(entity))) {
        if (!db.embedded) {
          const bytes = await buffer((await db.runner!.connect()).query(copyTo(`COPY ${name} TO STDOUT`)));
          const chunks = Array.from({ length: Math.ceil(bytes.length / COPY_BYTES) }, (_, i) =>
            bytes.subarray(i * COPY_BYTES, (i + 1) * COPY_BYTES),
          );
          loads.push(async (to) =>
            pipeline(Readable.from(chunks), (await to.runner!.connect()).query(copyFrom(`COPY ${name} FROM STDIN`))),
          );
          continue;
        }
        const types = columns.map(({ type }) => (type.endsWith("[]") ? "text" : type));
        const arrays = columns.map((column, i) => `array_agg(${column.name}::${types[i]})::text AS c${i}`);
        const chunks = await db.query<object>(
          `SELECT ${arrays} FROM (SELECT *, row_number() OVER () / ${ARRAY_ROWS} AS chunk FROM ${name}) AS numbered GROUP BY chunk ORDER BY chunk`,
        );
        const insert = `INSERT INTO ${name} (${columnList(columns)}) SELECT ${columns.map((column) => `${column.name}::${column.type}`)}
          FROM unnest(${types.map((type, i) => `$${i + 1}::${type}[]`)}) AS given (${columnList(columns)})`;
        loads.push(
          ...chunks.map(
            (chunk): Load =>
              (to) =>
                to.execute(insert, Object.values(chunk)),
          ),
        );
      }
      return loads;
    }),
  );
}

/** Seconds to load them into an empty store, in one transaction. */
export function rawLoad(location: StoreLocation, loads: Load[]) {
  return withDatabase(location, (pool) =>
    seconds(() =>
      pool.transaction(async (db) => {
        for (const load of loads) await load(db);
      }),
    ),
  );
}
