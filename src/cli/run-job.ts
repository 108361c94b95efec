import { setTimeout as sleep } from "node:timers/promises";
import { isFinished } from "../jobs/job.js";
import { graphql, type TypedRequest } from "../requests/graphql.js";
import { Refusal } from "../runtime/refusal.js";
import type { OnProgress } from "../runtime/task.js";
import type { Client } from "./client.js";
import { withProgressBar } from "./progress-bar.js";

const STATUS = graphql(`query JobStatus($id: ID!) { job(id: $id) { state error progress { stage done total } } }`);
const CANCEL = graphql(`mutation CancelJob($id: ID!) { cancelJob(id: $id) { id } }`);
const POLL_MS = 150;

/** Starts a job, shows its progress, and gives its id once it has succeeded. */
export async function runJob<Variables extends object>(
  client: Client,
  start: TypedRequest<{ job: { id: string } }, Variables>,
  variables: NoInfer<Variables>,
): Promise<string> {
  await client.connection.runJobs?.();
  const { id } = (await client.request(start, variables)).job;
  await withProgressBar((onProgress) => awaitJob(client, id, onProgress));
  return id;
}

/** What a request for a finished job selects under the alias `result`. */
export function jobResult<Result>({ job }: { job: { result: Result | null } | null }): Result {
  if (!job?.result) throw new Refusal("The job's result is gone. `lifepanel jobs` lists the jobs that are kept.");
  return job.result;
}

/** Resolves when the job has succeeded, and is refused otherwise. Ctrl-C cancels the job. */
async function awaitJob(client: Client, id: string, onProgress: OnProgress): Promise<void> {
  let interrupted = false;
  const interrupt = () => (interrupted = true);
  process.once("SIGINT", interrupt);
  try {
    for (;;) {
      if (interrupted) await client.request(CANCEL, { id });
      const { job } = await client.request(STATUS, { id });
      if (!job) throw new Refusal(`There is no job "${id}". \`lifepanel jobs\` lists them.`);
      if (job.state === "SUCCEEDED") return;
      if (isFinished(job)) throw new Refusal(job.error ?? "The job was cancelled.");
      onProgress(job.progress ?? { stage: job.state === "QUEUED" ? "waiting its turn" : "working", done: 0, total: 1 });
      await sleep(POLL_MS);
    }
  } finally {
    process.off("SIGINT", interrupt);
  }
}
