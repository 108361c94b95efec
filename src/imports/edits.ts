import { createHash } from "node:crypto";
import { Refusal } from "../runtime/refusal.js";
import type { Revision } from "../store/entities/revision.js";
import { revert } from "../store/revert.js";
import type { RevisionDetails, RevisionWriter, WriteOptions } from "../store/revision-writer.js";
import type { Store } from "../store/store.js";
import { putCorrections } from "./steps/corrections.js";
import { storeAggregations } from "./steps/figures.js";
import { describeChanges } from "./summary.js";
import { partsToStore, type TypedCorrection } from "./typed-correction.js";

// Changes that come without a file. Each is a revision like any import, or null if it changes nothing.

async function edit(
  store: Store,
  details: RevisionDetails,
  what: string,
  work: (writer: RevisionWriter) => Promise<void>,
) {
  const { revision } = await store.write(details, async (writer) => {
    await work(writer);
    return { summary: `${what}: ${describeChanges(writer.changes)}` };
  });
  return revision;
}

export async function revertRevision(store: Store, number: number, options: WriteOptions = {}): Promise<Revision> {
  const details = { ...options, reverts: number };
  const revision = await edit(store, details, `revert of revision ${number}`, (writer) => revert(writer, number));
  if (revision) return revision;
  throw new Refusal(
    `There is nothing to revert: revision ${number} changed only insurers or names that later revisions use or replace.`,
  );
}

export function setAggregation(
  store: Store,
  name: string,
  weightedBy: string | null,
  options: WriteOptions = {},
): Promise<Revision | null> {
  return edit(store, options, `aggregation of ${name}`, (writer) => storeAggregations(writer, [{ name, weightedBy }]));
}

export function correctReading(
  store: Store,
  correction: TypedCorrection,
  options: WriteOptions = {},
): Promise<Revision | null> {
  return edit(store, options, `reading of ${correction.insurerId}`, async (writer) => {
    const { insurerId, text } = correction;
    const parts = await partsToStore(writer, correction);
    const sha256 = createHash("sha256").update(JSON.stringify(correction)).digest("hex");
    const file = {
      name: "(typed in)",
      sha256,
      layout: "corrections",
      counts: [{ noun: "correction", count: 1 }],
      warnings: [],
    };
    const [sourceId] = await writer.addFiles([file]);
    await putCorrections(writer, [{ insurerId, text, parts, sourceId }]);
  });
}
