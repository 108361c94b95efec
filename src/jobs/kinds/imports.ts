import type { InputFile } from "../../formats/records.js";
import { importFiles } from "../../imports/import-files.js";
import type { ImportOptions } from "../../imports/import-options.js";
import type { ImportReport } from "../../imports/report.js";
import { SourceFile } from "../../store/entities/revision.js";
import { select } from "../../store/read/select.js";
import type { Store } from "../../store/store.js";
import { defineJob } from "../job.js";

interface ImportRequest {
  readonly files: readonly InputFile[];
  readonly options: ImportOptions;
}

export const importJob = defineJob({
  name: "IMPORT",
  description: "An import of files. Its result is `importReport`.",
  writes: true,
  run({ files, options }: ImportRequest, { job, analysis: { store }, signal, onProgress, markWritten }) {
    // Importing again could undo an amendment or a revert that came after the first attempt's commit.
    if (job.writtenRevision !== null) return reportFromHistory(store, job.writtenRevision);
    return importFiles(store, files, options, {
      author: job.author,
      signal,
      onProgress,
      beforeCommit: (writer) => markWritten(writer.db, writer.number),
    });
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
    filings: [],
    coverage: null,
    unreadTexts: [],
    doubtfulTexts: [],
  };
  return { revision, dryRun: false, basedOn: number - 1, summary: revision.summary, files, warnings, ...lost };
}
