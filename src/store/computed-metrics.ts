import { Raw } from "typeorm";
import type { Database } from "./database.js";
import { ComputedMetric } from "./entities/computed-metric.js";

const NOW = () => "clock_timestamp()";

/** A full table is cut back to this share of its limits, so that one vacuum serves many writes. */
const KEPT_SHARE = 7 / 8;

/** Callers can vary assumptions without end, so the least recently used results make room. */
export interface StoredResultLimits {
  readonly bytes: number;
  readonly rows: number;
}

export async function readComputed(db: Database, key: string): Promise<Buffer | undefined> {
  return (await db.repository(ComputedMetric).findOneBy({ key }))?.result;
}

/** A use within the hour is not noted again, so that commands which follow one another have nothing to flush to disk. */
export async function touchComputed(db: Database, key: string): Promise<void> {
  const notLately = Raw((usedAt) => `${usedAt} < clock_timestamp() - interval '1 hour'`);
  await db.repository(ComputedMetric).update({ key, usedAt: notLately }, { usedAt: NOW });
}

export async function writeComputed(
  db: Database,
  metric: Omit<ComputedMetric, "bytes" | "usedAt">,
  limits: StoredResultLimits,
): Promise<void> {
  await db.repository(ComputedMetric).upsert({ ...metric, bytes: metric.result.length, usedAt: NOW }, ["key"]);
  // Raw, for the running total.
  const dropped = await db.execute(
    `WITH ranked AS (
       SELECT key, sum(bytes) OVER newest AS bytes, row_number() OVER newest AS place
       FROM computed_metric WINDOW newest AS (ORDER BY used_at DESC, key))
     DELETE FROM computed_metric
     WHERE EXISTS (SELECT FROM ranked WHERE bytes > $1 OR place > $2)
       AND key IN (SELECT key FROM ranked WHERE bytes > $3 OR place > $4)`,
    [limits.bytes, limits.rows, Math.ceil(KEPT_SHARE * limits.bytes), Math.ceil(KEPT_SHARE * limits.rows)],
  );
  // Autovacuum comes once a minute at best, and until then each new result would take new space.
  if (dropped > 0) await db.execute("VACUUM (SKIP_LOCKED) computed_metric");
}
