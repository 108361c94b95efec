import { expect, test } from "vitest";
import { ended, jobOf } from "../jobs/support.js";
import { describeApiOnce } from "../support/one-database.js";

const START = `mutation ($files: [FileInput!]!, $dryRun: Boolean) {
  job: startImport(files: $files, dryRun: $dryRun) { id kind state importReport { summary } }
}`;
const REPORT = "importReport { revision { number } dryRun newInsurers { id } }";

describeApiOnce("jobs", (api) => {
  const start = async (text, dryRun = false) =>
    (await api.query(START, { files: [{ name: "figures.csv", text }], dryRun })).job;
  const figures = "insurer_id,year,surplus\n00123,2024,5\n";

  test("cost nothing until there is one", async () => {
    expect(await api.query(`{ jobs { id } job(id: "'; nonsense") { id } }`)).toEqual({ jobs: [], job: null });
    expect(await api.refusal(`mutation { cancelJob(id: "7") { id } }`)).toContain('There is no job "7"');
    expect(await api.analysis.store.db.query("SELECT FROM pg_namespace WHERE nspname = 'pgboss'")).toEqual([]);
  });

  test("a dry run reports and stores nothing", async () => {
    const job = await start(figures, true);
    expect(job).toMatchObject({ kind: "IMPORT", state: "QUEUED", importReport: null });
    const { importReport } = await ended(api, job.id, REPORT);
    expect(importReport).toEqual({ revision: null, dryRun: true, newInsurers: [{ id: "00123" }] });
  });

  test("an import's report outlives a restart and a late cancel", async () => {
    const { id } = await start(figures);
    await ended(api, id);
    await api.restart();
    await api.query("mutation ($id: ID!) { cancelJob(id: $id) { id } }", { id });
    expect(await jobOf(api, id, REPORT)).toMatchObject({
      state: "SUCCEEDED",
      attempts: 1,
      importReport: { revision: { number: 1 } },
    });
  });

  test("a refused file fails its job once, with the refusal", async () => {
    const job = await ended(api, (await start("insurer_id,year,surplus\n00123,never,5\n")).id, REPORT);
    expect(job).toMatchObject({ state: "FAILED", attempts: 1, importReport: null });
    expect(job.error).toMatch(/figures\.csv.*never/s);
  });

  test("are listed newest first", async () => {
    const { jobs } = await api.query("{ jobs(first: 2) { state } }");
    expect(jobs).toEqual([{ state: "FAILED" }, { state: "SUCCEEDED" }]);
  });
});
