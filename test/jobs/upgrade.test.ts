import { randomUUID } from "node:crypto";
import { serialize } from "node:v8";
import PgBoss from "pg-boss";
import { expect, onTestFinished, test } from "vitest";
import { Analysis } from "../../src/analysis/analysis.js";
import { within } from "../../src/jobs/boss.js";
import { defineJob, isFinished } from "../../src/jobs/job.js";
import { Jobs } from "../../src/jobs/jobs.js";
import { connect } from "../../src/store/connect.js";
import { MIGRATION_NAMES, runMigrations } from "../../src/store/migrate.js";
import { Store } from "../../src/store/store.js";
import { DATABASES, scratchStore } from "../support/stores.js";
import { until } from "./support.js";

/** Leaves a job in each state, as release 0.1 did: its state with pg-boss, and the rest in the table `job`. */
async function storeAsReleased(location) {
  const { db, close } = await connect(location);
  // An empty embedded store comes with today's tables.
  await db.execute("DROP SCHEMA public CASCADE; CREATE SCHEMA public");
  await db.transaction((transaction) => runMigrations(transaction, MIGRATION_NAMES.slice(0, 3)));
  const boss = await new PgBoss({ ...within(db), supervise: false, schedule: false }).start();
  await boss.createQueue("imports", { name: "imports", policy: "singleton", retryLimit: 2 });
  const take = () => boss.fetch("imports", { ignoreStartAfter: true });

  async function add(author, { result = null, refusal = null } = {}) {
    const id = randomUUID();
    const sql = "INSERT INTO job (id, kind, author, revision, result, refusal) VALUES ($1, 'ECHO', $2, 0, $3, $4)";
    await db.execute(sql, [id, author, result, refusal]);
    await db.execute("INSERT INTO job_input VALUES ($1, 0, $2)", [id, serialize(author)]);
    await boss.send("imports", {}, { id });
    return id;
  }

  for (const [author, outcome] of Object.entries({
    done: { result: serialize("kept") },
    refused: { refusal: "No." },
  })) {
    const id = await add(author, outcome);
    await take();
    await boss.complete("imports", id);
  }
  const faulty = await add("faulty");
  while ((await take()).length > 0) await boss.fail("imports", faulty);
  await boss.cancel("imports", await add("cancelled"));
  await add("killed");
  await take();
  await add("waiting");
  await close();
}

test.each(DATABASES)("the jobs of release 0.1 are listed, and finished in their order (%s)", async (database) => {
  const { location, remove } = await scratchStore(database);
  await storeAsReleased(location);

  const [ran, faults] = [[], []];
  const echo = defineJob({ name: "ECHO", description: "", writes: true, run: async (input) => ran.push(input) });
  const analysis = new Analysis(await Store.open(location));
  const jobs = new Jobs(analysis, (fault) => faults.push(fault), [echo]);
  onTestFinished(async () => {
    await jobs.close();
    await analysis.close();
    await remove();
  });

  const listed = (await jobs.latest(10)).reverse();
  expect(listed).toMatchObject([
    { author: "done", state: "SUCCEEDED", attempts: 1, error: null, finishedAt: expect.any(Date) },
    { author: "refused", state: "FAILED", attempts: 1, error: "No." },
    { author: "faulty", state: "FAILED", attempts: 3, error: expect.stringContaining("tried 3 times") },
    { author: "cancelled", state: "CANCELLED", attempts: 0 },
    { author: "killed", state: "RUNNING", attempts: 1, finishedAt: null },
    { author: "waiting", state: "QUEUED", attempts: 0 },
  ]);
  expect(await jobs.result(listed[0], echo)).toBe("kept");

  await jobs.serve({ lostAfterSeconds: 0 });
  await until(async () => (await jobs.latest(10)).every(isFinished));
  expect([ran, faults]).toEqual([["killed", "waiting"], []]);
  expect(await jobs.find(listed[4].id)).toMatchObject({ state: "SUCCEEDED", attempts: 2 });
});
