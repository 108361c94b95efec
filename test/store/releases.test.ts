import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { brotliDecompressSync } from "node:zlib";
import { buildSchema, findBreakingChanges } from "graphql";
import { describe, expect, it, onTestFinished } from "vitest";
import { schemaText } from "../../src/api/schema.js";
import { Client } from "../../src/cli/client.js";
import { LocalConnection } from "../../src/cli/local.js";
import { revertRevision } from "../../src/imports/edits.js";
import { packageFile } from "../../src/runtime/package-files.js";
import { restoreBackup } from "../../src/store/backup/restore.js";
import { FACT_KINDS } from "../../src/store/fact-tables.js";
import { findPdf, readPdf } from "../../src/store/kept-pdfs.js";
import { selectFacts } from "../../src/store/read/select.js";
import { Store } from "../../src/store/store.js";
import { needs, onDatabase } from "../support/needs.js";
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

function unpackFolder(release: string) {
  const location = newFolder();
  const input = brotliDecompressSync(readFileSync(join(release, "folder.tar.br")));
  execFileSync("tar", ["-xf", "-", "-C", location.folder], { input });
  return location;
}

async function restoreOn(database: string, release: string) {
  const location = database === "embedded" ? newFolder() : await newDatabase();
  await restoreBackup(location, join(release, "store.backup"));
  return location;
}

describe.each(RELEASES)("%s", (name) => {
  const release = packageFile(`test/fixtures/${name}`);
  const read = (file: string) => readFileSync(join(release, file));
  const expected = JSON.parse(read("answers.json").toString());

  it("has a schema that this release does not break", () => {
    expect(findBreakingChanges(buildSchema(read("schema.graphql").toString()), buildSchema(schemaText()))).toEqual([]);
  });

  it("has a folder that opens, with the same answers", needs(onDatabase("embedded")), async () => {
    expect(await answersOf(unpackFolder(release), release)).toEqual(expected);
  });

  it.each(DATABASES)("has a backup that restores, with the same answers (%s)", async (database) => {
    expect(await answersOf(await restoreOn(database, release), release)).toEqual(expected);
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

// The answers above cover the facts. These are what no query of them shows.
describe("what release-0.2 keeps beside its facts", () => {
  const release = packageFile("test/fixtures/release-0.2");
  const { revisions } = JSON.parse(readFileSync(join(release, "answers.json"), "utf8")).at(-1);
  const statement = revisions.flatMap(({ files }) => files).find(({ name }) => name === "statement.pdf");

  async function open(location) {
    const connection = await LocalConnection.open(location);
    onTestFinished(() => connection.close());
    return connection;
  }

  async function expectWholePdf({ db }: Store) {
    const bytes = await buffer(readPdf(db, (await findPdf(db, statement.sha256))!));
    expect(createHash("sha256").update(bytes).digest("hex")).toBe(statement.sha256);
  }

  it.each(DATABASES)("has the statement's PDF in its backup, and no job (%s)", async (database) => {
    const { analysis, jobs } = await open(await restoreOn(database, release));
    await expectWholePdf(analysis.store);
    expect(await jobs.latest(10)).toEqual([]);
  });

  it("has the PDF and the jobs in its folder, and runs one that waits", needs(onDatabase("embedded")), async () => {
    const connection = await open(unpackFolder(release));
    await expectWholePdf(connection.analysis.store);

    const client = new Client(connection);
    const { jobs } = await client.request(`{ jobs { id state attempts error importReport { revision { number } }
      surrenderSimulation { series(name: "impactBps") { year } } } }`);
    expect(jobs).toMatchObject([
      { state: "QUEUED", attempts: 0 },
      { state: "CANCELLED", attempts: 0 },
      { state: "SUCCEEDED", attempts: 1, surrenderSimulation: { series: [{ year: 0 }, { year: 1 }, { year: 2 }] } },
      { state: "SUCCEEDED", attempts: 1, importReport: { revision: { number: 7 } } },
      { state: "FAILED", attempts: 1, error: expect.stringContaining("soon") },
    ]);

    await connection.runJobs();
    const waited = async () => (await connection.jobs.find(jobs[0].id))!.state;
    await expect.poll(waited, { timeout: 60_000 }).toBe("SUCCEEDED");
    const { observations } = await client.request(
      `{ observations(metrics: ["surplus"], insurers: ["90002"]) { value } }`,
    );
    expect(observations).toEqual([{ value: 200 }]);
  });
});
