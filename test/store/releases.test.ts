import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { buildSchema, findBreakingChanges } from "graphql";
import { describe, expect, it, onTestFinished } from "vitest";
import { schemaText } from "../../src/api/schema.js";
import { packageFile } from "../../src/runtime/package-files.js";
import { restoreBackup } from "../../src/store/backup/restore.js";
import { DATABASES, scratchFolder, scratchStore } from "../support/stores.js";
import { answersOf } from "./support/release.js";

const RELEASES = readdirSync(packageFile("test/fixtures")).filter((name) => name.startsWith("release-"));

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
});
