import { setImmediate } from "node:timers/promises";
import { currentWork } from "./work.js";

const SLICE_MS = 3;

/** Like `Array.from`, for a loop that must stay on the main thread: waiting requests are answered every few milliseconds. */
export async function pacedMap<Item, Result>(items: Iterable<Item>, map: (item: Item) => Result): Promise<Result[]> {
  const results: Result[] = [];
  let until = performance.now() + SLICE_MS;
  for (const item of items) {
    results.push(map(item));
    if (performance.now() < until) continue;
    await setImmediate();
    currentWork().signal?.throwIfAborted();
    until = performance.now() + SLICE_MS;
  }
  return results;
}
