import { randomUUID } from "node:crypto";
import { Any } from "typeorm";
import { Refusal } from "../runtime/refusal.js";
import { analyzeAfter, bulkInsert, withStaged } from "./bulk-insert.js";
import { changedFacts } from "./changed-facts.js";
import { type ColumnInfo, columnList, type Database } from "./database.js";
import type { Fact } from "./entities/fact.js";
import { Revision, SourceFile } from "./entities/revision.js";
import { givenColumns, sameKey } from "./fact-sql.js";
import { type Entity, type FactKind, type FactOf, FACTS } from "./fact-tables.js";
import { select, selectFacts, type Where } from "./read/select.js";
import { holdsSimulatedFacts } from "./simulated.js";

export type NewFact<K extends FactKind> = Omit<FactOf<K>, keyof Fact>;

export interface Change {
  readonly kind: FactKind;
  added: number;
  replaced: number;
  removed: number;
  unchanged: number;
}

/** What any caller may say of a write. Null means absent. */
export interface WriteOptions {
  readonly author?: string | null;
  readonly dryRun?: boolean | null;
  /** The write is refused if a fact that it changes has itself changed since this revision. */
  readonly basedOn?: number | null;
}

export interface RevisionDetails extends WriteOptions {
  readonly reverts?: number;
  readonly simulated?: boolean;
}

const MOST_LISTED = 20;
const ORDINAL: ColumnInfo = { property: "ordinal", name: "ordinal", type: "integer", nullable: false, primary: false };

type LatestRevision = Pick<Revision, "number" | "token" | "holdsSimulated">;

/** Raw SQL, as every request to a server asks this, and building the query would cost more than a cached answer. */
export async function latestRevision(db: Database): Promise<LatestRevision | undefined> {
  const sql = 'SELECT number, token, holds_simulated AS "holdsSimulated" FROM revision ORDER BY number DESC LIMIT 1';
  return (await db.query<LatestRevision>(sql)).at(0);
}

export function unknownRevision(number: number, latest: number): Refusal {
  const known = latest === 0 ? "Nothing has been imported yet." : `Revisions run from 1 to ${latest}.`;
  return new Refusal(`There is no revision ${number}. ${known}`);
}

/** Writes one revision, inside the transaction that holds the writers' lock. */
export class RevisionWriter {
  readonly changes: Change[] = [];
  /** Set once a file's bytes are written. They are committed even if no fact changes. */
  keptFiles = false;

  private constructor(
    readonly db: Database,
    private readonly draft: Revision,
    readonly dryRun: boolean,
    private readonly basedOn: number,
  ) {}

  static async begin(db: Database, details: RevisionDetails): Promise<RevisionWriter> {
    const previous = await latestRevision(db);
    const { number: latest = 0, holdsSimulated = false } = previous ?? {};
    const { author = null, reverts = null, simulated = false } = details;
    const basedOn = details.basedOn ?? latest;
    if (basedOn < 0 || basedOn > latest) throw unknownRevision(basedOn, latest);
    if (reverts !== null && (reverts < 1 || reverts > latest)) throw unknownRevision(reverts, latest);
    const identity = { number: latest + 1, token: randomUUID(), createdAt: new Date() };
    const draft = { ...identity, author, reverts, simulated, holdsSimulated, summary: "", touched: [] };
    await db.repository(Revision).insert(draft);
    return new RevisionWriter(db, draft, details.dryRun ?? false, basedOn);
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
    const stored = await select(this.db, SourceFile, { where: { revision: this.number }, order: ["id"] });
    return stored.map(({ id }) => id);
  }

  async setFileWarnings(id: number, warnings: string[]): Promise<void> {
    await this.db.repository(SourceFile).update(id, { warnings });
  }

  /**
   * Makes each fact the current one for its key; keys must be distinct. A fact that says what is already stored, from
   * whatever file, changes nothing. For a kind that owns rows, returns the new id of each fact written, by its index.
   * Raw SQL, to compare and copy the whole batch inside the database.
   */
  async put<K extends FactKind>(kind: K, facts: readonly NewFact<K>[]): Promise<Map<number, number>> {
    if (facts.length === 0) return new Map();
    const { db, number } = this;
    const { entity, owns } = FACTS[kind];
    const table = db.table(entity).name;
    const columns = givenColumns(db, kind);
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
      this.record(kind, { added: written - replaced, replaced, unchanged });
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

  /** Ends the current facts that match, and returns how many. */
  async remove<K extends FactKind>(kind: K, where: Where<FactOf<K>>): Promise<number> {
    const ids = (await selectFacts(this.db, kind, this.number, { where })).map(({ id }) => id);
    if (ids.length === 0) return 0;
    await this.db.repository<Fact>(FACTS[kind].entity).update({ id: Any(ids) }, { validTo: this.number });
    this.record(kind, { removed: ids.length });
    return ids.length;
  }

  /** Adds to the counts of one kind. */
  record(kind: FactKind, { added = 0, replaced = 0, removed = 0, unchanged = 0 }: Partial<Change>): void {
    const change = this.changes.find((earlier) => earlier.kind === kind);
    if (!change) return void this.changes.push({ kind, added, replaced, removed, unchanged });
    change.added += added;
    change.replaced += replaced;
    change.removed += removed;
    change.unchanged += unchanged;
  }

  /** Refuses to overwrite what the caller has not seen. */
  async refuseIfStale(): Promise<void> {
    const { db, number, basedOn } = this;
    const changed = await changedFacts(db, this.touched, { touchedBy: number, from: basedOn, to: number - 1 });
    if (changed.length === 0) return;
    const listed = changed
      .slice(0, MOST_LISTED)
      .map(({ kind, key, revision }) => `revision ${revision} changed the ${FACTS[kind].noun} (${key})`);
    throw new Refusal(
      `Nothing was stored: this is based on revision ${basedOn}, and would overwrite later changes. ` +
        `Look at the latest revision, ${number - 1}, and try again from there:`,
      changed.length > MOST_LISTED ? [...listed, `and ${changed.length - MOST_LISTED} more`] : listed,
    );
  }

  /** Takes back the revision and its sources, where the transaction is to commit only the files that it kept. */
  async withdraw(): Promise<null> {
    await this.db.repository(SourceFile).delete({ revision: this.number });
    await this.db.repository(Revision).delete(this.number);
    return null;
  }

  async finish(summary: string): Promise<Revision> {
    const { db, draft, number, touched } = this;
    const endsFacts = this.changes.some(({ replaced, removed }) => replaced + removed > 0);
    const mayDiffer = draft.holdsSimulated ? endsFacts : draft.simulated || draft.reverts !== null;
    const holdsSimulated = mayDiffer ? await holdsSimulatedFacts(db) : draft.holdsSimulated;
    await db.repository(Revision).update(number, { summary, touched, holdsSimulated });
    return { ...draft, summary, touched, holdsSimulated };
  }
}
