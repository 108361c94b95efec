import { graphql, type Part, type ResultOf } from "../../requests/graphql.js";
import { errorMessage, request, send, tokenWanted } from "./request.js";
import { DOUBTFUL_TEXT } from "./fragments.js";

const JOB = graphql(
  `query ImportJob($id: ID!) {
  job(id: $id) {
    id state error progress { stage done total }
    importReport {
      dryRun basedOn summary warnings revision { number } keptPdfs skipped { name problems }
      insurers { id name currency isNew }
      files { name layout counts { noun count } }
      changes { kind added replaced unchanged }
      filings { insurerId year status lineCount grossReserve previousGrossReserve coverage differences { line text before after } }
      doubtfulTexts { ...DoubtfulText }
    }
  }
}`,
  [DOUBTFUL_TEXT],
);

export type ImportJob = Part<ResultOf<typeof JOB>, "job">;
export type ImportReport = Part<ImportJob, "importReport">;
export type ImportedFile = Part<ImportReport, "files">;
export type FilingChange = Part<ImportReport, "filings">;

const POLL_MS = 400;
/** The pauses after each failure in a row: half a minute in all, enough for a server to restart. */
const RETRY_MS = [500, 1000, 2000, 4000, 8000, 15_000];

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** The job could not be asked about, and may well go on. */
export class ContactLost extends Error {}

/** Returns the id of its job. Multipart, because a statement is too large to go through GraphQL as base64. */
export async function startImport(files: readonly File[], options: object): Promise<string> {
  const body = new FormData();
  body.set("options", JSON.stringify(options));
  for (const file of files) body.append("files", file);
  const response = await send("import?job=true", { method: "POST", body });
  return ((await response.json()) as { job: { id: string } }).job.id;
}

async function poll(id: string) {
  for (let failures = 0; ; failures++) {
    try {
      return await request(JOB, { id });
    } catch (error) {
      if (failures === RETRY_MS.length || tokenWanted.get()) throw new ContactLost(errorMessage(error));
      await pause(RETRY_MS[failures]);
    }
  }
}

/** Follows an import's job to its report. */
export async function followImport(id: string, onProgress: (job: ImportJob) => void): Promise<ImportReport> {
  for (;;) {
    const { job } = await poll(id);
    if (!job) throw new Error("The server has lost track of the import. The history shows whether it was stored.");
    if (job.importReport) return job.importReport;
    if (job.state === "CANCELLED") throw new Error("The import was cancelled, and nothing was stored.");
    if (job.state === "FAILED") throw new Error(job.error ?? "The import failed.");
    onProgress(job);
    await pause(POLL_MS);
  }
}

const CANCEL = graphql(`mutation Cancel($id: ID!) { cancelJob(id: $id) { id } }`);

export const cancelImport = (id: string) => request(CANCEL, { id });

export type RemovalTarget =
  | { readonly kind: "filing" | "productLines"; readonly insurer: string; readonly year: number }
  | { readonly kind: "figure"; readonly name: string; readonly insurer: string | null; readonly year: number | null }
  | { readonly kind: "insurer"; readonly insurer: string };

const REMOVALS = {
  filing: graphql(`mutation RemoveFiling($insurer: ID!, $year: Int!, $dryRun: Boolean, $basedOn: Int) {
    removal: removeFiling(insurer: $insurer, year: $year, dryRun: $dryRun, basedOn: $basedOn) { summary }
  }`),
  productLines: graphql(`mutation RemoveProductLines($insurer: ID!, $year: Int!, $dryRun: Boolean, $basedOn: Int) {
    removal: removeProductLines(insurer: $insurer, year: $year, dryRun: $dryRun, basedOn: $basedOn) { summary }
  }`),
  figure: graphql(`mutation RemoveFigure($name: String!, $insurer: ID, $year: Int, $dryRun: Boolean, $basedOn: Int) {
    removal: removeFigure(name: $name, insurer: $insurer, year: $year, dryRun: $dryRun, basedOn: $basedOn) { summary }
  }`),
  insurer: graphql(`mutation RemoveInsurer($insurer: ID!, $dryRun: Boolean, $basedOn: Int) {
    removal: removeInsurer(insurer: $insurer, dryRun: $dryRun, basedOn: $basedOn) { summary }
  }`),
};

/** Returns the removal's summary. */
export async function remove(target: RemovalTarget, options: { basedOn: number; dryRun: boolean }) {
  if (target.kind === "figure") return (await request(REMOVALS.figure, { ...target, ...options })).removal.summary;
  if (target.kind === "insurer") return (await request(REMOVALS.insurer, { ...target, ...options })).removal.summary;
  return (await request(REMOVALS[target.kind], { ...target, ...options })).removal.summary;
}
