import { count } from "../math/format.js";
import { Refusal } from "../runtime/refusal.js";
import type { RunOptions } from "../runtime/threads.js";
import { waitingSignal } from "../runtime/work.js";
import type { RevisionWriter } from "../store/revision-writer.js";
import type { Store } from "../store/store.js";
import type { Batch, GivenFile } from "./batch.js";
import { type ImportOptions, parseImportOptions } from "./import-options.js";
import { capped, type ImportRun } from "./import-run.js";
import { isLarge, readInThread } from "./read-in-thread.js";
import type { ImportReport } from "./report.js";
import { storeCorrections } from "./steps/corrections.js";
import { storeCurves } from "./steps/curves.js";
import { storeDecayProfiles } from "./steps/decay-profiles.js";
import { storeAggregationOptions, storeFigures, storePriorYearFigures } from "./steps/figures.js";
import { storeFilings } from "./steps/filings.js";
import { storeGroups } from "./steps/groups.js";
import { storeHoldings } from "./steps/holdings.js";
import { storeInsurers } from "./steps/insurers.js";
import { storeMortalityTables } from "./steps/mortality.js";
import { storePdfs } from "./steps/pdfs.js";
import { storeProductLines } from "./steps/product-lines.js";
import { storeQuotes } from "./steps/quotes.js";
import { storeSeries } from "./steps/series.js";
import { describeChanges } from "./summary.js";
import { missingCurveWarnings, warnOfFutureYears } from "./year-warnings.js";

/** After the insurers, whose ids they need, and before the filings, whose coverage counts the corrections. */
const STEPS: readonly ((run: ImportRun) => Promise<void>)[] = [
  storeCurves,
  storeSeries,
  storeFigures,
  storePriorYearFigures,
  storeAggregationOptions,
  storeQuotes,
  storeMortalityTables,
  storeDecayProfiles,
  storeHoldings,
  storeProductLines,
  storeGroups,
  storeCorrections,
];

export interface ImportContext extends RunOptions {
  readonly author?: string | null;
  /** Runs last in the import's transaction, and may still refuse it. */
  readonly beforeCommit?: (writer: RevisionWriter) => Promise<void>;
}

function listProblems({ bad }: Batch): string[] {
  return bad.flatMap(({ name, problems }) => problems.map((problem) => `${name}: ${problem}`));
}

async function storeBatch(writer: RevisionWriter, batch: Batch, options: ImportOptions, context: ImportContext) {
  const files = batch.files.map(({ name, sha256, layout, counts, warnings }) => ({
    name,
    sha256,
    layout: layout ?? "none",
    counts,
    warnings: [...warnings],
  }));
  const sourceIds = await writer.addFiles(files);
  const found = files.map(() => new Set<string>());
  const warn = (file: number, message: string) => void found[file].add(message);
  const onProgress: ImportRun["onProgress"] = (progress) => {
    context.signal?.throwIfAborted();
    context.onProgress?.(progress);
  };

  const start = { batch, options, writer, sourceIds, warn, onProgress };
  const { idOf, insurers } = await storeInsurers(start);
  const run = { ...start, idOf };
  for (const step of STEPS) await step(run);
  const filingsReport = await storeFilings(run);
  const keptPdfs = await storePdfs(run);
  warnOfFutureYears(run);
  const curveWarnings = await missingCurveWarnings(run);

  for (const [index, file] of files.entries()) {
    if (found[index].size === 0) continue;
    file.warnings.push(...capped([...found[index]], "warning"));
    await writer.setFileWarnings(sourceIds[index], file.warnings);
  }
  context.signal?.throwIfAborted();
  await context.beforeCommit?.(writer);
  return {
    files,
    basedOn: writer.number - 1,
    newInsurers: insurers.filter(({ isNew }) => isNew).map(({ id, name }) => ({ id, name })),
    insurers,
    keptPdfs,
    curveWarnings,
    filingsReport,
    changes: writer.changes,
    summary: describeChanges(writer.changes),
  };
}

/** Reads files and stores them as one revision: all of them, or nothing. */
export async function importFiles(
  store: Store,
  files: readonly GivenFile[],
  givenOptions: ImportOptions = {},
  context: ImportContext = {},
): Promise<ImportReport> {
  const options = parseImportOptions(givenOptions);
  const { signal, onProgress } = context;
  // The transaction opens after the reading: readers of the embedded database wait for as long as it lasts.
  const run = async () =>
    importBatch(store, await readImport(files, options, { signal, onProgress }), options, context);
  return isLarge(files) ? store.writers.withRoom(run, signal ?? waitingSignal()) : run();
}

/** The first half of `importFiles`, which needs no store. */
export async function readImport(files: readonly GivenFile[], options: ImportOptions, run: RunOptions): Promise<Batch> {
  if (files.length === 0) throw new Refusal("There is no file to import.");
  const named = files.map(({ name, bytes }) => ({ name: name.replace(/\p{Cc}/gu, "?").slice(0, 1000), bytes }));
  return readInThread(named, options, run);
}

/** The second half of `importFiles`. */
export async function importBatch(
  store: Store,
  batch: Batch,
  options: ImportOptions,
  context: ImportContext = {},
): Promise<ImportReport> {
  if (batch.bad.length > 0 && (!options.skipBad || batch.files.length === 0)) {
    const others = batch.files.length > 0 ? " (--skip-bad would store the other files)" : "";
    throw new Refusal(`The import was refused, and nothing was stored${others}:`, listProblems(batch));
  }

  const { dryRun = false, basedOn } = options;
  const simulated = options.simulated || batch.files.some((file) => file.simulated);
  const details = { dryRun, simulated, basedOn, author: context.author };
  const { revision, result } = await store.write(
    details,
    (writer) => storeBatch(writer, batch, options, context),
    context.signal,
  );
  const { filingsReport, summary, curveWarnings, ...stored } = result;
  const warnings = [
    ...batch.bad.map(({ name, problems }) => `${name}: skipped: ${problems[0]}`),
    ...stored.files.flatMap((file) => file.warnings.map((warning) => `${file.name}: ${warning}`)),
    ...curveWarnings,
    ...(summary === "" && stored.keptPdfs.length === 0 ? ["Nothing changed: all of this is already stored."] : []),
  ];
  const kept = stored.keptPdfs.length;
  const unchanged = kept > 0 ? `no figure changed, ${count(kept, "PDF")} kept` : "nothing changed";
  const outcome = { revision, dryRun, summary: summary || unchanged, skipped: batch.bad, warnings };
  return { ...outcome, ...stored, ...(await filingsReport()) };
}
