import type { InputFile } from "../formats/records.js";
import { coverageTask } from "../imports/filings/coverage-task.js";
import { importBatch, readImport } from "../imports/import-files.js";
import { type ImportOptions, parseImportOptions } from "../imports/import-options.js";
import type { ImportReport } from "../imports/report.js";
import type { OnProgress } from "../runtime/task.js";
import { threads } from "../runtime/threads.js";
import { Store } from "../store/store.js";
import type { OwnLocation } from "./client.js";
import { currentUser } from "./current-user.js";

/** Reads the files while the store opens, and loads nothing that only a query needs. */
export async function importLocally(
  location: OwnLocation,
  files: readonly InputFile[],
  givenOptions: ImportOptions,
  onProgress: OnProgress,
): Promise<ImportReport> {
  if ("embedded" in location && location.embedded.options.brief) threads.inline(coverageTask);
  const opening = Store.open(location);
  const abandon = new AbortController();
  try {
    const options = parseImportOptions(givenOptions);
    const reading = readImport(files, options, { signal: abandon.signal, onProgress });
    const [store, batch] = await Promise.all([opening, reading]);
    return await importBatch(store, batch, options, { author: currentUser(), onProgress });
  } finally {
    abandon.abort();
    await (await opening.catch(() => undefined))?.close();
  }
}
