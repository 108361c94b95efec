import { groupBy } from "../../math/group.js";
import { isTotal } from "../../methods/exhibit5/lines.js";
import type { Database } from "../../store/database.js";
import { FiledTotal, type Filing } from "../../store/entities/filing.js";
import { readPositions } from "../../store/read/filing-lines.js";
import { select } from "../../store/read/select.js";
import { type ImportRun, refusal } from "../import-run.js";
import { patched } from "../steps/lists.js";
import { packFilings, type PackedFiling, type PackedFilings, type SourcedLine, unpackLines } from "./packed-filings.js";

export type StoredFiling = Pick<Filing, "id" | "insurerId" | "year" | "digest" | "lineCount" | "grossReserve">;

export function filingKey(insurerId: string, year: number): string {
  return `${insurerId}\0${year}`;
}

async function storedLines(db: Database, ids: readonly number[]): Promise<Map<number, SourcedLine[]>> {
  const totals = await select(db, FiledTotal, { where: { filingId: ids }, order: ["filingId", "ordinal"] });
  const lines = [...(await readPositions(db, ids)), ...totals.map((total) => ({ ...total, text: "" }))];
  const placed = lines.map((line) => ({
    ...line,
    row: line.sourceRow ?? undefined,
    page: line.sourcePage ?? undefined,
  }));
  return groupBy(placed, ({ filingId }) => filingId);
}

/** One filing from several files: copies count once, parts with no line in common are joined, and patches apply in order. */
function joinFiles({ batch, options, sourceIds, idOf }: ImportRun, parts: readonly PackedFiling[]): SourcedLine[] {
  const distinct = parts.filter(
    (part, i) => parts.findIndex(({ summary }) => summary.digest === part.summary.digest) === i,
  );
  return distinct.reduce<SourcedLine[]>((earlier, part) => {
    const later = unpackLines(batch.filings, part).map((line) => ({ ...line, sourceId: sourceIds[part.file] }));
    const taken = new Set(earlier.map(({ line }) => line));
    if (options.mode !== "PATCH" && later.some(({ line }) => taken.has(line) && !isTotal(line))) {
      const files = distinct.map(({ file }) => batch.files[file].name).join(" and ");
      const advice = "Import only one, or use --mode patch to apply them in order.";
      throw refusal([`${files} give different filings for ${idOf(part.insurer)} in ${part.year}. ${advice}`]);
    }
    return patched(earlier, later, ({ line }) => line);
  }, []);
}

/** The filings as they are to be stored: one for each insurer and year, with any patch applied to the stored one. */
export async function amendedFilings(
  run: ImportRun,
  stored: ReadonlyMap<string, StoredFiling>,
): Promise<PackedFilings> {
  const given = run.batch.filings;
  const groups = groupBy(given.filings, ({ insurer, year }) => filingKey(run.idOf(insurer), year));
  const toPatch = run.options.mode === "PATCH" ? [...groups.keys()].flatMap((key) => stored.get(key)?.id ?? []) : [];
  if (toPatch.length === 0 && groups.size === given.filings.length) return given;
  const earlier = await storedLines(run.writer.db, toPatch);
  return packFilings(
    Array.from(groups, ([key, parts]) => {
      const kept = earlier.get(stored.get(key)?.id ?? 0) ?? [];
      return { ...parts[0], lines: patched(kept, joinFiles(run, parts), ({ line }) => line) };
    }),
  );
}
