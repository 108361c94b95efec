import { availableParallelism } from "node:os";
import type { Task } from "../../runtime/task.js";
import { type RunOptions, threads } from "../../runtime/threads.js";

/** Runs a task on every input, one on each core at a time, so that the pool keeps a thread for short work. */
export async function runEach<Input, Output>(
  task: Task<Input, Output>,
  inputs: readonly Input[],
  stage: string,
  { signal, onProgress }: RunOptions,
): Promise<Output[]> {
  const outputs: Output[] = [];
  const waiting = inputs.entries();
  let done = 0;
  onProgress?.({ stage, done, total: inputs.length });
  async function work(): Promise<void> {
    for (const [index, input] of waiting) {
      outputs[index] = await threads.run(task, input, { signal });
      onProgress?.({ stage, done: ++done, total: inputs.length });
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return outputs;
}
