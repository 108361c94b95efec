import type { MigrationInterface, QueryRunner } from "typeorm";

const FACTS = ["reading_correction", "yield_curve", "reported_figure", "mortality_table"];
const LISTS = [
  ["insurer_group", "group_member", "group_id"],
  ["filing", "reserve_position", "filing_id"],
  ["filing", "filed_total", "filing_id"],
  ["market_series", "series_value", "series_id"],
  ["quote_sheet", "annuity_quote", "sheet_id"],
  ["holding_list", "holding", "list_id"],
];

const spans = (tables: string) => `SELECT valid_from, valid_to FROM ${tables} WHERE sourced.source_id IN (TABLE files)`;
const SIMULATED_SPANS = [
  ...FACTS.map((table) => spans(`${table} sourced`)),
  ...LISTS.map(([table, owned, owner]) => spans(`${table} JOIN ${owned} sourced ON ${owner} = id`)),
];

const COLUMN = `
ALTER TABLE revision ADD holds_simulated boolean NOT NULL DEFAULT false;
WITH files AS (SELECT id FROM source_file JOIN revision ON number = source_file.revision WHERE simulated),
  spans AS MATERIALIZED (${SIMULATED_SPANS.join(" UNION ")})
UPDATE revision SET holds_simulated = true
WHERE EXISTS (TABLE files)
  AND EXISTS (SELECT FROM spans WHERE valid_from <= number AND (valid_to IS NULL OR valid_to > number));
ALTER TABLE revision ALTER holds_simulated DROP DEFAULT`;

export class TrackSimulatedFacts implements MigrationInterface {
  readonly name = "TrackSimulatedFacts1798190000000";

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(COLUMN);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query("ALTER TABLE revision DROP holds_simulated");
  }
}
