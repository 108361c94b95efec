import { availableParallelism } from "node:os";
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
  const outputs: Output[] = [];
  const waiting = inputs.entries();
  let done = 0;
  onProgress?.({ stage, done, total: inputs.length });
  async function work(): Promise<void> {
    for (const [index, input] of waiting) {
      outputs[index] = await pool.run(task, input, { signal });
      onProgress?.({ stage, done: ++done, total: inputs.length });
    }
  }
  await Promise.all(Array.from({ length: lanes }, work));
  return outputs;
}
