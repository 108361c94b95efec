import { readFiles } from "../formats/read-files.js";
import type { ReadFile, Records } from "../formats/records.js";
import { sumBy } from "../math/sum.js";
import { loadBytes, type SpooledBytes } from "../runtime/spool.js";
import { defineTask, type OnProgress } from "../runtime/task.js";
import { packFilings, type PackedFilings } from "./filings/packed-filings.js";
import type { ImportOptions } from "./import-options.js";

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
  /** The statements to keep, by hash. */
  readonly pdfs: ReadonlyMap<string, Uint8Array>;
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
    "decay profile": records.decayProfiles?.length,
    holding: sumBy(records.holdingLists ?? [], ({ holdings }) => holdings.length),
    "product line": sumBy(records.productLines ?? [], ({ lines }) => lines.length),
    correction: records.corrections?.length,
    membership: records.memberships?.length,
  };
  return Object.entries(counts).flatMap(([noun, count]) => (count ? [{ noun, count }] : []));
}

async function readBatch(input: { files: readonly GivenFile[]; options: ImportOptions }, onProgress: OnProgress) {
  const files = input.files.map(({ name, bytes }) => ({ name, bytes: loadBytes(bytes) }));
  const pdfs = new Map<string, Uint8Array>();
  const read = await readFiles(files, input.options, onProgress, (sha256, bytes) => {
    if (input.options.keepPdf !== false) pdfs.set(sha256, bytes);
  });
  const good = read.filter(({ problems }) => problems.length === 0);
  const filings = good.flatMap(({ records }, file) => (records.filings ?? []).map((filing) => ({ ...filing, file })));
  return {
    files: good.map((file) => {
      const { filings: _packed, ...records } = file.records;
      return { ...file, records, counts: countRecords(file.records) };
    }),
    bad: read.filter(({ problems }) => problems.length > 0).map(({ name, problems }) => ({ name, problems })),
    filings: packFilings(filings),
    pdfs: new Map([...pdfs].filter(([sha256]) => good.some((file) => file.sha256 === sha256))),
  } satisfies Batch;
}

export const readBatchTask = defineTask(import.meta.url, "readBatchTask", readBatch);
