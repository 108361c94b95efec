import { deepEqual, equal, ok } from "node:assert/strict";
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { sumBy } from "../../../src/math/sum.js";
import { verifyBackup } from "../../../src/store/backup/read.js";
import { type DatabaseKind, scratchFolder, scratchStore } from "../../../test/support/stores.js";
import { fileFor, INSURERS, YEARS } from "../panel.js";
import { below } from "../random.js";
import { type Activity, type Contents, live } from "./life.js";

const ACTIVITIES: readonly Activity[] = ["import", "job", "backup"];

function contentsOfFile(revision: number): Contents["imports"][number] {
  const lines = fileFor(revision).split("\n").slice(1);
  return { revision, lines: lines.length, reserve: sumBy(lines, (line) => Number(line.split(",").at(-1))) };
}

function checkContents({ revisions, imports, current, jobs }: Contents, promised: number): void {
  ok(revisions === promised || revisions === promised + 1, `${revisions} revisions, after ${promised} were promised`);
  deepEqual(
    imports,
    Array.from({ length: revisions }, (_, index) => contentsOfFile(index + 1)),
  );
  equal(current, revisions === 0 ? 0 : INSURERS * YEARS.length, "filings that hold");
  equal(jobs.succeeded, jobs.all, "jobs that succeeded");
}

/** Kills imports, import jobs and backups in turn on one store, and throws if anything is lost or half-written. */
export async function killWrites(database: DatabaseKind, kills: number): Promise<string> {
  const [scratch, folder] = [await scratchStore(database), scratchFolder()];
  const backup = join(folder, "panel.backup");
  const drafts = () => readdirSync(folder).filter((name) => name.endsWith(".partial")).length;
  let [promised, backedUp, leftDrafts] = [0, 0, 0];

  async function run(activity: Activity, last: boolean): Promise<void> {
    let steps = 0;
    await live("victim.js", { location: scratch.location, activity, backup, last }, (word, kill) => {
      if (word.found) checkContents(word.found, promised);
      promised = word.promised ?? word.found?.revisions ?? promised;
      backedUp = word.backedUp ?? backedUp;
      // A first import also starts a thread, so the second tells how long the next will take.
      const timed = word.stepMs !== undefined && ++steps === (activity === "backup" ? 1 : 2);
      if (timed && !last) setTimeout(kill, below(1.2 * word.stepMs!));
    });
    if (activity === "backup") equal((await verifyBackup(backup)).revisions, backedUp, "revisions in the backup");
  }

  try {
    for (let kill = 0; kill < kills; kill++) {
      const activity = ACTIVITIES[kill % ACTIVITIES.length];
      await run(activity, false);
      if (activity === "backup") leftDrafts += drafts();
    }
    await run("backup", true);
    equal(drafts(), 0, "drafts left after a whole backup");
    return `${kills} kills of imports, jobs and backups: ${promised} revisions whole, ${leftDrafts} drafts cleared away`;
  } finally {
    await scratch.remove();
    rmSync(folder, { recursive: true });
  }
}
