import { availableParallelism } from "node:os";
import pMap from "p-map";
import { readPackedLines } from "../../store/read/filing-lines.js";
import { loadCorrections, type Filer } from "../facts/filings.js";
import type { Snapshot } from "../snapshot.js";
import type { FilersInput } from "./tasks.js";

export type SomeFilings = Pick<Filer, "insurerId" | "filingIds">;

/** About 40,000 lines: the database reads one batch while a thread works on the last, and memory stays flat. */
const BATCH_FILINGS = 1_000;

/** One for each core, and few enough to leave other requests a connection. */
const LANES = Math.min(availableParallelism(), 4);

export async function readFilers(snapshot: Snapshot, filers: readonly SomeFilings[]): Promise<FilersInput> {
  const corrections = await loadCorrections(snapshot);
  return {
    lines: await readPackedLines(
      snapshot.db,
      filers.flatMap(({ filingIds }) => filingIds),
    ),
    filers: filers.map(({ insurerId, filingIds }) => ({
      insurerId,
      filingCount: filingIds.length,
      corrections: corrections.get(insurerId),
    })),
  };
}

function* batches(filers: readonly SomeFilings[]): Generator<SomeFilings[]> {
  let batch: SomeFilings[] = [];
  let filings = 0;
  for (const filer of filers) {
    batch.push(filer);
    filings += filer.filingIds.length;
    if (filings < BATCH_FILINGS) continue;
    yield batch;
    batch = [];
    filings = 0;
  }
  if (batch.length > 0) yield batch;
}

/** Runs `work` on the filers' lines, a few batches at a time, and joins its results in order. */
export async function inBatches<T>(
  snapshot: Snapshot,
  filers: readonly SomeFilings[],
  work: (input: FilersInput) => Promise<T[]>,
): Promise<T[]> {
  const results = await pMap(batches(filers), async (batch) => work(await readFilers(snapshot, batch)), {
    concurrency: LANES,
  });
  return results.flat();
}

/** The same filer, with only the filings of some years. */
export function inYears({ insurerId, years, filingIds }: Filer, wanted: readonly number[]): SomeFilings {
  return { insurerId, filingIds: filingIds.filter((_, i) => wanted.includes(years[i])) };
}
