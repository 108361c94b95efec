import type { MigrationInterface, QueryRunner } from "typeorm";

// A PDF is compressed already, so PostgreSQL is told not to try.
const UP = `
CREATE TABLE kept_pdf (sha256 text PRIMARY KEY, size integer NOT NULL);
CREATE TABLE kept_pdf_part (
  sha256 text REFERENCES kept_pdf, ordinal integer, PRIMARY KEY (sha256, ordinal), bytes bytea NOT NULL);
ALTER TABLE kept_pdf_part ALTER bytes SET STORAGE EXTERNAL`;

/** The statements themselves, so that a source can be opened at its page. */
export class KeepPdfs implements MigrationInterface {
  readonly name = "KeepPdfs1798203600000";

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(UP);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query("DROP TABLE kept_pdf_part, kept_pdf");
  }
}
