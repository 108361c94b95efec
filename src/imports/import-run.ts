import type { InsurerRef } from "../formats/records.js";
import { count } from "../math/format.js";
import { Refusal } from "../runtime/refusal.js";
import type { OnProgress } from "../runtime/task.js";
import type { RevisionWriter } from "../store/revision-writer.js";
import type { Batch, BatchRecords } from "./batch.js";
import type { ImportOptions } from "./import-options.js";

const MOST_LISTED = 100;

/** The first of many messages, and how many more there are. */
export function capped(messages: readonly string[], noun: string): string[] {
  const more = messages.length - MOST_LISTED;
  return more > 0 ? [...messages.slice(0, MOST_LISTED), `and ${count(more, `more ${noun}`)}`] : [...messages];
}

export function refusal(problems: readonly string[]): Refusal {
  return new Refusal("The import was refused, and nothing was stored:", capped(problems, "problem"));
}

/** A record with the index of its file in the batch. */
export interface Filed<T> {
  readonly record: T;
  readonly file: number;
}

type RecordOf<K extends keyof BatchRecords> = NonNullable<BatchRecords[K]>[number];

export function recordsOf<K extends keyof BatchRecords>({ files }: Batch, kind: K): Filed<RecordOf<K>>[] {
  return files.flatMap(({ records }, file) => (records[kind] ?? []).map((record) => ({ record, file })));
}

/** What each step of an import works with. */
export interface ImportRun {
  readonly batch: Batch;
  readonly options: ImportOptions;
  readonly writer: RevisionWriter;
  /** By file. */
  readonly sourceIds: readonly number[];
  readonly idOf: (insurer: InsurerRef) => string;
  readonly warn: (file: number, message: string) => void;
  readonly onProgress?: OnProgress;
}

/** What to say of a file that would drop most of what it replaces. */
export function partialAmendment(what: string, dropped: number, stored: number, noun: string): string {
  return (
    `${what} would lose ${dropped} of its ${count(stored, noun)}, so this looks like a partial amendment. ` +
    `Use --mode patch to change only the ${noun}s given, or --mode replace to drop the rest.`
  );
}
