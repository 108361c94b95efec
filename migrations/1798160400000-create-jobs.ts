import type { MigrationInterface, QueryRunner } from "typeorm";

// A job's state and attempts are pg-boss's, under the same id, in a schema that it creates with the first job.
const TABLES = `
CREATE TABLE job (
  id uuid PRIMARY KEY, kind text NOT NULL, author text, revision integer NOT NULL,
  progress jsonb, heard_at timestamptz, written_revision integer, refusal text, result bytea);
CREATE TABLE job_input (
  job_id uuid REFERENCES job ON DELETE CASCADE, ordinal integer, bytes bytea NOT NULL, PRIMARY KEY (job_id, ordinal));
-- Compressing an upload would take longer than importing it.
ALTER TABLE job_input ALTER bytes SET STORAGE EXTERNAL`;

export class CreateJobs implements MigrationInterface {
  readonly name = "CreateJobs1798160400000";

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(TABLES);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query("DROP TABLE job_input, job; DROP SCHEMA IF EXISTS pgboss CASCADE");
  }
}
