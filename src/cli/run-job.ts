import { setTimeout as sleep } from "node:timers/promises";
import { isFinished, type Job } from "../jobs/job.js";
import { Refusal } from "../runtime/refusal.js";
import type { OnProgress } from "../runtime/task.js";
import type { Client } from "./client.js";
import { withProgressBar } from "./progress-bar.js";

type Status = Pick<Job, "state" | "progress" | "error">;

const STATUS = "{ state error progress { stage done total } }";
const POLL_MS = 150;

/**
 * Starts a job, shows its progress, and gives the selected fields once it has succeeded.
 * @param start A mutation whose one field is aliased `job` and selects `id`.
 * @param selection Fields of `Job`, such as `importReport { summary }`.
 */
export async function runJob<Data>(client: Client, start: string, variables: object, selection: string): Promise<Data> {
  await client.connection.runJobs?.();
  const { id } = (await client.request<{ job: Pick<Job, "id"> }>(start, variables)).job;
  await withProgressBar((onProgress) => awaitJob(client, id, onProgress));
  return readJob(client, id, `{ ${selection} }`);
}

/** Resolves when the job has succeeded, and is refused otherwise. Ctrl-C cancels the job. */
async function awaitJob(client: Client, id: string, onProgress: OnProgress): Promise<void> {
  let interrupted = false;
  const interrupt = () => (interrupted = true);
  process.once("SIGINT", interrupt);
  try {
    for (;;) {
      if (interrupted) await client.request("mutation ($id: ID!) { cancelJob(id: $id) { id } }", { id });
      const job = await readJob<Status>(client, id, STATUS);
      if (job.state === "SUCCEEDED") return;
      if (isFinished(job)) throw new Refusal(job.error ?? "The job was cancelled.");
      onProgress(job.progress ?? { stage: job.state === "QUEUED" ? "waiting its turn" : "working", done: 0, total: 1 });
      await sleep(POLL_MS);
    }
  } finally {
    process.off("SIGINT", interrupt);
  }
}

async function readJob<Data>(client: Client, id: string, selection: string): Promise<Data> {
  const { job } = await client.request<{ job: Data | null }>(`query ($id: ID!) { job(id: $id) ${selection} }`, { id });
  if (!job) throw new Refusal(`There is no job "${id}". \`lifepanel jobs\` lists them.`);
  return job;
}
