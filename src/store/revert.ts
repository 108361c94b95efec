import { Refusal } from "../runtime/refusal.js";
import { changedFacts } from "./changed-facts.js";
import { columnList, ownerColumn } from "./database.js";
import { Revision } from "./entities/revision.js";
import { factTable, givenColumns, ownedTables, sameKey } from "./fact-sql.js";
import { type FactKind, FACTS } from "./fact-tables.js";
import { DATA_KINDS, insurersWithFacts, removeEmptyInsurers } from "./insurer-listings.js";
import { select, validAt } from "./read/select.js";
import { revertsNeeded } from "./revert-order.js";
import type { RevisionWriter } from "./revision-writer.js";

// Raw SQL, because the rows are copied inside the database. In each statement $1 is the revision being reverted, and
// $2 the one being written.

const BEFORE = validAt("$1::integer - 1");

const figureNames = (condition: string) =>
  `(SELECT name FROM reported_figure WHERE ${condition} UNION SELECT name FROM prior_year_figure WHERE ${condition})`;

/** Of an aggregation rule: its weight has lost its last value, so the rule would only refuse its figure's total. */
const WEIGHT_IS_GONE = `(weighted_by IS NOT NULL AND weighted_by <> name
  AND weighted_by IN (${figureNames("true")} EXCEPT ${figureNames("valid_to IS NULL")}))`;

async function removeWeightlessRules(writer: RevisionWriter): Promise<void> {
  if (!writer.touched.some((kind) => kind === "figures" || kind === "priorYearFigures")) return;
  const sql = `UPDATE aggregation_rule SET valid_to = $1 WHERE valid_to IS NULL AND ${WEIGHT_IS_GONE}`;
  const removed = await writer.db.execute(sql, [writer.number]);
  if (removed > 0) writer.record("aggregations", { removed });
}

/** Closes the current facts with a key that the revision wrote, where `made` and `stored` meet a condition. */
function closeWritten({ db, number: now }: RevisionWriter, kind: FactKind, number: number, condition = "true") {
  const table = factTable(db, kind).name;
  return db.execute(
    `UPDATE ${table} stored SET valid_to = $2 FROM ${table} made
     WHERE made.valid_from = $1 AND stored.valid_to IS NULL AND ${sameKey(db, kind, "made", "stored")} AND ${condition}`,
    [number, now],
  );
}

/** Copies the `closed` facts that meet a condition and have no current successor, with the rows that they own. */
async function restore({ db, number: now }: RevisionWriter, kind: FactKind, number: number, condition: string) {
  const table = factTable(db, kind).name;
  const columns = columnList(givenColumns(db, kind));
  const restored = await db.execute(
    `INSERT INTO ${table} (valid_from, ${columns}) SELECT $2, ${columns} FROM ${table} closed WHERE ${condition}
     AND NOT EXISTS (SELECT FROM ${table} stored WHERE valid_to IS NULL AND ${sameKey(db, kind, "closed", "stored")})
     ORDER BY id`,
    [number, now],
  );
  for (const owned of restored > 0 ? ownedTables(db, kind) : []) {
    const owner = ownerColumn(owned);
    const rest = owned.columns.filter((column) => column !== owner);
    await db.execute(
      `INSERT INTO ${owned.name} (${owner.name}, ${columnList(rest)})
       SELECT copy.id, ${columnList(rest, "owned.")} FROM ${table} closed
       JOIN ${table} copy ON copy.valid_from = $2 AND ${sameKey(db, kind, "closed", "copy")}
       JOIN ${owned.name} owned ON owned.${owner.name} = closed.id WHERE ${condition}`,
      [number, now],
    );
  }
  return restored;
}

function record(writer: RevisionWriter, kind: FactKind, closed: number, restored: number): void {
  const replaced = Math.min(closed, restored);
  writer.record(kind, { added: restored - replaced, replaced, removed: closed - replaced });
}

async function refuseIfChanged(writer: RevisionWriter, kinds: FactKind[], number: number, later: Revision[]) {
  const [changed] = await changedFacts(writer.db, kinds, { touchedBy: number, from: number, to: writer.number - 1 });
  if (!changed) return;
  if (later.some((revision) => revision.number === changed.revision && revision.reverts === number))
    throw new Refusal(`Revision ${number} is already reverted, by revision ${changed.revision}.`);
  const needed = await revertsNeeded(writer.db, number, later);
  throw new Refusal(
    `Revision ${number} cannot be reverted: revision ${changed.revision} has since changed the same ` +
      `${FACTS[changed.kind].noun} (${changed.key}). First revert revision ${needed.join(", then ")}.`,
  );
}

/** An insurer that was removed may have come back in another currency, which the restored amounts are not in. */
async function refuseOtherCurrency({ db, number: now }: RevisionWriter, number: number): Promise<void> {
  const [clash] = await db.query<{ id: string; was: string; currency: string; revision: number }>(
    `SELECT insurer_id AS id, was, currency, valid_from AS revision FROM insurer_listing
     JOIN (SELECT insurer_id, currency AS was FROM insurer_listing WHERE ${BEFORE}) AS earlier USING (insurer_id)
     WHERE valid_to IS NULL AND currency <> was AND insurer_id IN (${insurersWithFacts(db, "valid_from = $2")})`,
    [number, now],
  );
  if (!clash) return;
  throw new Refusal(
    `Revision ${number} cannot be reverted: insurer ${clash.id} then reported in ${clash.was}, and since revision ` +
      `${clash.revision} reports in ${clash.currency}. First remove insurer ${clash.id}.`,
  );
}

/** An insurer follows its facts, whichever revision introduced it, and a name that was changed since stays. */
async function revertListings(writer: RevisionWriter, number: number): Promise<void> {
  const listed = (condition: string) => `insurer_id IN (SELECT insurer_id FROM insurer_listing WHERE ${condition})`;
  await removeEmptyInsurers(writer, number - 1);
  const needed = `valid_to = $1 OR insurer_id IN (${insurersWithFacts(writer.db, "valid_from = $2")})`;
  record(writer, "insurers", 0, await restore(writer, "insurers", number, `${BEFORE} AND (${needed})`));
  const closed = await closeWritten(writer, "names", number, `made.name = stored.name AND made.${listed(BEFORE)}`);
  const lost = `valid_to = $1 AND ${listed("valid_to IS NULL")} OR ${listed("valid_from = $2")}`;
  record(writer, "names", closed, await restore(writer, "names", number, `${BEFORE} AND (${lost})`));
}

/** Restores what revision `number` replaced or removed, and removes what it added. */
export async function revert(writer: RevisionWriter, number: number): Promise<void> {
  const [reverted, ...later] = (await select(writer.db, Revision, { order: ["number"] })).slice(number - 1, -1);
  const kinds = DATA_KINDS.filter((kind) => reverted.touched.includes(kind));
  await refuseIfChanged(writer, kinds, number, later);
  for (const kind of kinds) {
    const closed = await closeWritten(writer, kind, number);
    const usable = kind === "aggregations" ? `NOT ${WEIGHT_IS_GONE}` : "true";
    record(writer, kind, closed, await restore(writer, kind, number, `closed.valid_to = $1 AND ${usable}`));
  }
  await removeWeightlessRules(writer);
  await refuseOtherCurrency(writer, number);
  await revertListings(writer, number);
}
