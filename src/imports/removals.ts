import { groupBy } from "../math/group.js";
import { storedFigureName } from "../methods/figure-names.js";
import { Refusal } from "../runtime/refusal.js";
import { didYouMean } from "../runtime/suggest.js";
import { ownerColumn } from "../store/database.js";
import type { Revision } from "../store/entities/revision.js";
import { factTable, hasColumn } from "../store/fact-sql.js";
import { type Entity, FACT_KINDS, type FactKind, FACTS } from "../store/fact-tables.js";
import { removeEmptyInsurers } from "../store/insurer-listings.js";
import { listDigest } from "../store/list-digest.js";
import { readFigureNames } from "../store/read/catalogues.js";
import { select, selectFacts } from "../store/read/select.js";
import type { Change, RevisionWriter, WriteOptions } from "../store/revision-writer.js";
import type { Store } from "../store/store.js";
import { describeChanges } from "./summary.js";

/** What a removal took away or, in a dry run, would. */
export interface Removal {
  readonly revision: Revision | null;
  readonly dryRun: boolean;
  /** The latest revision when it was worked out. */
  readonly basedOn: number;
  readonly summary: string;
  readonly changes: readonly Change[];
}

/** A rule goes with the last value of its figure, or of its weight. */
async function removeOrphanedRules(writer: RevisionWriter): Promise<void> {
  const { db, number } = writer;
  const left = (await readFigureNames(db, number)).map(({ name }) => name);
  const gone = (await readFigureNames(db, number - 1)).map(({ name }) => name).filter((name) => !left.includes(name));
  await writer.remove("aggregations", { name: gone });
  await writer.remove("aggregations", { weightedBy: gone });
}

async function removal(
  store: Store,
  options: WriteOptions,
  what: string,
  work: (writer: RevisionWriter) => Promise<void>,
): Promise<Removal> {
  const { revision, result } = await store.write(options, async (writer) => {
    await work(writer);
    if (writer.touched.some((kind) => kind === "figures" || kind === "priorYearFigures"))
      await removeOrphanedRules(writer);
    await removeEmptyInsurers(writer, writer.number - 1);
    const { dryRun, number, changes } = writer;
    return { dryRun, basedOn: number - 1, changes, summary: `removal of ${what}: ${describeChanges(changes)}` };
  });
  return { revision, ...result };
}

async function requireInsurer({ db, number }: RevisionWriter, insurerId: string): Promise<void> {
  const ids = (await selectFacts(db, "insurers", number, { columns: ["insurerId"] })).map((row) => row.insurerId);
  if (!ids.includes(insurerId))
    throw new Refusal(`There is no insurer "${insurerId}", so nothing was removed.${didYouMean(insurerId, ids)}`);
}

export function removeFiling(store: Store, insurerId: string, year: number, options: WriteOptions = {}) {
  return removal(store, options, `the filing of ${insurerId} for ${year}`, async (writer) => {
    const { db, number } = writer;
    await requireInsurer(writer, insurerId);
    if ((await writer.remove("filings", { insurerId, year })) === 0) {
      const filings = await selectFacts(db, "filings", number, { where: { insurerId }, order: ["year"] });
      const filed = filings.length > 0 ? ` It has filed for ${filings.map((filing) => filing.year).join(", ")}.` : "";
      throw new Refusal(`Insurer ${insurerId} has no filing for ${year}, so nothing was removed.${filed}`);
    }
    // The year's name came with the filing, and may be as wrong. An insurer's only name stays.
    const names = await selectFacts(db, "names", number, { where: { insurerId } });
    if (names.length > 1) await writer.remove("names", { insurerId, year });
  });
}

export function removeProductLines(store: Store, insurerId: string, year: number, options: WriteOptions = {}) {
  return removal(store, options, `the product lines of ${insurerId} for ${year}`, async (writer) => {
    await requireInsurer(writer, insurerId);
    if ((await writer.remove("productLines", { insurerId, year })) === 0)
      throw new Refusal(`Insurer ${insurerId} has no product lines for ${year}, so nothing was removed.`);
  });
}

/** Without an insurer, every insurer's; without a year, every year's. */
export interface FigureScope {
  readonly insurerId?: string | null;
  readonly year?: number | null;
}

export function removeFigure(store: Store, name: string, scope: FigureScope, options: WriteOptions = {}) {
  const { insurerId = null, year = null } = scope;
  const what = `${name}${insurerId === null ? "" : ` of ${insurerId}`}${year === null ? "" : ` for ${year}`}`;
  return removal(store, options, `the figure ${what}`, async (writer) => {
    if (insurerId !== null) await requireInsurer(writer, insurerId);
    const names = (await readFigureNames(writer.db, writer.number)).map((figure) => figure.name);
    const spellings = names.filter((stored) => storedFigureName(stored) === storedFigureName(name));
    const where = { name: spellings, ...(insurerId !== null && { insurerId }), ...(year !== null && { year }) };
    const own = await writer.remove("figures", where);
    // Removing one year's own value lets a later statement's stand in. Removing it again takes that away too.
    const prior = year === null || own === 0 ? await writer.remove("priorYearFigures", where) : 0;
    if (own + prior > 0) return;
    const hint = spellings.length > 0 ? "" : didYouMean(name, names);
    throw new Refusal(`There is no imported figure ${what}, so nothing was removed.${hint}`);
  });
}

/** Stores each list that has the insurer, such as a group, without it. One that is left empty is removed. */
async function removeFromLists(writer: RevisionWriter, kind: FactKind, owned: Entity, insurerId: string) {
  const { db, number } = writer;
  const table = db.table(owned);
  const owner = ownerColumn(table).property;
  const facts = await selectFacts(db, kind, number);
  const where = { [owner]: facts.map(({ id }) => id) };
  const rows = await select(db, owned as Entity<Record<string, unknown>>, { where, order: ["ordinal"] });
  const lists = groupBy(rows, (row) => row[owner]);
  for (const fact of facts) {
    const items = lists.get(fact.id) ?? [];
    const kept = items.filter((item) => item.insurerId !== insurerId);
    if (kept.length === items.length) continue;
    if (kept.length === 0) await writer.remove(kind, { id: fact.id });
    else {
      const shortened = { ...fact, digest: listDigest(table, kept) };
      const id = (await writer.put(kind, [shortened])).get(0);
      await writer.addOwned(
        owned,
        kept.map((item, ordinal) => ({ ...item, [owner]: id, ordinal })),
      );
    }
  }
}

/** Removes every fact of any kind that names the insurer, itself or in the rows that it owns. */
export function removeInsurer(store: Store, insurerId: string, options: WriteOptions = {}) {
  return removal(store, options, `insurer ${insurerId}`, async (writer) => {
    const { db } = writer;
    await requireInsurer(writer, insurerId);
    for (const kind of FACT_KINDS) {
      if (hasColumn(factTable(db, kind), "insurerId")) await writer.remove(kind as "insurers", { insurerId });
      for (const owned of FACTS[kind].owns) {
        if (hasColumn(db.table(owned), "insurerId")) await removeFromLists(writer, kind, owned, insurerId);
      }
    }
  });
}
