import { pipeline } from "node:stream/promises";
import { setImmediate } from "node:timers/promises";
import type { PoolClient } from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { chunked } from "../math/chunked.js";
import { type ColumnInfo, columnList, type Database, type TableInfo } from "./database.js";

/** Small enough that writing one chunk never holds up a request for more than a millisecond or two. */
const COPY_ROWS = 1_000;
const ARRAY_ROWS = 4_000;

/** Past this, the planner is told: the embedded database never gathers statistics by itself. */
const ANALYZE_ROWS = 1_000;

type Row = Readonly<Record<string, unknown>>;

function arrayLiteral(items: readonly unknown[]): string {
  const item = (value: unknown) =>
    typeof value === "string" ? `"${value.replace(/["\\]/g, "\\$&")}"` : String(value ?? "NULL");
  return `{${items.map(item).join(",")}}`;
}

/** A number stays one; anything else but null becomes PostgreSQL's text form of the column's type. */
function cell(value: unknown, { type }: ColumnInfo): string | number | null {
  if (typeof value === "number") return value;
  if (value === null || value === undefined) return null;
  if (type === "jsonb") return JSON.stringify(value);
  return Array.isArray(value) ? arrayLiteral(value) : String(value);
}

const COPY_ESCAPES: Record<string, string> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

function copyText(rows: readonly Row[], columns: readonly ColumnInfo[]): string {
  const copyCell = (value: string | number | null) =>
    typeof value === "string" ? value.replace(/[\\\t\n\r]/g, (c) => COPY_ESCAPES[c]) : (value ?? "\\N");
  const copyLine = (row: Row) => columns.map((column) => copyCell(cell(row[column.property], column))).join("\t");
  return `${rows.map(copyLine).join("\n")}\n`;
}

async function copy(db: Database, { name, columns }: TableInfo, rows: Iterable<Row>, onRows: (n: number) => void) {
  const client = (await db.runner?.connect()) as PoolClient;
  async function* texts() {
    for (const chunk of chunked(rows, COPY_ROWS)) {
      yield copyText(chunk, columns);
      onRows(chunk.length);
      await setImmediate();
    }
  }
  await pipeline(texts, client.query(copyFrom(`COPY ${name} (${columnList(columns)}) FROM STDIN`)));
}

// COPY FROM STDIN crashes the embedded database.
async function unnest(db: Database, { name, columns }: TableInfo, rows: Iterable<Row>, onRows: (n: number) => void) {
  // unnest would flatten an array of arrays, so those travel as text.
  const arrays = columns.map(({ type }, i) => `$${i + 1}::${type.endsWith("[]") ? "text" : type}[]`);
  const values = columns.map((column) => `${column.name}::${column.type}`);
  const sql = `INSERT INTO ${name} (${columnList(columns)})
    SELECT ${values.join(", ")} FROM unnest(${arrays.join(", ")}) AS given (${columnList(columns)})`;
  let writing: Promise<unknown> = Promise.resolve();
  try {
    for (const chunk of chunked(rows, ARRAY_ROWS)) {
      // The next chunk is made ready while the database writes the last.
      const literals = columns.map((column) => arrayLiteral(chunk.map((row) => cell(row[column.property], column))));
      await writing;
      onRows(chunk.length);
      writing = db.execute(sql, literals);
      await Promise.race([writing, setImmediate()]);
    }
  } finally {
    await writing;
  }
}

/** Inserts any number of rows, keyed by property name, inside a transaction. Raw, because TypeORM has no COPY. */
export async function bulkInsert(
  db: Database,
  table: TableInfo,
  rows: Iterable<object>,
  onRows?: (written: number) => void,
): Promise<void> {
  let written = 0;
  await (db.embedded ? unnest : copy)(db, table, rows as Iterable<Row>, (count) => {
    written += count;
    onRows?.(written);
  });
  await analyzeAfter(db, table.name, written);
}

/** Inside a transaction. A small sample serves: the planner needs little more than the table's size. */
export async function analyzeAfter(db: Database, table: string, written: number): Promise<void> {
  if (written < ANALYZE_ROWS) return;
  await db.execute("SET LOCAL default_statistics_target = 10");
  await db.execute(`ANALYZE ${table}`);
}

/** Holds rows in a temporary table for the length of `work`, for a comparison that SQL does best. */
export async function withStaged<T>(
  db: Database,
  columns: readonly ColumnInfo[],
  rows: Iterable<object>,
  work: () => Promise<T>,
): Promise<T> {
  await db.execute(`CREATE TEMPORARY TABLE staged (${columns.map(({ name, type }) => `${name} ${type}`).join(", ")})`);
  await bulkInsert(db, { name: "staged", columns }, rows);
  const result = await work();
  await db.execute("DROP TABLE staged");
  return result;
}
