import { availableParallelism } from "node:os";
import pMap from "p-map";
import type { Task } from "./task.js";
import { type RunOptions, type ThreadPool, threads } from "./threads.js";

export interface RunEachOptions extends RunOptions {
  readonly pool?: ThreadPool;
  /** How many inputs are worked on at once. One for each core leaves the shared pool a thread for short work. */
  readonly threads?: number;
}

/** Runs a task on every input, and reports each that is done. The outputs are in the inputs' order. */
export async function runEach<Input, Output>(
  task: Task<Input, Output>,
  inputs: readonly Input[],
  stage: string,
  { pool = threads, threads: lanes = availableParallelism(), signal, onProgress }: RunEachOptions,
): Promise<Output[]> {
  let done = 0;
  onProgress?.({ stage, done, total: inputs.length });
  async function work(input: Input): Promise<Output> {
    const output = await pool.run(task, input, { signal });
    onProgress?.({ stage, done: ++done, total: inputs.length });
    return output;
  }
  return pMap(inputs, work, { concurrency: lanes });
}
