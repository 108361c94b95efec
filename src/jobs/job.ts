import type { Analysis } from "../analysis/analysis.js";
import type { Snapshot } from "../analysis/snapshot.js";
import type { OnProgress } from "../runtime/task.js";
import type { Database } from "../store/database.js";
import type { JobRecord } from "../store/entities/job.js";

export const JOB_STATES = {
  QUEUED: "Waiting for a worker.",
  RUNNING: "A worker has it.",
  SUCCEEDED: "Its result can be read.",
  FAILED: "It ended without a result; `error` says why.",
  CANCELLED: "It was stopped, and stored nothing.",
} as const satisfies Record<Job["state"], string>;

export type Job = Readonly<Omit<JobRecord, "result">>;

/** Each process runs one job from each, so that a long estimate never holds up an import. */
export const LANES = ["estimates", "imports"] as const;
export type Lane = Job["lane"];

export function isFinished({ state }: Pick<Job, "state">): boolean {
  return state !== "QUEUED" && state !== "RUNNING";
}

/** What a kind of job is given to work with. `cached` and the threads follow its signal and progress by themselves. */
interface JobRun {
  readonly job: Job;
  readonly analysis: Analysis;
  readonly snapshot: Snapshot;
  readonly signal: AbortSignal;
  readonly onProgress: OnProgress;
  /** Call last in a transaction that writes a revision. It throws if the job was cancelled or went to another worker. */
  readonly markWritten: (transaction: Database, revision: number) => Promise<void>;
}

/** Input and result are stored by structured clone: plain data, typed arrays and maps. */
export interface JobKind<Input = never, Result = unknown> {
  /** Its value of the GraphQL enum `JobKind`. */
  readonly name: string;
  readonly description: string;
  /** Jobs that write run one at a time over all workers, in the order asked. */
  readonly writes?: boolean;
  /** A refusal fails the job with its message. After any other error the job is tried again. */
  readonly run: (input: Input, run: JobRun) => Promise<Result>;
}

/** Gives the kind the types of its `run`. */
export function defineJob<Input, Result>(kind: JobKind<Input, Result>): JobKind<Input, Result> {
  return kind;
}
