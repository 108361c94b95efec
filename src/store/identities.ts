import { analyzeAfter, withStaged } from "./bulk-insert.js";
import type { Database } from "./database.js";
import { ValuationStandard } from "./entities/filing.js";

// Company codes and texts have no revisions: facts refer to them, and they say nothing by themselves.
// Raw SQL, because one import may bring hundreds of thousands.

export async function addInsurerIds(db: Database, ids: readonly string[]): Promise<void> {
  const added = await db.execute("INSERT INTO insurer (id) SELECT unnest($1::text[]) ON CONFLICT DO NOTHING", [ids]);
  await analyzeAfter(db, "insurer", added);
}

/** The id of each distinct text, in order, adding those that are new. The caller holds the writers' lock. */
export async function standardIds(db: Database, texts: readonly string[]): Promise<number[]> {
  if (texts.length === 0) return [];
  const { columns } = db.table(ValuationStandard);
  function* numbered() {
    for (const [id, text] of texts.entries()) yield { id, text };
  }
  return withStaged(db, columns, numbered(), async () => {
    const added = await db.execute(
      `INSERT INTO valuation_standard (text) SELECT text FROM staged
       WHERE NOT EXISTS (SELECT FROM valuation_standard stored WHERE stored.text = staged.text) ORDER BY id`,
    );
    await analyzeAfter(db, "valuation_standard", added);
    const [{ ids }] = await db.query<{ ids: number[] }>(
      "SELECT json_agg(stored.id ORDER BY staged.id) AS ids FROM staged JOIN valuation_standard stored USING (text)",
    );
    return ids;
  });
}
