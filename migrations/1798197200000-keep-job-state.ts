import type { MigrationInterface, QueryRunner } from "typeorm";

const ADD_COLUMNS = `
ALTER TABLE job RENAME refusal TO error;
ALTER TABLE job ADD lane text, ADD state text, ADD attempts integer,
  ADD created_at timestamptz DEFAULT now(), ADD started_at timestamptz, ADD finished_at timestamptz`;

// Release 0.1 kept these in pg-boss's table alone. Unfinished jobs are sent to it afresh by the next worker.
const MOVE_STATE = `
WITH moved AS (DELETE FROM pgboss.job WHERE id IN (SELECT id FROM job) RETURNING *)
UPDATE job SET lane = name, created_at = created_on, started_at = started_on, heard_at = greatest(started_on, heard_at),
  attempts = CASE WHEN started_on IS NULL THEN 0 ELSE retry_count + 1 END,
  finished_at = CASE WHEN moved.state >= 'completed' THEN completed_on END,
  progress = CASE WHEN moved.state = 'active' THEN progress END,
  error = CASE WHEN moved.state = 'failed' THEN 'The job was tried 3 times, and each time its worker failed or was lost. The workers'' logs have the cause.' ELSE error END,
  state = CASE WHEN moved.state < 'active' THEN 'QUEUED' WHEN moved.state = 'active' THEN 'RUNNING'
    WHEN moved.state = 'cancelled' THEN 'CANCELLED' WHEN moved.state = 'failed' OR error IS NOT NULL THEN 'FAILED'
    ELSE 'SUCCEEDED' END
FROM moved WHERE moved.id = job.id`;

// A row that pg-boss did not know was never listed or run.
const REQUIRE_STATE = `
DELETE FROM job WHERE state IS NULL;
ALTER TABLE job ALTER lane SET NOT NULL, ALTER state SET NOT NULL, ALTER attempts SET NOT NULL, ALTER created_at SET NOT NULL`;

async function hasPgBoss(runner: QueryRunner): Promise<boolean> {
  return ((await runner.query("SELECT WHERE to_regclass('pgboss.job') IS NOT NULL")) as unknown[]).length > 0;
}

export class KeepJobState implements MigrationInterface {
  readonly name = "KeepJobState1798197200000";

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(ADD_COLUMNS);
    if (await hasPgBoss(runner)) await runner.query(MOVE_STATE);
    await runner.query(REQUIRE_STATE);
  }

  async down(runner: QueryRunner): Promise<void> {
    if (await hasPgBoss(runner)) await runner.query("DELETE FROM pgboss.job WHERE id IN (SELECT id FROM job)");
    await runner.query(`DELETE FROM job; ALTER TABLE job RENAME error TO refusal;
      ALTER TABLE job DROP lane, DROP state, DROP attempts, DROP created_at, DROP started_at, DROP finished_at`);
  }
}
