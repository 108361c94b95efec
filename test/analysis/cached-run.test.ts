import { once } from "node:events";
import { expect, test } from "vitest";
import { cachedRun } from "../../src/analysis/cache/cached-run.js";
import { until } from "../jobs/support.js";
import { describeApi } from "../support/api.js";

describeApi(
  "work that callers share and can stop",
  (api) => {
    let started = 0;
    const doubled = cachedRun({ method: "doubled", reads: [] }, async (_, x: number, { signal }) => {
      started++;
      if (signal) await once(signal, "abort").then(() => signal.throwIfAborted());
      return 2 * x;
    });

    test("goes on for the others when the caller who began it stops", async () => {
      const snapshot = await api.analysis.snapshot();
      const [first, second] = [new AbortController(), new AbortController()];
      const began = doubled(snapshot, 21, { signal: first.signal });
      await until(() => started === 1);
      const impatient = doubled(snapshot, 21, { signal: second.signal });
      const patient = doubled(snapshot, 21);

      second.abort();
      await expect(impatient).rejects.toThrow("aborted");
      first.abort();
      await expect(began).rejects.toThrow("aborted");
      expect([await patient, await doubled(snapshot, 21), started]).toEqual([42, 42, 2]);
    });
  },
  ["embedded"],
);
