import { DataSource, type QueryRunner } from "typeorm";
import { explained } from "./failures.js";

/** PostgreSQL refuses a NUL in text. None is stored, so a name that holds one should just match nothing. */
function withoutNul(value: unknown): unknown {
  return typeof value === "string" ? value.replaceAll("\0", "\uffff") : value;
}

/** Repositories, query builders and raw SQL all run through its query runners, so a lost database is explained once. */
export class StoreDataSource extends DataSource {
  override createQueryRunner(): QueryRunner {
    const runner = super.createQueryRunner();
    const query = runner.query.bind(runner);
    runner.query = (sql: string, parameters?: unknown[], structured?: true) =>
      query(sql, parameters?.map(withoutNul), structured as true).catch((error: unknown) => {
        throw explained(error);
      });
    return runner;
  }
}
