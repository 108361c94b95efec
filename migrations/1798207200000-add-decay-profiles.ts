import type { MigrationInterface, QueryRunner } from "typeorm";

const UP = `
CREATE TABLE decay_profile (
  id serial PRIMARY KEY, valid_from integer NOT NULL REFERENCES revision, valid_to integer REFERENCES revision,
  source_id integer NOT NULL REFERENCES source_file, name text NOT NULL, life double precision[] NOT NULL,
  immediate_annuity double precision[] NOT NULL, deferred_annuity double precision[] NOT NULL,
  other_annuity double precision[] NOT NULL);
CREATE UNIQUE INDEX ON decay_profile (name) WHERE valid_to IS NULL`;

export class AddDecayProfiles implements MigrationInterface {
  readonly name = "AddDecayProfiles1798207200000";

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(UP);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query("DROP TABLE decay_profile");
  }
}
