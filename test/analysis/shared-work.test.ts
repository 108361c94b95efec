import { expect, test, vi } from "vitest";
import { cached, cachedEach } from "../../src/analysis/snapshot.js";
import { Account, currentWork, runAs } from "../../src/runtime/work.js";
import { describeApiOnce } from "../support/one-database.js";

/** Computations that end when the test says so. */
function held() {
  const runs = [];
  const compute = () => new Promise((finish) => runs.push({ work: currentWork(), finish }));
  return { runs, compute, started: (count) => vi.waitFor(() => expect(runs).toHaveLength(count)) };
}

function caller(ask, more = {}) {
  const controller = new AbortController();
  const answer = runAs({ signal: controller.signal, ...more }, ask).catch(({ name }) => name);
  return { answer, leave: () => controller.abort() };
}

describeApiOnce("a cached computation", (api) => {
  test("goes on for the others when the caller who began it leaves", async () => {
    const [snapshot, { runs, compute, started }, progress] = [await api.analysis.snapshot(), held(), []];
    const shared = cached({ method: "kept", reads: [] }, compute);
    const first = caller(() => shared(snapshot));
    const second = caller(() => shared(snapshot), { onProgress: (step) => progress.push(step) });
    await started(1);
    first.leave();
    expect([await first.answer, runs[0].work.signal.aborted]).toEqual(["AbortError", false]);
    runs[0].work.onProgress("half");
    runs[0].finish(42);
    expect([await second.answer, await shared(snapshot), runs.length, progress]).toEqual([42, 42, 1, ["half"]]);
  });

  test("is stopped, at any depth, when its last caller leaves, and the next caller starts afresh", async () => {
    const [snapshot, { runs, compute, started }] = [await api.analysis.snapshot(), held()];
    const inner = cached({ method: "inner", reads: [] }, compute);
    const outer = cached({ method: "outer", reads: [] }, (limited) => inner(limited));
    const callers = [caller(() => outer(snapshot)), caller(() => inner(snapshot))];
    await started(1);
    expect(callers.map(({ leave }) => (leave(), runs[0].work.signal.aborted))).toEqual([false, true]);
    const next = outer(snapshot);
    await started(2);
    runs[1].finish(42);
    expect(await next).toBe(42);
  });

  test("stops its other branches when one fails", async () => {
    const [snapshot, { runs, compute, started }] = [await api.analysis.snapshot(), held()];
    const branch = cached({ method: "branch", reads: [] }, compute);
    const failing = cached({ method: "failing", reads: [] }, (limited) =>
      Promise.all([branch(limited), started(1).then(() => Promise.reject(new Error("No.")))]),
    );
    await expect(failing(snapshot)).rejects.toThrow("No.");
    expect(runs[0].work.signal.aborted).toBe(true);
  });

  test("takes its turn as the least charged of its callers", async () => {
    const [snapshot, { runs, compute, started }] = [await api.analysis.snapshot(), held()];
    const shared = cached({ method: "joined", reads: [] }, compute);
    const [long, short] = [new Account("long"), new Account("short")];
    long.charge();
    for (const account of [long, short]) caller(() => shared(snapshot), { account });
    await started(1);
    expect(runs[0].work.account).toBe(short);
  });

  test("of items that every request needs is finished with no caller left", async () => {
    const [snapshot, { runs, compute, started }] = [await api.analysis.snapshot(), held()];
    const items = cachedEach({ method: "items", reads: [], key: String }, compute);
    caller(() => items(snapshot, ["a"])).leave();
    await started(1);
    expect(runs[0].work.signal).toBeUndefined();
    runs[0].finish([42]);
    expect([await items(snapshot, ["a"]), runs.length]).toEqual([[42], 1]);
  });
});
