import type { MigrationInterface, QueryRunner } from "typeorm";

const ABOUT_AN_INSURER_YEAR = `
  id serial PRIMARY KEY, valid_from integer NOT NULL REFERENCES revision, valid_to integer REFERENCES revision,
  source_id integer NOT NULL REFERENCES source_file, insurer_id text NOT NULL REFERENCES insurer, year integer NOT NULL`;

const UP = `
CREATE TABLE product_line_set (${ABOUT_AN_INSURER_YEAR}, digest text NOT NULL);
CREATE UNIQUE INDEX ON product_line_set (insurer_id, year) WHERE valid_to IS NULL;
CREATE TABLE product_line (
  set_id integer REFERENCES product_line_set, ordinal integer, PRIMARY KEY (set_id, ordinal),
  source_id integer NOT NULL, source_row integer, source_page integer, source_page_of_surrenders integer,
  segment text NOT NULL, product text NOT NULL, opening numeric, premiums numeric, interest numeric,
  deductions numeric, surrenders numeric, closing numeric, cash_surrender_value numeric);

CREATE TABLE prior_year_figure (
  ${ABOUT_AN_INSURER_YEAR}, name text NOT NULL, statement_year integer NOT NULL, value numeric NOT NULL,
  source_page integer);
CREATE UNIQUE INDEX ON prior_year_figure (name, insurer_id, year, statement_year) WHERE valid_to IS NULL;

ALTER TABLE holding ADD floating boolean, ADD asset_class text`;

const DOWN = `
ALTER TABLE holding DROP floating, DROP asset_class;
DROP TABLE prior_year_figure, product_line, product_line_set`;

/** Product lines, the figures that a statement prints for earlier years, and whether a bond floats. */
export class AddProductLines implements MigrationInterface {
  readonly name = "AddProductLines1798200000000";

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(UP);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(DOWN);
  }
}
