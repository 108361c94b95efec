import { sumBy } from "../../math/sum.js";
import { isTotal } from "../../methods/exhibit5/lines.js";
import { FiledTotal, ReservePosition } from "../../store/entities/filing.js";
import { standardIds } from "../../store/identities.js";
import type { ImportRun } from "../import-run.js";
import { LINE, type PackedFilings } from "./packed-filings.js";

/** @param ids The new id of each filing to write, by its index. */
export async function writeLines(
  run: ImportRun,
  { filings, lines, texts }: PackedFilings,
  ids: ReadonlyMap<number, number>,
) {
  const { writer, sourceIds, onProgress } = run;
  if (writer.dryRun || ids.size === 0) return;
  const standards = await standardIds(writer.db, texts);
  function* rows(totals: boolean) {
    for (const [index, filingId] of ids) {
      const { start, end, file } = filings[index];
      for (let at = start; at < end; at += LINE.width) {
        if (isTotal(lines[at + LINE.line]) !== totals) continue;
        const reserve = lines[at + LINE.reserve];
        yield {
          filingId,
          ordinal: (at - start) / LINE.width,
          line: lines[at + LINE.line],
          standardId: totals ? 0 : standards[lines[at + LINE.text]],
          reserve: Number.isNaN(reserve) ? null : reserve,
          sourceId: lines[at + LINE.sourceId] || sourceIds[file],
          sourceRow: lines[at + LINE.row] || null,
          sourcePage: lines[at + LINE.page] || null,
        };
      }
    }
  }
  const total = sumBy(ids.keys(), (index) => filings[index].summary.lineCount);
  // Only a total can be blank.
  const positions = rows(false) as Iterable<ReservePosition>;
  await writer.addOwned(ReservePosition, positions, (done) => onProgress?.({ stage: "Storing lines", done, total }));
  await writer.addOwned(FiledTotal, rows(true));
}
