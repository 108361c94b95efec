import type { InputFile } from "../../formats/records.js";
import type { GivenFile } from "../../imports/batch.js";
import { importFiles } from "../../imports/import-files.js";
import type { ImportOptions } from "../../imports/import-options.js";
import type { ImportReport } from "../../imports/report.js";
import { Refusal } from "../../runtime/refusal.js";
import { type Extent, Spool } from "../../runtime/spool.js";
import { SourceFile } from "../../store/entities/revision.js";
import { select } from "../../store/read/select.js";
import type { Store } from "../../store/store.js";
import { defineJob } from "../job.js";
import { readSpool } from "../records.js";

export interface SpooledFile extends Extent {
  readonly name: string;
}

interface ImportRequest {
  /** Each with its bytes, or with its place in `spool`. */
  readonly files: readonly (InputFile | SpooledFile)[];
  readonly spool?: Spool;
  readonly options: ImportOptions;
}

export function filesIn(spool: Spool, files: ImportRequest["files"]): GivenFile[] {
  return files.map((file) => ("bytes" in file ? file : { name: file.name, bytes: spool.slice(file) }));
}

export const importJob = defineJob({
  name: "IMPORT",
  description: "An import of files. Its result is `importReport`.",
  writes: true,
  async run({ files, options }: ImportRequest, { job, analysis: { store }, signal, onProgress, markWritten }) {
    // Importing again could undo an amendment or a revert that came after the first attempt's commit.
    if (job.writtenRevision !== null) return reportFromHistory(store, job.writtenRevision);
    const spool = new Spool();
    try {
      await readSpool(store.db, job.id, spool);
      // Cancelling deletes the parts, perhaps while they are being read.
      if (files.some((file) => "start" in file && file.start + file.length > spool.length)) {
        throw new Refusal("The job was cancelled or went to another worker.");
      }
      return await importFiles(store, filesIn(spool, files), options, {
        author: job.author,
        signal,
        onProgress,
        beforeCommit: (writer) => markWritten(writer.db, writer.number),
      });
    } finally {
      await spool.close();
    }
  },
});

async function reportFromHistory(store: Store, number: number): Promise<ImportReport> {
  const revision = (await store.revisions())[number - 1];
  const files = await select(store.db, SourceFile, { where: { revision: number }, order: ["id"] });
  const warnings = [
    ...files.flatMap((file) => file.warnings.map((warning) => `${file.name}: ${warning}`)),
    "The worker stopped just after storing this revision, so the report lacks its changes, filings and skipped files.",
  ];
  const lost = {
    skipped: [],
    changes: [],
    newInsurers: [],
    insurers: [],
    keptPdfs: [],
    filings: [],
    coverage: null,
    unreadTexts: [],
    doubtfulTexts: [],
  };
  return { revision, dryRun: false, basedOn: number - 1, summary: revision.summary, files, warnings, ...lost };
}
