import type { Correction } from "../../methods/valuation-standards/parts.js";
import { standardIds } from "../../store/identities.js";
import { lastYearsFiled } from "../../store/read/corrections.js";
import type { RevisionWriter } from "../../store/revision-writer.js";
import { type ImportRun, recordsOf } from "../import-run.js";

export interface NewCorrection {
  readonly insurerId: string;
  readonly text: string;
  readonly parts: Correction;
  readonly sourceId: number;
}

/** Of several corrections of one text, the last stands. */
export async function putCorrections(writer: RevisionWriter, given: readonly NewCorrection[]): Promise<void> {
  const corrections = [...new Map(given.map((one) => [`${one.insurerId}\0${one.text}`, one])).values()];
  const texts = [...new Set(corrections.map(({ text }) => text))];
  const ids = await standardIds(writer.db, texts);
  const idOfText = new Map(texts.map((text, i) => [text, ids[i]]));
  await writer.put(
    "corrections",
    corrections.map((one) => ({ ...one, standardId: idOfText.get(one.text) ?? 0 })),
  );
}

export async function storeCorrections({ batch, writer, sourceIds, idOf, warn }: ImportRun): Promise<void> {
  const records = recordsOf(batch, "corrections");
  const given = records.map(({ record, file }) => ({
    ...record,
    insurerId: idOf(record.insurer),
    sourceId: sourceIds[file],
  }));
  if (given.length === 0) return;
  const years = await lastYearsFiled(writer.db, writer.number, given);
  const inBatch = new Set(batch.filings.texts);
  given.forEach(({ insurerId, text }, i) => {
    if (years[i] === null && !inBatch.has(text))
      warn(records[i].file, `insurer ${insurerId} has filed no line that reads "${text}".`);
  });
  await putCorrections(writer, given);
}
