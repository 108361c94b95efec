import type { InputFile } from "../formats/records.js";
import { sumBy } from "../math/sum.js";
import { Refusal } from "../runtime/refusal.js";
import { type RunOptions, ThreadPool } from "../runtime/threads.js";
import { type Batch, readBatchTask } from "./batch.js";
import type { ImportOptions } from "./import-options.js";

const MEMORY_MB = 4096;
const BASE_SECONDS = 120;
const SECONDS_PER_MB = 5;

/** Apart from the estimates' threads, so that a file can neither hold those up nor take the process down. */
const readers = new ThreadPool({ threads: 2, idleMs: 500, limits: { maxOldGenerationSizeMb: MEMORY_MB } });

/** Reads files under a memory cap and a deadline. */
export async function readInThread(
  files: readonly InputFile[],
  options: ImportOptions,
  run: RunOptions,
): Promise<Batch> {
  const seconds = Math.round(BASE_SECONDS + (SECONDS_PER_MB * sumBy(files, ({ bytes }) => bytes.length)) / 1e6);
  const deadline = AbortSignal.timeout(1000 * seconds);
  const names = files.length === 1 ? files[0].name : `These ${files.length} files`;
  try {
    const signal = run.signal ? AbortSignal.any([run.signal, deadline]) : deadline;
    return await readers.run(readBatchTask, { files, options }, { ...run, signal });
  } catch (error) {
    const advice = "Nothing was stored. Import it in smaller parts.";
    if (deadline.aborted) throw new Refusal(`${names}: reading took longer than the limit of ${seconds} s. ${advice}`);
    if ((error as NodeJS.ErrnoException).code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
    throw new Refusal(`${names}: reading took more memory than the limit of ${MEMORY_MB} MB. ${advice}`);
  }
}
