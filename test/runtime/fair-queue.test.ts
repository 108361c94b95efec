import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { FairQueue, LONG_MS } from "../../src/runtime/fair-queue.js";
import { Account } from "../../src/runtime/work.js";

let queue, running;
beforeEach(() => {
  vi.useFakeTimers();
  [queue, running] = [new FairQueue(3), new Map()];
});
afterEach(() => vi.useRealTimers());

/** A task that runs until `finish` is called for it. */
function add(name, account = new Account("one"), signal = undefined) {
  const attempt = (stopped) =>
    new Promise((resolve, reject) => {
      running.set(name, () => resolve(name));
      stopped.addEventListener("abort", () => reject(new Error("Killed.")));
    }).finally(() => running.delete(name));
  return queue.run(attempt, { account, signal });
}

const after = async (ms) => (await vi.advanceTimersByTimeAsync(ms), [...running.keys()]);
const finish = (name) => (running.get(name)(), after(0));

it("keeps the last thread from an account with many tasks", async () => {
  const heavy = new Account("one");
  for (const name of ["a", "b", "c", "d"]) add(name, heavy);
  add("short");
  expect(await after(0)).toEqual(["a", "b", "short"]);
  expect(await finish("short")).toEqual(["a", "b"]);
  expect(await finish("a")).toEqual(["b", "c"]);
});

it("has the newest long task give way to a short one, and start afresh later", async () => {
  const [, , last] = ["a", "b", "c"].map((name) => add(name));
  expect(await after(2 * LONG_MS)).toEqual(["a", "b", "c"]);
  add("short");
  expect(await after(100)).toEqual(["a", "b", "short"]);
  expect(await finish("short")).toEqual(["a", "b"]);
  expect(await finish("a")).toEqual(["b", "c"]);
  await finish("c");
  expect(await last).toBe("c");
});

it("serves another caller before the backlog of a busy one, and then the newest of that", async () => {
  for (const name of ["a", "b", "c", "d"]) add(name);
  add("other", new Account("two"));
  add("e");
  expect(await after(LONG_MS + 100)).toEqual(["a", "b", "other"]);
  expect(await finish("other")).toEqual(["a", "b", "e"]);
});

it("drops aborted work, running or waiting", async () => {
  const [controller, account] = [new AbortController(), new Account("one")];
  const ended = Promise.allSettled(["a", "b", "c"].map((name) => add(name, account, controller.signal)));
  controller.abort("gone");
  expect((await ended).map(({ reason }) => reason)).toEqual(["gone", "gone", "gone"]);
  expect(queue.size).toEqual({ running: 0, waiting: 0 });
});

it("neither holds back nor interrupts work that has no account", async () => {
  for (const name of ["a", "b", "c", "d"]) add(name, null);
  expect(await after(2 * LONG_MS)).toEqual(["a", "b", "c"]);
});
