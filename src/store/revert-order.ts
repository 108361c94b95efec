import { columnList, type Database } from "./database.js";
import type { Revision } from "./entities/revision.js";
import { factTable, keyColumns } from "./fact-sql.js";
import { DATA_KINDS } from "./insurer-listings.js";

/** Sets of revisions, from `first` on, that all wrote or removed one and the same fact. Raw, for the union over every kind. */
async function revisionsSharingFacts(db: Database, first: number): Promise<number[][]> {
  const selects = DATA_KINDS.map(
    (kind) =>
      `SELECT array_agg(DISTINCT number) AS numbers FROM ${factTable(db, kind).name},
       unnest(ARRAY[valid_from, valid_to]) AS number WHERE number >= $1 GROUP BY ${columnList(keyColumns(db, kind))}`,
  );
  return (await db.query<{ numbers: number[] }>(selects.join(" UNION "), [first])).map(({ numbers }) => numbers);
}

/** The later revisions to revert, in this order, after which revision `number` can be reverted. */
export async function revertsNeeded(db: Database, number: number, later: readonly Revision[]): Promise<number[]> {
  const sets = await revisionsSharingFacts(db, number);
  const overlap = (a: number, b: number) => sets.some((set) => set.includes(a) && set.includes(b));

  // A revision and its revert cancel out, unless something between them rests on the first.
  const standing: number[] = [];
  for (const revision of later) {
    const at = standing.indexOf(revision.reverts ?? 0);
    if (at >= 0 && !standing.slice(at + 1).some((other) => overlap(standing[at], other))) standing.splice(at, 1);
    else standing.push(revision.number);
  }
  const needed = [number];
  for (const other of standing) if (needed.some((earlier) => overlap(earlier, other))) needed.push(other);
  return needed.slice(1).reverse();
}
