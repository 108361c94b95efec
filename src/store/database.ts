import pg from "pg";
import type { DataSource, EntityTarget, ObjectLiteral, QueryRunner, Repository } from "typeorm";
import type { Entity } from "./fact-tables.js";
import { explained } from "./failures.js";

export interface ColumnInfo {
  readonly property: string;
  readonly name: string;
  /** As written in a cast: `integer`, `double precision[]`. */
  readonly type: string;
  readonly nullable: boolean;
  readonly primary: boolean;
}

export interface TableInfo {
  readonly name: string;
  readonly columns: readonly ColumnInfo[];
}

/** SQL on the pool, or on one transaction's connection. */
export class Database {
  constructor(
    readonly source: DataSource,
    readonly embedded: boolean,
    readonly runner?: QueryRunner,
  ) {}

  /** The rows that a statement selects or returns. */
  async query<Row>(sql: string, parameters: readonly unknown[] = []): Promise<Row[]> {
    return (await this.run(sql, parameters)).records as Row[];
  }

  /** The number of rows that a statement changes. */
  async execute(sql: string, parameters: readonly unknown[] = []): Promise<number> {
    return (await this.run(sql, parameters)).affected ?? 0;
  }

  /**
   * Commits if `work` resolves and `keep` agrees. Inside, use only the database given:
   * the embedded one has a single connection, so a query on the pool would wait for ever.
   */
  async transaction<T>(work: (db: Database) => Promise<T>, keep: (result: T) => boolean = () => true): Promise<T> {
    const runner = this.source.createQueryRunner();
    try {
      await runner.startTransaction();
      const result = await work(new Database(this.source, this.embedded, runner));
      await (keep(result) ? runner.commitTransaction() : runner.rollbackTransaction());
      return result;
    } catch (error) {
      // If the connection is gone, so is the transaction, and the first error is the one to report.
      if (runner.isTransactionActive) await runner.rollbackTransaction().catch(() => undefined);
      // COPY uses the connection directly. Any other error of `work` is its own.
      const fromDriver = runner.isReleased || error instanceof pg.DatabaseError;
      throw fromDriver ? explained(error) : error;
    } finally {
      await runner.release();
    }
  }

  repository<Row extends ObjectLiteral>(entity: EntityTarget<Row>): Repository<Row> {
    return (this.runner ?? this.source).manager.getRepository(entity);
  }

  table(entity: Entity): TableInfo {
    const { tableName, columns } = this.source.getMetadata(entity);
    return {
      name: tableName,
      columns: columns.map((column) => ({
        property: column.propertyName,
        name: `"${column.databaseName}"`,
        type: this.source.driver.normalizeType(column) + (column.isArray ? "[]" : ""),
        nullable: column.isNullable,
        primary: column.isPrimary,
      })),
    };
  }

  private async run(sql: string, parameters: readonly unknown[]) {
    const runner = this.runner ?? this.source.createQueryRunner();
    try {
      return await runner.query(sql, [...parameters], true);
    } finally {
      if (!this.runner) await runner.release();
    }
  }
}

export function columnList(columns: readonly ColumnInfo[], prefix = ""): string {
  return columns.map(({ name }) => prefix + name).join(", ");
}

/** The column by which an owned row refers to its fact. */
export function ownerColumn(table: TableInfo): ColumnInfo {
  return table.columns.filter(({ primary, property }) => primary && property !== "ordinal")[0];
}
