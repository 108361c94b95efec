import { Refusal } from "../runtime/refusal.js";
import { columnList, type Database, ownerColumn } from "./database.js";
import { FACT_KINDS, type FactKind, FACTS } from "./fact-tables.js";
import { givenColumns, type RevisionWriter, sameKey } from "./revision-writer.js";

/** These describe an insurer, and last as long as any other fact about it. */
const INSURER_KINDS: readonly FactKind[] = ["insurers", "names"];
const OTHER_KINDS = FACT_KINDS.filter((kind) => !INSURER_KINDS.includes(kind));

/** The first revision after `number` that replaced a row it wrote, or wrote over a row that it removed. */
async function firstConflict(db: Database, kind: FactKind, number: number): Promise<number | null> {
  const table = db.table(FACTS[kind].entity).name;
  const [{ revision }] = await db.query<{ revision: number | null }>(
    `SELECT least(
       (SELECT min(valid_to) FROM ${table} WHERE valid_from = $1),
       (SELECT min(later.valid_from) FROM ${table} closed JOIN ${table} later ON ${sameKey(db, kind, "closed", "later")}
        WHERE closed.valid_to = $1 AND later.valid_from > $1)) AS revision`,
    [number],
  );
  return revision;
}

/** Copies the facts that revision `number` closed, with the rows that they own, as current ones. */
async function restore({ db, number: now }: RevisionWriter, kind: FactKind, number: number): Promise<number> {
  const { entity, owns } = FACTS[kind];
  const table = db.table(entity).name;
  const columns = columnList(givenColumns(db, entity));
  const restored = await db.execute(
    `INSERT INTO ${table} (valid_from, ${columns}) SELECT $2, ${columns} FROM ${table} WHERE valid_to = $1 ORDER BY id`,
    [number, now],
  );
  for (const owned of restored > 0 ? owns.map((child) => db.table(child)) : []) {
    const owner = ownerColumn(owned);
    const rest = owned.columns.filter((column) => column !== owner);
    await db.execute(
      `INSERT INTO ${owned.name} (${owner.name}, ${columnList(rest)})
       SELECT copy.id, ${columnList(rest, "owned.")} FROM ${table} closed
       JOIN ${table} copy ON copy.valid_from = $2 AND ${sameKey(db, kind, "closed", "copy")}
       JOIN ${owned.name} owned ON owned.${owner.name} = closed.id WHERE closed.valid_to = $1`,
      [number, now],
    );
  }
  return restored;
}

async function undo(writer: RevisionWriter, kind: FactKind, number: number, toClose = "valid_from = $1") {
  const { db } = writer;
  const closed = await db.execute(
    `UPDATE ${db.table(FACTS[kind].entity).name} SET valid_to = $2 WHERE valid_to IS NULL AND (${toClose})`,
    [number, writer.number],
  );
  const restored = await restore(writer, kind, number);
  const replaced = Math.min(closed, restored);
  writer.changes.push({ kind, added: restored - replaced, replaced, removed: closed - replaced, unchanged: 0 });
}

/** SQL for the ids of the insurers that some current fact is about. */
function insurersInUse(db: Database): string {
  const selects = OTHER_KINDS.flatMap((kind) => {
    const fact = db.table(FACTS[kind].entity);
    return [fact, ...FACTS[kind].owns.map((child) => db.table(child))]
      .filter(({ columns }) => columns.some(({ property }) => property === "insurerId"))
      .map((table) => {
        const join = table === fact ? "" : `JOIN ${table.name} ON ${ownerColumn(table).name} = id`;
        return `SELECT insurer_id FROM ${fact.name} ${join} WHERE valid_to IS NULL AND insurer_id IS NOT NULL`;
      });
  });
  return selects.join(" UNION ");
}

/** Restores what revision `number` replaced and removes what it added. */
export async function revert(writer: RevisionWriter, number: number): Promise<void> {
  const { db } = writer;
  if (number < 1 || number >= writer.number) throw unknownRevision(number, writer.number - 1);
  for (const kind of [...OTHER_KINDS, ...INSURER_KINDS]) {
    const later = await firstConflict(db, kind, number);
    if (later === null) continue;
    throw new Refusal(
      `Revision ${number} cannot be reverted: revision ${later} has since changed the same ${FACTS[kind].noun}. ` +
        "To bring back an earlier state of it, import that file again.",
    );
  }
  for (const kind of OTHER_KINDS) await undo(writer, kind, number);
  // An insurer that this revision introduced keeps its name and currency while later imports are about it.
  const unused = `insurer_id NOT IN (${insurersInUse(db)})`;
  const introduced = "insurer_id IN (SELECT insurer_id FROM insurer_listing WHERE valid_from = $1)";
  await undo(writer, "names", number, `${unused} OR (valid_from = $1 AND NOT ${introduced})`);
  await undo(writer, "insurers", number, `$1::integer IS NOT NULL AND ${unused}`);
}

export function unknownRevision(number: number, latest: number): Refusal {
  const known = latest === 0 ? "Nothing has been imported yet." : `Revisions run from 1 to ${latest}.`;
  return new Refusal(`There is no revision ${number}. ${known}`);
}
