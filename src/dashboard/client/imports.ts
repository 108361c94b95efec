import { graphql, type Part, type ResultOf } from "../../requests/graphql.js";
import { request, send } from "./request.js";
import { DOUBTFUL_TEXT } from "./fragments.js";

const JOB = graphql(
  `query ImportJob($id: ID!) {
  job(id: $id) {
    id state error progress { stage done total }
    importReport {
      dryRun basedOn summary warnings revision { number } newInsurers { id name } skipped { name problems }
      files { name layout counts { noun count } }
      changes { kind added replaced unchanged }
      filings { insurerId year status lineCount grossReserve previousGrossReserve coverage }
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

/** Multipart, because a statement is too large to go through GraphQL as base64. */
async function upload(files: readonly File[], options: object): Promise<string> {
  const body = new FormData();
  body.set("options", JSON.stringify(options));
  for (const file of files) body.append("files", file);
  const response = await send("import?job=true", { method: "POST", body });
  return ((await response.json()) as { job: { id: string } }).job.id;
}

/** Runs an import as a job, and follows it to its report. */
export async function runImport(files: readonly File[], options: object, onProgress: (job: ImportJob) => void) {
  const id = await upload(files, options);
  for (;;) {
    const { job } = await request(JOB, { id });
    if (!job) throw new Error("The server has lost track of the import. The history shows whether it was stored.");
    if (job.importReport) return job.importReport;
    if (job.state === "CANCELLED") throw new Error("The import was cancelled, and nothing was stored.");
    if (job.state === "FAILED") throw new Error(job.error ?? "The import failed.");
    onProgress(job);
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

const CANCEL = graphql(`mutation Cancel($id: ID!) { cancelJob(id: $id) { id } }`);

export const cancelImport = (id: string) => request(CANCEL, { id });

export type RemovalTarget =
  | { readonly kind: "filing"; readonly insurer: string; readonly year: number }
  | { readonly kind: "figure"; readonly name: string; readonly insurer: string | null; readonly year: number | null }
  | { readonly kind: "insurer"; readonly insurer: string };

const REMOVALS = {
  filing: graphql(`mutation RemoveFiling($insurer: ID!, $year: Int!, $dryRun: Boolean, $basedOn: Int) {
    removal: removeFiling(insurer: $insurer, year: $year, dryRun: $dryRun, basedOn: $basedOn) { summary }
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
  if (target.kind === "filing") return (await request(REMOVALS.filing, { ...target, ...options })).removal.summary;
  if (target.kind === "figure") return (await request(REMOVALS.figure, { ...target, ...options })).removal.summary;
  return (await request(REMOVALS.insurer, { ...target, ...options })).removal.summary;
}
