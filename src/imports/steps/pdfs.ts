import { SourceFile } from "../../store/entities/revision.js";
import { keepPdf, keptHashes } from "../../store/kept-pdfs.js";
import { select } from "../../store/read/select.js";
import type { ImportRun } from "../import-run.js";

/** Keeps the statements that are not kept yet, and returns their names. It comes after every step that writes facts. */
export async function storePdfs({ batch, writer, onProgress }: ImportRun): Promise<string[]> {
  if (batch.pdfs.size === 0) return [];
  const { db, number, dryRun, touched } = writer;
  const hashes = [...batch.pdfs.keys()];
  const kept = await keptHashes(db, hashes);
  const sources = await select(db, SourceFile, { where: { sha256: hashes }, order: ["id"] });
  // An import that changes no fact leaves no source of its own, but an earlier one may cite the same file.
  const cited = sources.filter(
    ({ sha256, revision }) => !kept.has(sha256) && (revision < number || touched.length > 0),
  );
  const names = new Map(cited.map(({ sha256, name }) => [sha256, name]));
  const wanted = [...batch.pdfs].filter(([sha256]) => names.has(sha256));
  for (const [done, [sha256, bytes]] of dryRun ? [] : wanted.entries()) {
    onProgress?.({ stage: "Keeping PDFs", done, total: wanted.length });
    await keepPdf(db, sha256, bytes);
    writer.keptFiles = true;
  }
  return [...names.values()];
}
