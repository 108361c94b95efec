import pMap from "p-map";
import { sumBy } from "../math/sum.js";
import { Refusal } from "../runtime/refusal.js";
import { type RunOptions, ThreadPool } from "../runtime/threads.js";
import { type Batch, type GivenFile, readAheadTask, readBatchTask } from "./batch.js";
import type { ImportOptions } from "./import-options.js";

const READERS = 2;
const MEMORY_MB = 4096;
const BASE_SECONDS = 120;
const SECONDS_PER_MB = 5;

/** Apart from the estimates' threads, so that a file can neither hold those up nor take the process down. */
const readers = (idleMs: number) =>
  new ThreadPool({ threads: READERS, idleMs, limits: { maxOldGenerationSizeMb: MEMORY_MB } });

// Starting a thread takes longer than a small import does. After a large one, ending it gives its memory back,
// so it waits only for as long as the next file of the same import may take to come.
const [SMALL_READERS, LARGE_READERS] = [readers(30_000), readers(100)];
const SMALL_BYTES = 1e6;

const totalBytes = (files: readonly GivenFile[]) => sumBy(files, ({ bytes }) => bytes.length);

export const isLarge = (files: readonly GivenFile[]) => totalBytes(files) >= SMALL_BYTES;

/** A second thread takes as long to warm up as one statement takes to read. */
const FEW_STATEMENTS = 2;

const isPdf = ({ name }: GivenFile) => /\.pdf$/i.test(name);

/** Statements take a second each and do not depend on one another, so many are read side by side first. */
async function read(files: readonly GivenFile[], options: ImportOptions, run: RunOptions): Promise<Batch> {
  const pool = isLarge(files) ? LARGE_READERS : SMALL_READERS;
  const total = files.filter(isPdf).length;
  if (total <= FEW_STATEMENTS) return pool.run(readBatchTask, { files, options }, run);
  let done = 0;
  async function readIfPdf(file: GivenFile) {
    if (!isPdf(file)) return file;
    const statement = await pool.run(readAheadTask, { file, options }, { signal: run.signal });
    run.onProgress?.({ stage: "Reading statements", done: ++done, total });
    return statement;
  }
  return pool.run(readBatchTask, { files: await pMap(files, readIfPdf, { concurrency: READERS }), options }, run);
}

/** Reads files under a memory cap and a deadline. */
export async function readInThread(
  files: readonly GivenFile[],
  options: ImportOptions,
  run: RunOptions,
): Promise<Batch> {
  const size = totalBytes(files);
  const seconds = Math.round(BASE_SECONDS + (SECONDS_PER_MB * size) / 1e6);
  const deadline = AbortSignal.timeout(1000 * seconds);
  const names = files.length === 1 ? files[0].name : `These ${files.length} files`;
  try {
    const signal = run.signal ? AbortSignal.any([run.signal, deadline]) : deadline;
    return await read(files, options, { ...run, signal });
  } catch (error) {
    const advice = "Nothing was stored. Import it in smaller parts.";
    if (deadline.aborted) throw new Refusal(`${names}: reading took longer than the limit of ${seconds} s. ${advice}`);
    if ((error as NodeJS.ErrnoException).code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
    throw new Refusal(`${names}: reading took more memory than the limit of ${MEMORY_MB} MB. ${advice}`);
  }
}
