// The import under way. It lives outside the page, so that it survives a look at another one.
import { ContactLost, followImport, type ImportJob, type ImportReport, startImport } from "../../client/imports.js";
import { errorMessage } from "../../client/request.js";
import { forgetAnswers } from "../../client/use-query.js";
import { signal } from "../../state/signal.js";
import { type Choice, type ChosenFile, readChosen } from "./chosen-files.js";
import { describeOptions, importOptions, type Typed } from "./options.js";

export interface ImportDraft {
  readonly files: readonly ChosenFile[];
  /** Files for the next import, which must not get this one's options. */
  readonly waiting: readonly ChosenFile[];
  readonly typed: Typed;
  readonly busy?: boolean;
  readonly job?: ImportJob;
  /** With the bytes that it read. */
  readonly preview?: { readonly report: ImportReport; readonly sent: readonly File[] };
  /** The report of the last confirmed import. */
  readonly outcome?: ImportReport;
  /** A confirmed import's outcome is still unknown. */
  readonly inDoubt?: boolean;
  readonly notes?: readonly string[];
  readonly error?: string;
}

/** Moves the dashboard to the latest revision. */
type Refresh = () => Promise<void>;

const EMPTY: ImportDraft = { files: [], waiting: [], typed: new Map() };

/** Holds a confirmed import's job id until its outcome is shown, or "" while its files are being sent. */
const CONFIRMED = "lifepanel-confirmed-import";
const SEE_HISTORY = "The history shows whether it was stored. Importing the same files again does no harm.";

export const importDraft = signal(EMPTY);

const change = (changes: Partial<ImportDraft>) => importDraft.set({ ...importDraft.get(), ...changes });
const showJob = (job: ImportJob) => change({ job });

async function attempt(work: () => Promise<void>): Promise<void> {
  change({ busy: true, job: undefined, error: undefined, preview: undefined, inDoubt: false });
  await work().catch((error: unknown) => change({ error: errorMessage(error) }));
  change({ busy: false });
}

export async function preview(): Promise<void> {
  await attempt(async () => {
    const { files, typed } = importDraft.get();
    const sent = await Promise.all(files.map(readChosen));
    const report = await followImport(await startImport(sent, { ...importOptions(typed), dryRun: true }), showJob);
    change({ preview: { report, sent } });
  });
  const { waiting, typed } = importDraft.get();
  if (waiting.length === 0 || describeOptions(typed).length > 0) return;
  // They came while this preview was being made.
  change({ waiting: [] });
  await addFiles({ files: waiting, passedOver: [] });
}

/** Ends this import, and previews the files that waited for it. */
export async function discard(): Promise<void> {
  const { waiting, outcome } = importDraft.get();
  importDraft.set({ ...EMPTY, files: waiting, outcome });
  if (waiting.length > 0) await preview();
}

async function awaitOutcome(id: string, refresh: Refresh): Promise<void> {
  try {
    change({ outcome: await followImport(id, showJob), files: [], typed: new Map(), notes: [] });
  } catch (error) {
    if (error instanceof ContactLost) {
      change({ inDoubt: true });
      throw new Error(`${error.message} The import may have been stored.`, { cause: error });
    }
    sessionStorage.removeItem(CONFIRMED);
    throw error;
  }
  sessionStorage.removeItem(CONFIRMED);
  // Keeping a PDF gives its sources a link without making a revision.
  forgetAnswers();
  await refresh();
}

async function moveOn(): Promise<void> {
  const { files, waiting, error } = importDraft.get();
  if (files.length === 0 && waiting.length > 0 && !error) await discard();
}

export async function confirmImport(refresh: Refresh): Promise<void> {
  const { preview: shown, typed } = importDraft.get();
  if (!shown) return;
  await attempt(async () => {
    change({ outcome: undefined });
    sessionStorage.setItem(CONFIRMED, "");
    const options = { ...importOptions(typed), basedOn: shown.report.basedOn };
    const id = await startImport(shown.sent, options).catch(async (error: unknown) => {
      sessionStorage.removeItem(CONFIRMED);
      // The answer may have been lost after the files had arrived.
      await refresh().catch(() => undefined);
      throw new Error(`${errorMessage(error)}\n${SEE_HISTORY}`);
    });
    sessionStorage.setItem(CONFIRMED, id);
    await awaitOutcome(id, refresh);
  });
  await moveOn();
}

/** Takes up a confirmed import that a reload or a lost connection left unreported. */
export async function resume(refresh: Refresh): Promise<void> {
  const id = sessionStorage.getItem(CONFIRMED);
  if (id === null || importDraft.get().busy) return;
  if (id === "") {
    sessionStorage.removeItem(CONFIRMED);
    return change({ notes: [`The page was reloaded while an import was being sent. ${SEE_HISTORY}`] });
  }
  await attempt(() => awaitOutcome(id, refresh));
  await moveOn();
}

/** A file replaces one of its name. */
function merged(earlier: readonly ChosenFile[], later: readonly ChosenFile[]): ChosenFile[] {
  return [...new Map([...earlier, ...later].map((file) => [file.name, file])).values()];
}

/** New files join the import, unless options were given for the earlier ones: then they wait for the next. */
export async function addFiles({ files: chosen, passedOver }: Choice): Promise<void> {
  const { files, waiting, typed, busy, inDoubt } = importDraft.get();
  const isKnown = ({ name }: ChosenFile) => files.some((file) => file.name === name);
  const hasOptions = files.length > 0 && describeOptions(typed).length > 0;
  const joining = busy || inDoubt ? [] : hasOptions ? chosen.filter(isKnown) : chosen;
  const notes = [
    ...(chosen.length === 0 ? ["There was no table, workbook, PDF or archive in what you chose."] : []),
    ...joining.filter(isKnown).map(({ name }) => `${name} replaces the file of that name that you chose before.`),
    ...passedOver.map((name) => `${name} was skipped, as it holds no data.`),
  ];
  const later = chosen.filter((file) => !joining.includes(file));
  change({ files: merged(files, joining), waiting: merged(waiting, later), notes });
  if (joining.length === 0) return;
  change({ outcome: undefined });
  await preview();
}

export async function removeFile(file: ChosenFile): Promise<void> {
  change({ files: importDraft.get().files.filter((other) => other !== file), notes: [] });
  await (importDraft.get().files.length > 0 ? preview() : discard());
}

/** What is confirmed is always what was previewed. */
export const setOptions = (typed: Typed) => change({ typed, preview: undefined });

export const showError = (error: unknown) => change({ error: errorMessage(error) });
