import type { Database } from "./database.js";
import type { ComputedMetric } from "./entities/computed-metric.js";

/** Callers can vary assumptions without end, so the least recently used results make room. */
export interface StoredResultLimits {
  readonly bytes: number;
  readonly rows: number;
}

export async function readComputed(db: Database, key: string): Promise<Buffer | undefined> {
  const [row] = await db.query<Pick<ComputedMetric, "result">>("SELECT result FROM computed_metric WHERE key = $1", [
    key,
  ]);
  return row?.result;
}

export async function touchComputed(db: Database, key: string): Promise<void> {
  await db.execute("UPDATE computed_metric SET used_at = clock_timestamp() WHERE key = $1", [key]);
}

export async function writeComputed(
  db: Database,
  { key, method, methodVersion, result }: Omit<ComputedMetric, "bytes" | "usedAt">,
  limits: StoredResultLimits,
): Promise<void> {
  await db.execute(
    `INSERT INTO computed_metric (key, method, method_version, bytes, used_at, result)
     VALUES ($1, $2, $3, $4, clock_timestamp(), $5) ON CONFLICT (key) DO UPDATE SET result = $5, bytes = $4`,
    [key, method, methodVersion, result.length, result],
  );
  const dropped = await db.execute(
    `DELETE FROM computed_metric WHERE key IN (
       SELECT key FROM (
         SELECT key, sum(bytes) OVER newest AS bytes, row_number() OVER newest AS place
         FROM computed_metric WINDOW newest AS (ORDER BY used_at DESC, key)) AS ranked
       WHERE bytes > $1 OR place > $2)`,
    [limits.bytes, limits.rows],
  );
  // The embedded database has no background vacuum, so the space would never be used again.
  if (dropped > 0 && db.embedded) await db.execute("VACUUM computed_metric");
}
