import { availableParallelism } from "node:os";
import pMap from "p-map";
import type { OnProgress, Task } from "./task.js";
import { type ThreadPool, threads } from "./threads.js";
import { currentWork } from "./work.js";

export interface RunEachOptions {
  /** By default, that of the current work. */
  readonly onProgress?: OnProgress;
  readonly pool?: ThreadPool;
  /** How many inputs are worked on at once. By default, one for each core. */
  readonly threads?: number;
}

/** Runs a task on every input, and reports each that is done. The outputs are in the inputs' order. */
export async function runEach<Input, Output>(
  task: Task<Input, Output>,
  inputs: readonly Input[],
  stage: string,
  {
    pool = threads,
    threads: lanes = availableParallelism(),
    onProgress = currentWork().onProgress,
  }: RunEachOptions = {},
): Promise<Output[]> {
  let done = 0;
  onProgress?.({ stage, done, total: inputs.length });
  async function work(input: Input): Promise<Output> {
    const output = await pool.run(task, input);
    onProgress?.({ stage, done: ++done, total: inputs.length });
    return output;
  }
  return pMap(inputs, work, { concurrency: lanes });
}
