import { request, send } from "./request.js";
import { type DoubtfulText, FILED_TEXT } from "./types.js";

export interface ImportedFile {
  readonly name: string;
  readonly layout: string;
  readonly counts: readonly { noun: string; count: number }[];
}

export interface FilingChange {
  readonly insurerId: string;
  readonly year: number;
  readonly status: string;
  readonly lineCount: number;
  readonly grossReserve: number;
  readonly previousGrossReserve: number | null;
  readonly coverage: number | null;
}

export interface ImportReport {
  readonly dryRun: boolean;
  readonly basedOn: number;
  readonly summary: string;
  readonly revision: { number: number } | null;
  readonly files: readonly ImportedFile[];
  readonly skipped: readonly { name: string; problems: readonly string[] }[];
  readonly changes: readonly { kind: string; added: number; replaced: number; unchanged: number }[];
  readonly newInsurers: readonly { id: string; name: string }[];
  readonly filings: readonly FilingChange[];
  readonly doubtfulTexts: readonly DoubtfulText[];
  readonly warnings: readonly string[];
}

export interface ImportJob {
  readonly id: string;
  readonly state: "QUEUED" | "RUNNING" | "SUCCEEDED" | "FAILED" | "CANCELLED";
  readonly progress: { stage: string; done: number; total: number } | null;
  readonly error: string | null;
  readonly importReport: ImportReport | null;
}

const JOB = `query ImportJob($id: ID!) {
  job(id: $id) {
    id state error progress { stage done total }
    importReport {
      dryRun basedOn summary warnings revision { number } newInsurers { id name } skipped { name problems }
      files { name layout counts { noun count } }
      changes { kind added replaced unchanged }
      filings { insurerId year status lineCount grossReserve previousGrossReserve coverage }
      doubtfulTexts { ${FILED_TEXT} doubts }
    }
  }
}`;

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
    const { job } = await request<{ job: ImportJob | null }>({ query: JOB, variables: { id } });
    if (!job) throw new Error("The server has lost track of the import. The history shows whether it was stored.");
    if (job.importReport) return job.importReport;
    if (job.state === "CANCELLED") throw new Error("The import was cancelled, and nothing was stored.");
    if (job.state === "FAILED") throw new Error(job.error ?? "The import failed.");
    onProgress(job);
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

export const cancelImport = (id: string) =>
  request({ query: "mutation Cancel($id: ID!) { cancelJob(id: $id) { id } }", variables: { id } });

export type RemovalTarget =
  | { readonly kind: "filing"; readonly insurer: string; readonly year: number }
  | { readonly kind: "figure"; readonly name: string; readonly insurer: string | null; readonly year: number | null }
  | { readonly kind: "insurer"; readonly insurer: string };

const REMOVALS = {
  filing: `mutation RemoveFiling($insurer: ID!, $year: Int!, $dryRun: Boolean, $basedOn: Int) {
    removal: removeFiling(insurer: $insurer, year: $year, dryRun: $dryRun, basedOn: $basedOn) { summary }
  }`,
  figure: `mutation RemoveFigure($name: String!, $insurer: ID, $year: Int, $dryRun: Boolean, $basedOn: Int) {
    removal: removeFigure(name: $name, insurer: $insurer, year: $year, dryRun: $dryRun, basedOn: $basedOn) { summary }
  }`,
  insurer: `mutation RemoveInsurer($insurer: ID!, $dryRun: Boolean, $basedOn: Int) {
    removal: removeInsurer(insurer: $insurer, dryRun: $dryRun, basedOn: $basedOn) { summary }
  }`,
};

/** Returns the removal's summary. */
export async function remove({ kind, ...target }: RemovalTarget, options: { basedOn: number; dryRun: boolean }) {
  const variables = { ...target, ...options };
  return (await request<{ removal: { summary: string } }>({ query: REMOVALS[kind], variables })).removal.summary;
}
