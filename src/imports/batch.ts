import { type ReadAlready, readAlone, readFiles } from "../formats/read-files.js";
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

/** A file that was read ahead of its batch, with the PDFs that it is or holds. */
export interface ReadAhead extends ReadAlready {
  readonly pdfs: Batch["pdfs"];
}

const loaded = ({ name, bytes }: GivenFile) => ({ name, bytes: loadBytes(bytes) });

function keepingIn(pdfs: Map<string, Uint8Array>, { keepPdf }: ImportOptions) {
  return keepPdf === false ? undefined : (sha256: string, bytes: Uint8Array) => void pdfs.set(sha256, bytes);
}

async function readAhead({ file, options }: { file: GivenFile; options: ImportOptions }): Promise<ReadAhead> {
  const pdfs = new Map<string, Uint8Array>();
  return { ...(await readAlone(loaded(file), options, keepingIn(pdfs, options))), pdfs };
}

async function readBatch(
  { files, options }: { files: readonly (GivenFile | ReadAhead)[]; options: ImportOptions },
  onProgress: OnProgress,
) {
  const pdfs = new Map(files.flatMap((file) => ("parts" in file ? [...file.pdfs] : [])));
  const inputs = files.map((file) => ("parts" in file ? file : loaded(file)));
  const read = await readFiles(inputs, options, onProgress, keepingIn(pdfs, options));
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

export const readAheadTask = defineTask(import.meta.url, "readAheadTask", readAhead);
export const readBatchTask = defineTask(import.meta.url, "readBatchTask", readBatch);
