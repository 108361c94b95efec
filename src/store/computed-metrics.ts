import type { Database } from "./database.js";
import { ComputedMetric } from "./entities/computed-metric.js";

const NOW = () => "clock_timestamp()";

/** Callers can vary assumptions without end, so the least recently used results make room. */
export interface StoredResultLimits {
  readonly bytes: number;
  readonly rows: number;
}

export async function readComputed(db: Database, key: string): Promise<Buffer | undefined> {
  return (await db.repository(ComputedMetric).findOneBy({ key }))?.result;
}

export async function touchComputed(db: Database, key: string): Promise<void> {
  await db.repository(ComputedMetric).update(key, { usedAt: NOW });
}

export async function writeComputed(
  db: Database,
  metric: Omit<ComputedMetric, "bytes" | "usedAt">,
  limits: StoredResultLimits,
): Promise<void> {
  await db.repository(ComputedMetric).upsert({ ...metric, bytes: metric.result.length, usedAt: NOW }, ["key"]);
  // Raw, for the running total.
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
