import { indexRanges } from "../math/chunked.js";
import type { Database } from "./database.js";
import { KeptPdf, KeptPdfPart } from "./entities/kept-pdf.js";
import { SourceFile } from "./entities/revision.js";
import { select } from "./read/select.js";

const PART_BYTES = 256 * 1024;

/** Those of the hashes whose PDF is kept. */
export async function keptHashes(db: Database, hashes: readonly string[]): Promise<Set<string>> {
  const kept = await select(db, KeptPdf, { columns: ["sha256"], where: { sha256: hashes } });
  return new Set(kept.map(({ sha256 }) => sha256));
}

/** Call it with the writers' lock held, for a PDF that is not yet kept. */
export async function keepPdf(db: Database, sha256: string, pdf: Uint8Array): Promise<void> {
  await db.repository(KeptPdf).insert({ sha256, size: pdf.length });
  for (const [ordinal, { from, to }] of indexRanges(pdf.length, PART_BYTES).entries()) {
    await db.repository(KeptPdfPart).insert({ sha256, ordinal, bytes: Buffer.from(pdf.subarray(from, to)) });
  }
}

/** With the name under which it was last imported. */
export async function findPdf(db: Database, sha256: string): Promise<(KeptPdf & { name: string }) | null> {
  const pdf = await db.repository(KeptPdf).findOneBy({ sha256 });
  const source = pdf && (await db.repository(SourceFile).findOne({ where: { sha256 }, order: { id: "DESC" } }));
  return source && { ...pdf, name: source.name };
}

/** A query for each part, so that a slow reader holds no connection. */
export async function* readPdf(db: Database, { sha256, size }: KeptPdf): AsyncGenerator<Buffer> {
  for (let [ordinal, read] = [0, 0]; read < size; ordinal++) {
    const { bytes } = await db.repository(KeptPdfPart).findOneByOrFail({ sha256, ordinal });
    read += bytes.length;
    yield bytes;
  }
}
