import { once } from "node:events";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { Analysis } from "../../src/analysis/analysis.js";
import { importFiles } from "../../src/imports/import-files.js";
import { defineJob, isFinished } from "../../src/jobs/job.js";
import { Jobs } from "../../src/jobs/jobs.js";
import { importJob } from "../../src/jobs/kinds/imports.js";
import { MOST_UNFINISHED, Queue } from "../../src/jobs/queue.js";
import { Store } from "../../src/store/store.js";
import { textFile } from "../support/fixtures.js";
import { needs, onDatabase } from "../support/needs.js";
import { DATABASES, type Scratch, scratchStore } from "../support/stores.js";
import { until } from "./support.js";

const kind = (name, run, writes = false) => defineJob({ name, description: name, run, writes });

const untilStopped = async (signal) => {
  if (!signal.aborted) await once(signal, "abort");
  throw signal.reason;
};

const echo = kind("ECHO", async (input, { snapshot }) => ({ input, revision: snapshot.revision }));

const faulty = kind("FAULTY", async () => {
  throw new Error("SELECT secret");
});

const slowAtFirst = kind("SLOW", async (_, { job, signal, onProgress }) => {
  onProgress({ stage: "thinking", done: 1, total: 2 });
  return job.attempts === 1 ? untilStopped(signal) : "done";
});

/** An import whose worker goes away between its commit and its report. */
const cutShort = kind(
  "CUT_SHORT",
  async (input, run) => {
    const report = await importJob.run(input, run);
    return run.job.attempts === 1 ? untilStopped(run.signal) : report;
  },
  true,
);

/** An import that is cancelled elsewhere just before it would commit, too late for its signal. */
const overtaken = kind(
  "OVERTAKEN",
  (input, run) => {
    const markWritten = async (db, revision) => {
      await db.execute("UPDATE job SET state = 'CANCELLED' WHERE id = $1", [run.job.id]);
      await run.markWritten(db, revision);
    };
    return importJob.run(input, { ...run, markWritten });
  },
  true,
);

/** An import that stays in its transaction until it is stopped. */
const stuck = kind(
  "STUCK",
  (input, run) => {
    const markWritten = () => {
      run.onProgress({ stage: "stuck", done: 0, total: 1 });
      return untilStopped(run.signal);
    };
    return importJob.run(input, { ...run, markWritten });
  },
  true,
);

const figures = (surplus) => ({
  files: [textFile("a.csv", `insurer_id,year,surplus\nA,2024,${surplus}`)],
  options: {},
});

// With no server, which would take these jobs too.
describe.each(DATABASES)("the job queue (%s)", (database) => {
  let scratch: Scratch;
  let analysis: Analysis;
  const asked = { author: "ada", revision: 0 };
  const sql = (text, values = []) => analysis.store.db.query(text, values);
  const opened: (Jobs | Queue)[] = [];
  let faults: unknown[] = [];

  async function openJobs({ serving = true } = {}) {
    const jobs = new Jobs(analysis, (fault) => faults.push(fault), [
      echo,
      faulty,
      slowAtFirst,
      cutShort,
      overtaken,
      stuck,
      importJob,
    ]);
    opened.push(jobs);
    if (serving) await jobs.serve();
    return jobs;
  }

  function openQueue() {
    const queue = new Queue(analysis.store.db, (fault) => faults.push(fault));
    opened.push(queue);
    return queue;
  }

  const reaches = (jobs, { id }, check) => until(() => jobs.find(id).then((job) => check(job) && job));

  beforeAll(async () => {
    scratch = await scratchStore(database);
    analysis = new Analysis(await Store.open(scratch.location));
  });

  afterAll(async () => {
    await analysis.close();
    await scratch.remove();
  });

  afterEach(async () => {
    for (const jobs of opened.splice(0)) await jobs.close();
    expect(faults).toEqual([]);
  });

  test("several processes can add the very first jobs at once", async () => {
    const queues = [1, 2, 3, 4].map(openQueue);
    const added = await Promise.all(queues.map((queue) => queue.add({ ...asked, kind: "ECHO", lane: "imports" }, 1)));
    const jobs = await openJobs();
    for (const job of added) expect((await reaches(jobs, job, isFinished)).state).toBe("SUCCEEDED");
  });

  test("an input of several parts arrives whole, and is dropped afterwards", async () => {
    const jobs = await openJobs();
    const bytes = new Uint8Array(9 * 2 ** 20).map((_, i) => i % 251);
    const job = await reaches(jobs, await jobs.start(echo, bytes, asked), isFinished);
    expect(Buffer.compare((await jobs.result(job, echo)).input, bytes)).toBe(0);
    await until(async () => (await sql("SELECT FROM job_input")).length === 0);
  });

  test("an import keeps its author, and a later job still reads the revision that it was asked at", async () => {
    const jobs = await openJobs();
    const imported = await reaches(jobs, await jobs.start(importJob, figures(1), asked), isFinished);
    expect((await jobs.result(imported, importJob)).revision).toMatchObject({ number: 1, author: "ada" });
    const job = await reaches(jobs, await jobs.start(echo, null, asked), isFinished);
    expect((await jobs.result(job, echo)).revision).toBe(0);
  });

  test("a fault is tried three times, and its message goes only to the log", async () => {
    const jobs = await openJobs();
    const job = await reaches(jobs, await jobs.start(faulty, null, asked), isFinished);
    expect(job).toMatchObject({ state: "FAILED", attempts: 3, error: expect.not.stringContaining("secret") });
    expect(faults).toHaveLength(3);
    faults = [];
  });

  test("a process that stops hands its job back, and the next one takes it up unasked", async () => {
    const first = await openJobs();
    const { id } = await reaches(first, await first.start(slowAtFirst, null, asked), (job) => job.progress);
    await first.close();
    expect(await first.find(id)).toMatchObject({ state: "QUEUED", progress: null });
    await openJobs();
    expect(await reaches(first, { id }, isFinished)).toMatchObject({ state: "SUCCEEDED", attempts: 2 });
  });

  test("a job left running by a dead process is taken up", async () => {
    const first = await openJobs();
    const { id } = await reaches(first, await first.start(slowAtFirst, null, asked), (job) => job.progress);
    await first.close();
    await sql("UPDATE job SET state = 'RUNNING', heard_at = now() - interval '1 minute' WHERE id = $1", [id]);
    expect(await reaches(await openJobs(), { id }, isFinished)).toMatchObject({ state: "SUCCEEDED", attempts: 2 });
  });

  test("a job that is handed back on its last attempt is still unfinished", async () => {
    const queue = openQueue();
    const { id } = await queue.add({ ...asked, kind: "ECHO", lane: "estimates" }, null);
    for (let i = 0; i < 4; i++) await queue.release(await queue.take("estimates"), { fault: false });
    expect(await reaches(await openJobs(), { id }, isFinished)).toMatchObject({ state: "SUCCEEDED", attempts: 5 });
  });

  test("a worker that was only cut off cannot end the attempt that replaced it", async () => {
    const queue = openQueue();
    const { id } = await queue.add({ ...asked, kind: "ECHO", lane: "imports" }, null);
    const late = await queue.take("imports");
    await queue.requeueLost("imports", 0);
    const current = await queue.take("imports");
    await queue.complete(late, { state: "FAILED", error: "late" });
    expect([await queue.heartbeat(late, null), await queue.heartbeat(current, null)]).toEqual([false, true]);
    await queue.cancel(id);
  });

  test("a retried import does not undo a later one, and cannot be cancelled once stored", async () => {
    const first = await openJobs();
    const { id } = await first.start(cutShort, figures(2), asked);
    await until(async () => (await analysis.store.revisions()).length === 2);
    await first.close();
    await importFiles(analysis.store, figures(3).files);
    expect((await first.cancel(id)).state).toBe("QUEUED");
    const second = await openJobs();
    const report = await second.result(await reaches(second, { id }, isFinished), cutShort);
    expect(report).toMatchObject({ revision: { number: 2 }, files: [{ name: "a.csv" }] });
    expect(await analysis.store.revisions()).toHaveLength(3);
  });

  test("an import that is no longer its worker's stores nothing", async () => {
    const jobs = await openJobs();
    await reaches(jobs, await jobs.start(overtaken, figures(4), asked), isFinished);
    expect(await analysis.store.revisions()).toHaveLength(3);
  });

  test("an import can be followed and cancelled while its transaction is open", async () => {
    const jobs = await openJobs();
    const { id } = await jobs.start(stuck, figures(4), asked);
    await reaches(jobs, { id }, (job) => job.progress?.stage === "stuck");
    expect((await jobs.cancel(id)).state).toBe("CANCELLED");
    expect(await analysis.store.revisions()).toHaveLength(3);
  });

  test("a long estimate does not hold up an import, and the queue has a limit", async () => {
    const jobs = await openJobs();
    const slow = await jobs.start(slowAtFirst, null, asked);
    expect((await reaches(jobs, await jobs.start(importJob, figures(5), asked), isFinished)).state).toBe("SUCCEEDED");
    for (let i = 1; i < MOST_UNFINISHED; i++) await jobs.start(echo, i, asked);
    await expect(jobs.start(echo, 0, asked)).rejects.toThrow("100 jobs are unfinished");
    for (const { id, state } of await jobs.latest(MOST_UNFINISHED)) if (state === "QUEUED") await jobs.cancel(id);
    expect((await jobs.cancel(slow.id)).state).toBe("CANCELLED");
  });

  test("imports are taken one at a time and in order, however many workers ask at once", async () => {
    const queue = openQueue();
    const added = [];
    for (let i = 0; i < 5; i++) added.push(await queue.add({ ...asked, kind: "ECHO", lane: "imports" }, null));
    for (const { id } of added) {
      const taken = (await Promise.all(added.map(() => queue.take("imports")))).filter(Boolean);
      expect(taken.map((job) => job.id)).toEqual([id]);
      await queue.complete(taken[0], { state: "SUCCEEDED" });
    }
  });

  test("an idle server takes up a job that another process adds", needs(onDatabase("server", database)), async () => {
    await openJobs();
    const elsewhere = await openJobs({ serving: false });
    const job = await reaches(elsewhere, await elsewhere.start(echo, null, asked), isFinished);
    expect(job.state).toBe("SUCCEEDED");
  });

  test("only the latest finished jobs are kept", async () => {
    await sql(`INSERT INTO job (id, kind, lane, state, revision, attempts, finished_at)
      SELECT gen_random_uuid(), 'OLD', 'imports', 'CANCELLED', 0, 0, now() - interval '1 day' FROM generate_series(1, 1000)`);
    const countNew = async () => (await sql("SELECT FROM job WHERE kind <> 'OLD'")).length;
    const before = await countNew();
    await openJobs();
    expect([(await sql("SELECT FROM job")).length, await countNew()]).toEqual([1000, before]);
  });

  test("old jobs are pruned", async () => {
    await sql("UPDATE job SET finished_at = now() - interval '8 days'");
    await openJobs();
    expect(await sql("SELECT id FROM job")).toEqual([]);
  });

  test("a command runs what it started before it ends only where no worker could", async () => {
    const jobs = await openJobs({ serving: false });
    const { id } = await jobs.start(echo, null, asked);
    await jobs.close();
    expect((await jobs.find(id)).state).toBe(database === "embedded" ? "SUCCEEDED" : "QUEUED");
  });
});
