import type { Command } from "commander";
import { percent } from "../../math/format.js";
import type { Job } from "../../jobs/job.js";
import { graphql, type ResultOf } from "../../requests/graphql.js";
import { Refusal } from "../../runtime/refusal.js";
import { storeLocation, withClient } from "../client.js";
import { command, integer, type StoreFlags } from "../flags.js";
import { formatTable } from "../table.js";
import { stopSignal } from "../signals.js";
import { note, print, printJson } from "../terminal.js";

const JOB = graphql(`
  fragment Job on Job { id kind state author revision attempts createdAt finishedAt error progress { stage done total } }`);
const JOBS = graphql(`query Jobs($first: Int) { jobs(first: $first) { ...Job } }`, [JOB]);
const CANCEL = graphql(`mutation CancelJob($id: ID!) { cancelJob(id: $id) { ...Job } }`, [JOB]);

type Listed = ResultOf<typeof JOB>;

function detail({ progress, error }: Listed): string {
  if (progress) return `${progress.stage} ${percent(progress.done / (progress.total || 1), 0)}`;
  return error?.slice(0, 120) ?? "";
}

function printJobs(jobs: Listed[], json?: boolean): void {
  if (json) return printJson(jobs);
  if (jobs.length === 0) return print("There is no job.");
  print(
    formatTable(jobs, [
      { title: "job", cell: (job) => job.id, text: true },
      { title: "kind", cell: (job) => job.kind, text: true },
      { title: "asked (UTC)", cell: (job) => job.createdAt.slice(0, 19).replace("T", " "), text: true },
      { title: "by", cell: (job) => job.author, text: true },
      { title: "state", cell: (job) => job.state, text: true },
      { title: "", cell: detail, text: true },
    ]),
  );
}

const jobsCommand = command("jobs", "list the latest jobs, or cancel one")
  .option("--first <count>", "list this many jobs (default: 20)", integer)
  .option("--cancel <id>", "cancel this job")
  .option("--json", "print the result as JSON")
  .action(({ first, cancel: id, json, ...flags }: StoreFlags & { first?: number; cancel?: string; json?: boolean }) =>
    withClient(flags, async (client) => {
      if (id === undefined) printJobs((await client.request(JOBS, { first })).jobs, json);
      else printJobs([(await client.request(CANCEL, { id })).cancelJob], json);
    }),
  );

const workerCommand = command("worker", "run the jobs of the store at DATABASE_URL until you stop it")
  .option("--lost-after <seconds>", "take over the job of a worker that is silent for this long (default: 15)", integer)
  .action(async ({ lostAfter, ...flags }: StoreFlags & { lostAfter?: number }, self: Command) => {
    if (lostAfter !== undefined && lostAfter < 2) self.error("error: --lost-after must be at least 2 seconds");
    const location = storeLocation(flags);
    if ("folder" in location) {
      throw new Refusal(
        "A worker needs DATABASE_URL. The embedded database runs its own jobs, with no second process.",
      );
    }
    const { LocalConnection } = await import("../local.js");
    const connection = await LocalConnection.open(location);
    try {
      const stopped = stopSignal();
      const onTaken = ({ id, kind, attempts }: Job) => note(`Took job ${id} (${kind}, attempt ${attempts}).`);
      await connection.jobs.serve({ lostAfterSeconds: lostAfter, onTaken });
      note("Waiting for jobs.");
      await stopped;
    } finally {
      await connection.close();
    }
  });

export const JOB_COMMANDS: readonly Command[] = [workerCommand, jobsCommand];
