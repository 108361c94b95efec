// One life of a process that is to be killed. It first reports what the last kill left, so a kill costs only one start.
import { writeSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Analysis } from "../../../src/analysis/analysis.js";
import { importFiles } from "../../../src/imports/import-files.js";
import { Jobs } from "../../../src/jobs/jobs.js";
import { importJob } from "../../../src/jobs/kinds/imports.js";
import { unfinishedJobs } from "../../../src/jobs/records.js";
import { saveBackup } from "../../../src/store/backup/save.js";
import { writeBackup } from "../../../src/store/backup/write.js";
import { JobRecord } from "../../../src/store/entities/job.js";
import { Store } from "../../../src/store/store.js";
import { fileFor } from "../panel.js";
import type { Contents, Orders, Word } from "./life.js";

const { location, activity, backup, last } = JSON.parse(process.argv[2]) as Orders;
/** Not buffered, so that all that was said before a kill is heard. */
const say = (word: Word) => writeSync(1, `${JSON.stringify(word)}\n`);

const store = await Store.open(location);
const { db } = store;
const jobs = new Jobs(new Analysis(store), (fault) => {
  throw fault;
});

const latest = async () => (await store.revisions()).length;
const options = { simulated: true };
const filesFor = (revision: number) => [{ name: `simulated-${revision}.csv`, bytes: Buffer.from(fileFor(revision)) }];

async function finishJobs(): Promise<void> {
  while ((await unfinishedJobs(db)).length > 0) {
    // No other worker is alive.
    await jobs.serve({ lostAfterSeconds: 0 });
    await sleep(20);
  }
}

async function contents(): Promise<Contents> {
  const imports = await db.query<Contents["imports"][number]>(
    `SELECT valid_from AS revision, count(*) AS lines, sum(reserve) AS reserve
     FROM filing JOIN reserve_position ON filing_id = filing.id GROUP BY 1 ORDER BY 1`,
  );
  const [{ current }] = await db.query<{ current: number }>(
    "SELECT count(*) AS current FROM filing WHERE valid_to IS NULL",
  );
  const succeeded = await db.repository(JobRecord).countBy({ state: "SUCCEEDED" });
  return {
    revisions: await latest(),
    imports,
    current,
    jobs: { succeeded, all: await db.repository(JobRecord).count() },
  };
}

const STEPS = {
  async import() {
    const { revision } = await importFiles(store, filesFor((await latest()) + 1), options);
    say({ promised: revision!.number });
  },
  async job() {
    const revision = await latest();
    await jobs.start(importJob, { files: filesFor(revision + 1), options }, { revision, author: null });
    say({ promised: revision + 1 });
    await finishJobs();
  },
  async backup() {
    say({ backedUp: (await saveBackup(backup, (file) => writeBackup(db, file))).revisions });
  },
};

await finishJobs();
say({ found: await contents() });
do {
  const started = performance.now();
  await STEPS[activity]();
  say({ stepMs: performance.now() - started });
} while (!last);
await jobs.close();
await store.close();
