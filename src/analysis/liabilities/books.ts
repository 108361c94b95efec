import { availableParallelism } from "node:os";
import type { Book } from "../../methods/liabilities/book.js";
import type { Correction } from "../../methods/valuation-standards/index.js";
import { threads } from "../../runtime/threads.js";
import { correctionsOf, type Filer, filersOf } from "../facts/filings.js";
import { cachedEach, type Snapshot } from "../snapshot.js";
import { inBatches } from "./read-filers.js";
import { booksTask } from "./tasks.js";

interface CorrectedFiler extends Filer {
  readonly corrections: readonly [text: string, Correction][];
}

/** Each is kept under its own filings and corrections, so one more filing means reading one insurer. */
const cachedBooks = cachedEach(
  {
    method: "book",
    reads: ["filings", "corrections"],
    key: ({ digest, corrections }: CorrectedFiler) => digest + JSON.stringify(corrections),
  },
  (snapshot, filers) => inBatches(snapshot, filers, (input) => threads.run(booksTask, input)),
);

export async function loadBooks(snapshot: Snapshot, filers: readonly Filer[]): Promise<Book[]> {
  const corrections = await correctionsOf(snapshot);
  const corrected = filers.map((filer) => ({ ...filer, corrections: [...(corrections.get(filer.insurerId) ?? [])] }));
  return cachedBooks(snapshot, corrected);
}

/** Every filer's book, in the filers' order. */
export async function allBooks(snapshot: Snapshot): Promise<Book[]> {
  return loadBooks(snapshot, [...(await filersOf(snapshot)).values()]);
}

/** Has a thread for each core load the reader now, so that a server's first estimate does not wait for that. */
export function warmUpThreads(): void {
  const nothing = { lines: { filings: "[]", texts: "[[],[]]" }, filers: [] };
  for (let i = 0; i < Math.min(availableParallelism(), 4); i++) threads.run(booksTask, nothing).catch(() => undefined);
}
