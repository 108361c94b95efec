import { randomUUID } from "node:crypto";
import { analyzeAfter, bulkInsert, withStaged } from "./bulk-insert.js";
import { type ColumnInfo, columnList, type Database } from "./database.js";
import type { Fact } from "./entities/fact.js";
import { Revision, SourceFile } from "./entities/revision.js";
import { type Entity, type FactKind, type FactOf, FACTS } from "./fact-tables.js";

export type NewFact<K extends FactKind> = Omit<FactOf<K>, keyof Fact>;

export interface Change {
  readonly kind: FactKind;
  readonly added: number;
  readonly replaced: number;
  readonly removed: number;
  readonly unchanged: number;
}

export interface RevisionDetails {
  readonly author?: string | null;
  readonly reverts?: number;
  readonly simulated?: boolean;
}

const ORDINAL: ColumnInfo = { property: "ordinal", name: "ordinal", type: "integer", nullable: false, primary: false };

/** The columns that a fact brings, as against those that its revision sets. */
export function givenColumns(db: Database, entity: Entity): ColumnInfo[] {
  return db.table(entity).columns.filter(({ property }) => !["id", "validFrom", "validTo"].includes(property));
}

/** SQL for: rows `a` and `b` have the same key. */
export function sameKey(db: Database, kind: FactKind, a: string, b: string): string {
  const { entity, key } = FACTS[kind];
  return givenColumns(db, entity)
    .filter(({ property }) => (key as readonly string[]).includes(property))
    .map(({ name, nullable }) =>
      nullable ? `coalesce(${a}.${name}, '') = coalesce(${b}.${name}, '')` : `${a}.${name} = ${b}.${name}`,
    )
    .join(" AND ");
}

/** Writes one revision, inside the transaction that holds the writers' lock. */
export class RevisionWriter {
  readonly changes: Change[] = [];

  private constructor(
    readonly db: Database,
    private readonly draft: Revision,
    readonly dryRun: boolean,
  ) {}

  static async begin(db: Database, details: RevisionDetails, dryRun: boolean): Promise<RevisionWriter> {
    const [{ number }] = await db.query<Revision>("SELECT coalesce(max(number), 0) + 1 AS number FROM revision");
    const { author = null, reverts = null, simulated = false } = details;
    const draft = { number, token: randomUUID(), createdAt: new Date(), author, reverts, simulated };
    const writer = new RevisionWriter(db, { ...draft, summary: "", touched: [] }, dryRun);
    await db.source.createQueryBuilder(db.runner).insert().into(Revision).values(writer.draft).execute();
    return writer;
  }

  get number(): number {
    return this.draft.number;
  }

  get touched(): FactKind[] {
    return this.changes.filter((c) => c.added + c.replaced + c.removed > 0).map(({ kind }) => kind);
  }

  /** The files' ids, in order. */
  async addFiles(files: readonly Omit<SourceFile, "id" | "revision">[]): Promise<number[]> {
    const { name, columns } = this.db.table(SourceFile);
    const rows = files.map((file) => ({ ...file, revision: this.number }));
    await bulkInsert(this.db, { name, columns: columns.filter(({ primary }) => !primary) }, rows);
    const sql = `SELECT id FROM ${name} WHERE revision = $1 ORDER BY id`;
    return (await this.db.query<SourceFile>(sql, [this.number])).map(({ id }) => id);
  }

  async setFileWarnings(id: number, warnings: readonly string[]): Promise<void> {
    await this.db.execute("UPDATE source_file SET warnings = $2 WHERE id = $1", [id, warnings]);
  }

  /**
   * Makes each fact the current one for its key; keys must be distinct. A fact that says what is already stored, from
   * whatever file, changes nothing. For a kind that owns rows, returns the new id of each fact written, by its index.
   */
  async put<K extends FactKind>(kind: K, facts: readonly NewFact<K>[]): Promise<Map<number, number>> {
    if (facts.length === 0) return new Map();
    const { db, number } = this;
    const { entity, owns } = FACTS[kind];
    const table = db.table(entity).name;
    const columns = givenColumns(db, entity);
    const content = columns.filter(({ property }) => !property.startsWith("source"));
    const current = `stored.valid_to IS NULL AND ${sameKey(db, kind, "stored", "staged")}`;
    function* numbered() {
      for (const [ordinal, fact] of facts.entries()) yield { ...fact, ordinal };
    }
    return withStaged(db, [ORDINAL, ...columns], numbered(), async () => {
      const replaced = await db.execute(
        `UPDATE ${table} stored SET valid_to = $1 FROM staged WHERE ${current}
         AND (${columnList(content, "stored.")}) IS DISTINCT FROM (${columnList(content, "staged.")})`,
        [number],
      );
      const unchanged = await db.execute(`DELETE FROM staged USING ${table} stored WHERE ${current}`);
      const written = await db.execute(
        `INSERT INTO ${table} (valid_from, ${columnList(columns)})
         SELECT $1, ${columnList(columns)} FROM staged ORDER BY ordinal`,
        [number],
      );
      await analyzeAfter(db, table, written);
      this.changes.push({ kind, added: written - replaced, replaced, removed: 0, unchanged });
      if (owns.length === 0) return new Map();
      const ids = await db.query<{ ordinal: number; id: number }>(
        `SELECT ordinal, stored.id FROM staged JOIN ${table} stored ON ${current} ORDER BY ordinal`,
      );
      return new Map(ids.map(({ ordinal, id }) => [ordinal, id]));
    });
  }

  /** Writes the rows that new facts own. A dry run has no need of them. */
  async addOwned<T extends object>(entity: Entity<T>, rows: Iterable<T>, onRows?: (n: number) => void): Promise<void> {
    if (!this.dryRun) await bulkInsert(this.db, this.db.table(entity), rows, onRows);
  }

  async finish(summary: string): Promise<Revision> {
    const { number, touched } = this;
    await this.db.execute("UPDATE revision SET summary = $2, touched = $3 WHERE number = $1", [
      number,
      summary,
      touched,
    ]);
    return { ...this.draft, summary, touched };
  }
}
