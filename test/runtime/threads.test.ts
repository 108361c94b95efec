import { threadId } from "node:worker_threads";
import { expect, it } from "vitest";
import { Refusal } from "../../src/runtime/refusal.js";
import { ThreadPool, threads } from "../../src/runtime/threads.js";
import { negate } from "./reserved-tasks.js";
import { double, refuse, spin } from "./tasks.js";

it("runs a task on another thread", async () => {
  const result = await threads.run(double, 21);
  expect(result.doubled).toBe(42);
  expect(result.threadId).not.toBe(threadId);
});

it("keeps a refusal a refusal", async () => {
  const error = await threads.run(refuse, null).catch((e) => e);
  expect(error).toBeInstanceOf(Refusal);
  expect(error.message).toBe("No.\n  row 2");
});

it("reports progress and ends a runaway task when aborted", async () => {
  const abort = new AbortController();
  const run = threads.run(spin, null, { signal: abort.signal, onProgress: () => abort.abort() });
  await expect(run).rejects.toThrow(/abort/i);
});

it("runs a reserved task while endless work holds every other thread", async () => {
  const pool = new ThreadPool({ threads: 1, idleMs: 100 });
  pool.reserveFor(negate);
  const abort = new AbortController();
  const endless = pool.run(spin, null, { signal: abort.signal, onProgress: () => undefined });
  expect(await pool.run(negate, 2)).toBe(-2);
  expect(pool.size).toEqual({ running: 1, waiting: 0 });
  abort.abort();
  await expect(endless).rejects.toThrow(/abort/i);
});
