import { setPriority } from "node:os";
import { getEnvironmentData, type MessagePort, workerData } from "node:worker_threads";
import { Refusal } from "./refusal.js";
import { type Task, YIELD_TO_REQUESTS } from "./task.js";

export interface TaskCall {
  readonly module: string;
  readonly name: string;
  readonly input: unknown;
  readonly progress?: MessagePort;
}

/** An error loses its class between threads, so a refusal travels as data. */
export type TaskAnswer = { output: unknown } | { refused: string; details: readonly string[] };

// On Linux a priority belongs to one thread: long work then yields the cores to the thread that answers requests.
if (process.platform === "linux" && getEnvironmentData(YIELD_TO_REQUESTS)) {
  try {
    setPriority(workerData as number);
  } catch {
    // The process already runs at a lower priority.
  }
}

export default async function runTask({ module, name, input, progress }: TaskCall): Promise<TaskAnswer> {
  const task = ((await import(module)) as Record<string, Task<unknown, unknown>>)[name];
  try {
    return { output: await task.run(input, (step) => progress?.postMessage(step)) };
  } catch (error) {
    if (error instanceof Refusal) return { refused: error.summary, details: error.details };
    throw error;
  } finally {
    progress?.close();
  }
}
