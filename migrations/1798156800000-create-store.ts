import type { MigrationInterface, QueryRunner } from "typeorm";

const FACT = `id serial PRIMARY KEY, valid_from integer NOT NULL REFERENCES revision, valid_to integer REFERENCES revision`;
const FILED_FACT = `${FACT}, source_id integer NOT NULL REFERENCES source_file`;
const LIST_FACT = `${FILED_FACT}, digest text NOT NULL`;
const INSURER = `insurer_id text NOT NULL REFERENCES insurer`;
const CURRENT = `WHERE valid_to IS NULL`;

const item = (owner: string, table: string) => `
  ${owner} integer REFERENCES ${table}, ordinal integer, PRIMARY KEY (${owner}, ordinal),
  source_id integer NOT NULL, source_row integer`;

const TABLES = `
CREATE TABLE revision (
  number integer PRIMARY KEY, token uuid NOT NULL, created_at timestamptz NOT NULL, author text, summary text NOT NULL,
  reverts integer REFERENCES revision, touched text[] NOT NULL, simulated boolean NOT NULL);
CREATE TABLE source_file (
  id serial PRIMARY KEY, revision integer NOT NULL REFERENCES revision, name text NOT NULL, sha256 text NOT NULL,
  layout text NOT NULL, counts jsonb NOT NULL, warnings text[] NOT NULL);

CREATE TABLE insurer (id text PRIMARY KEY);
CREATE TABLE insurer_listing (${FACT}, ${INSURER}, currency text NOT NULL);
CREATE UNIQUE INDEX ON insurer_listing (insurer_id) ${CURRENT};
CREATE TABLE insurer_name (${FACT}, ${INSURER}, year integer NOT NULL, name text NOT NULL);
CREATE UNIQUE INDEX ON insurer_name (insurer_id, year) ${CURRENT};
CREATE TABLE insurer_group (${LIST_FACT}, name text NOT NULL);
CREATE UNIQUE INDEX ON insurer_group (name) ${CURRENT};
CREATE TABLE group_member (${item("group_id", "insurer_group")}, ${INSURER}, first_year integer, last_year integer);

CREATE TABLE valuation_standard (id serial PRIMARY KEY, text text NOT NULL);
CREATE UNIQUE INDEX valuation_standard_text_idx ON valuation_standard (md5(text));
CREATE TABLE filing (
  ${LIST_FACT}, ${INSURER}, year integer NOT NULL, line_count integer NOT NULL,
  gross_reserve numeric NOT NULL, net_reserve numeric,
  section_reserves numeric[] NOT NULL, net_ratios double precision[] NOT NULL, warnings text[] NOT NULL);
CREATE UNIQUE INDEX ON filing (insurer_id, year) ${CURRENT};
CREATE TABLE reserve_position (
  ${item("filing_id", "filing")}, source_page integer, line integer NOT NULL,
  standard_id integer NOT NULL REFERENCES valuation_standard, reserve numeric NOT NULL);
CREATE TABLE filed_total (${item("filing_id", "filing")}, source_page integer, line integer NOT NULL, reserve numeric);
CREATE TABLE reading_correction (
  ${FILED_FACT}, ${INSURER}, standard_id integer NOT NULL REFERENCES valuation_standard, parts jsonb NOT NULL);
CREATE UNIQUE INDEX ON reading_correction (insurer_id, standard_id) ${CURRENT};

CREATE TABLE yield_curve (
  ${FILED_FACT}, name text NOT NULL, date date NOT NULL, insurer_id text REFERENCES insurer,
  bootstrapped boolean NOT NULL, tenors double precision[] NOT NULL, zero_rates double precision[] NOT NULL);
CREATE UNIQUE INDEX yield_curve_key_idx ON yield_curve (name, date, coalesce(insurer_id, '')) ${CURRENT};
CREATE TABLE market_series (${LIST_FACT}, name text NOT NULL, unit text NOT NULL);
CREATE UNIQUE INDEX ON market_series (name) ${CURRENT};
CREATE TABLE series_value (${item("series_id", "market_series")}, date date NOT NULL, value double precision NOT NULL);

CREATE TABLE reported_figure (
  ${FILED_FACT}, name text NOT NULL, ${INSURER}, year integer NOT NULL, value numeric, text text,
  source_row integer, source_page integer);
CREATE UNIQUE INDEX ON reported_figure (name, insurer_id, year) ${CURRENT};
CREATE INDEX ON reported_figure (name);
CREATE TABLE aggregation_rule (${FACT}, name text NOT NULL, weighted_by text);
CREATE UNIQUE INDEX ON aggregation_rule (name) ${CURRENT};

CREATE TABLE quote_sheet (${LIST_FACT}, ${INSURER}, date date NOT NULL);
CREATE UNIQUE INDEX ON quote_sheet (insurer_id, date) ${CURRENT};
CREATE TABLE annuity_quote (
  ${item("sheet_id", "quote_sheet")}, product text NOT NULL, sex text, age double precision,
  certain_years double precision NOT NULL, deferral_years double precision NOT NULL, increase double precision NOT NULL,
  second_sex text, second_age double precision, survivor_share double precision,
  premium numeric NOT NULL, monthly_income numeric NOT NULL);
CREATE TABLE mortality_table (
  ${FILED_FACT}, name text NOT NULL, description text NOT NULL, kind text NOT NULL,
  first_age integer NOT NULL, rates double precision[] NOT NULL, base_year integer);
CREATE UNIQUE INDEX ON mortality_table (name) ${CURRENT};

CREATE TABLE holding_list (${LIST_FACT}, ${INSURER}, year integer NOT NULL, holding_count integer NOT NULL);
CREATE UNIQUE INDEX ON holding_list (insurer_id, year) ${CURRENT};
CREATE TABLE holding (
  ${item("list_id", "holding_list")}, cusip text, description text, par numeric, coupon double precision, maturity date,
  book_value numeric, fair_value numeric, duration double precision);

CREATE TABLE computed_metric (
  key text PRIMARY KEY, method text NOT NULL, method_version text NOT NULL, bytes integer NOT NULL,
  used_at timestamptz NOT NULL, result bytea NOT NULL);
-- Results are mostly doubles, which do not compress.
ALTER TABLE computed_metric ALTER result SET STORAGE EXTERNAL;
`;

export class CreateStore implements MigrationInterface {
  readonly name = "CreateStore1798156800000";

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(TABLES);
  }

  down(): Promise<void> {
    throw new Error("The first migration cannot be undone: drop the database instead.");
  }
}
