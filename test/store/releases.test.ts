import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { buildSchema, findBreakingChanges } from "graphql";
import { describe, expect, it, onTestFinished } from "vitest";
import { schemaText } from "../../src/api/schema.js";
import { revertRevision } from "../../src/imports/edits.js";
import { packageFile } from "../../src/runtime/package-files.js";
import { restoreBackup } from "../../src/store/backup/restore.js";
import { FACT_KINDS } from "../../src/store/fact-tables.js";
import { selectFacts } from "../../src/store/read/select.js";
import { Store } from "../../src/store/store.js";
import { DATABASES, scratchFolder, scratchStore } from "../support/stores.js";
import { answersOf } from "./support/release.js";

const RELEASES = readdirSync(packageFile("test/fixtures")).filter((name) => /^release-[\d.]+$/.test(name));

function newFolder() {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return { folder };
}

async function newDatabase() {
  const { location, remove } = await scratchStore("server");
  onTestFinished(remove);
  return location;
}

describe.each(RELEASES)("%s", (name) => {
  const release = packageFile(`test/fixtures/${name}`);
  const read = (file: string) => readFileSync(join(release, file));
  const expected = JSON.parse(read("answers.json").toString());

  it("has a schema that this release does not break", () => {
    expect(findBreakingChanges(buildSchema(read("schema.graphql").toString()), buildSchema(schemaText()))).toEqual([]);
  });

  it.runIf(DATABASES.includes("embedded"))("has a folder that opens, with the same answers", async () => {
    const location = newFolder();
    execFileSync("tar", ["-xf", "-", "-C", location.folder], { input: brotliDecompressSync(read("folder.tar.br")) });
    expect(await answersOf(location, release)).toEqual(expected);
  });

  it.each(DATABASES)("has a backup that restores, with the same answers (%s)", async (database) => {
    const location = database === "embedded" ? newFolder() : await newDatabase();
    await restoreBackup(location, join(release, "store.backup"));
    expect(await answersOf(location, release)).toEqual(expected);
  });

  it("has a backup that restores into an empty store with today's tables, and a history that can be undone", async () => {
    const location = DATABASES.includes("server") ? await newDatabase() : newFolder();
    await (await Store.open(location)).close();
    await restoreBackup(location, join(release, "store.backup"));
    expect(await answersOf(location, release)).toEqual(expected);

    const store = await Store.open(location);
    try {
      let undone;
      for (const { number } of (await store.revisions()).toReversed()) undone = await revertRevision(store, number);
      for (const kind of FACT_KINDS) expect(await selectFacts(store.db, kind, undone.number), kind).toEqual([]);
      expect(undone.holdsSimulated).toBe(false);
    } finally {
      await store.close();
    }
  });
});
