import type { MigrationInterface, QueryRunner } from "typeorm";

const TABLE = `
CREATE TABLE access_token (
  id text PRIMARY KEY, name text NOT NULL, access text NOT NULL, hash text NOT NULL,
  created_at timestamptz NOT NULL, revoked_at timestamptz);
CREATE UNIQUE INDEX access_token_name_idx ON access_token (name) WHERE revoked_at IS NULL`;

export class CreateAccessTokens implements MigrationInterface {
  readonly name = "CreateAccessTokens1798164000000";

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(TABLE);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query("DROP TABLE access_token");
  }
}
