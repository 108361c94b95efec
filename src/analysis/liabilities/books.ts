import { availableParallelism } from "node:os";
import { LRUCache } from "lru-cache";
import type { Book } from "../../methods/liabilities/book.js";
import { threads } from "../../runtime/threads.js";
import { correctionsOf, type Filer, filersOf } from "../facts/filings.js";
import type { Snapshot } from "../snapshot.js";
import { inBatches } from "./read-filers.js";
import { booksTask } from "./tasks.js";

/** Room for ten times the US industry over twenty years. */
const SHELF_BYTES = 900 * 2 ** 20;

/** Keeps each insurer's book under its own filings and corrections, so one more filing means reading one insurer. */
export class BookShelf {
  private readonly shelf = new LRUCache<string, Book>({
    maxSize: SHELF_BYTES,
    sizeCalculation: ({ blocks }) => 1_000 + blocks.buffer.byteLength,
  });
  private readonly underWay = new Map<string, Promise<Book>>();

  async booksOf(snapshot: Snapshot, filers: readonly Filer[]): Promise<Book[]> {
    const corrections = await correctionsOf(snapshot);
    // A filing's id changes with its content.
    const keys = filers.map(
      ({ insurerId, filingIds }) =>
        `${snapshot.storeToken} ${filingIds} ${JSON.stringify([...(corrections.get(insurerId) ?? [])])}`,
    );
    const books = keys.map((key) => this.shelf.get(key) ?? this.underWay.get(key));
    const missing = books.flatMap((book, i) => (book ? [] : [i]));
    const read = inBatches(
      snapshot,
      missing.map((i) => filers[i]),
      (input) => threads.run(booksTask, input),
    );
    missing.forEach((i, place) => {
      const book = read
        .then((all) => (this.shelf.set(keys[i], all[place]), all[place]))
        .finally(() => this.underWay.delete(keys[i]));
      this.underWay.set(keys[i], (books[i] = book));
    });
    return Promise.all(books as (Book | Promise<Book>)[]);
  }
}

/** Every filer's book, in the filers' order. */
export async function allBooks(snapshot: Snapshot): Promise<Book[]> {
  return snapshot.services.books.booksOf(snapshot, [...(await filersOf(snapshot)).values()]);
}

/** Has a thread for each core load the reader now, so that a server's first estimate does not wait for that. */
export function warmUpThreads(): void {
  const nothing = { lines: { filings: "[]", texts: "[[],[]]" }, filers: [] };
  for (let i = 0; i < Math.min(availableParallelism(), 4); i++) threads.run(booksTask, nothing).catch(() => undefined);
}
