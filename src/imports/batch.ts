import { readFiles } from "../formats/read-files.js";
import type { ReadOptions } from "../formats/read-options.js";
import type { ReadFile, Records } from "../formats/records.js";
import { sumBy } from "../math/sum.js";
import { loadBytes, type SpooledBytes } from "../runtime/spool.js";
import { defineTask, type OnProgress } from "../runtime/task.js";
import { packFilings, type PackedFilings } from "./filings/packed-filings.js";

/** A file in memory, or an upload that only the reading thread loads. */
export interface GivenFile {
  readonly name: string;
  readonly bytes: Uint8Array | SpooledBytes;
}

export type BatchRecords = Omit<Records, "filings">;

export interface BatchFile extends ReadFile {
  readonly records: BatchRecords;
  readonly counts: { noun: string; count: number }[];
}

/** The files of one import, read. */
export interface Batch {
  readonly files: readonly BatchFile[];
  readonly bad: readonly { name: string; problems: readonly string[] }[];
  /** Apart from the other records, and packed: a million objects would take seconds to cross threads. */
  readonly filings: PackedFilings;
}

function countRecords(records: Records): BatchFile["counts"] {
  const counts = {
    filing: records.filings?.length,
    line: sumBy(records.filings ?? [], ({ lines }) => lines.length),
    curve: records.curves?.length,
    figure: records.figures?.length,
    "series value": sumBy(records.series ?? [], ({ dates }) => dates.length),
    quote: records.quotes?.length,
    "mortality table": records.mortalityTables?.length,
    holding: sumBy(records.holdingLists ?? [], ({ holdings }) => holdings.length),
    "product line": sumBy(records.productLines ?? [], ({ lines }) => lines.length),
    correction: records.corrections?.length,
    membership: records.memberships?.length,
  };
  return Object.entries(counts).flatMap(([noun, count]) => (count ? [{ noun, count }] : []));
}

async function readBatch(input: { files: readonly GivenFile[]; options: ReadOptions }, onProgress: OnProgress) {
  const files = input.files.map(({ name, bytes }) => ({ name, bytes: loadBytes(bytes) }));
  const read = await readFiles(files, input.options, onProgress);
  const good = read.filter(({ problems }) => problems.length === 0);
  const filings = good.flatMap(({ records }, file) => (records.filings ?? []).map((filing) => ({ ...filing, file })));
  return {
    files: good.map((file) => {
      const { filings: _packed, ...records } = file.records;
      return { ...file, records, counts: countRecords(file.records) };
    }),
    bad: read.filter(({ problems }) => problems.length > 0).map(({ name, problems }) => ({ name, problems })),
    filings: packFilings(filings),
  } satisfies Batch;
}

export const readBatchTask = defineTask(import.meta.url, "readBatchTask", readBatch);
