import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { packageFile } from "../../src/runtime/package-files.js";
import { appliedMigrations } from "../../src/store/migrate.js";
import { runCli, serveCli, spawnCli } from "../support/cli.js";
import { needs, onDatabase } from "../support/needs.js";
import { DATABASES, type Scratch, scratchFolder, scratchStore } from "../support/stores.js";
import { counts, panelFile, upload, withDatabase } from "./support/contents.js";

const RESERVES = packageFile("test/fixtures/simulated/reserves.csv");

async function newFolder(): Promise<Scratch> {
  const folder = scratchFolder();
  return { location: { folder }, remove: async () => rmSync(folder, { recursive: true }) };
}

describe.each(DATABASES)("kill -9 (%s)", (database) => {
  let scratch: Scratch;
  beforeAll(async () => void (scratch = await (database === "embedded" ? newFolder() : scratchStore(database))));
  afterAll(() => scratch.remove());

  async function dieAt(statement: string) {
    const args = [packageFile("test/store/support/die-at.js"), JSON.stringify(scratch.location), statement, RESERVES];
    const [, signal] = await once(spawn(process.execPath, args, { stdio: "inherit" }), "exit");
    expect(signal).toBe("SIGKILL");
  }

  it("during the very first start leaves no half-made database", needs(onDatabase("embedded", database)), async () => {
    const { folder } = scratch.location as { folder: string };
    const { child, ended } = spawnCli(scratch.location, ["revisions"]);
    await vi.waitUntil(() => existsSync(join(folder, "postgres.new/base")), { timeout: 100_000, interval: 2 });
    child.kill("SIGKILL");
    await ended;
    expect(existsSync(join(folder, "postgres"))).toBe(false);
  });

  it("between two migrations leaves neither", async () => {
    // An empty embedded store comes with today's tables.
    await withDatabase(scratch.location, (db) => db.execute("DROP SCHEMA public CASCADE; CREATE SCHEMA public"));
    await dieAt("CREATE TABLE job");
    await withDatabase(scratch.location, async (db) => {
      expect(await appliedMigrations(db)).toEqual([]);
      expect(await db.query("SELECT to_regclass('revision') AS found")).toEqual([{ found: null }]);
    });
  });

  it("when an import has written every row leaves none, and right after an acknowledgement loses none", async () => {
    await dieAt('UPDATE "revision" SET "summary"');
    const server = await serveCli(scratch.location);
    const response = await upload(server.url, panelFile(2)).finally(() => server.stop("SIGKILL"));
    expect(response.status).toBe(200);

    // The dead server's lock and note are still in the folder.
    const query = "{ store { revision filingCount } }";
    const { stdout } = await runCli(scratch.location, ["query", query]);
    expect(JSON.parse(stdout).data.store).toEqual({ revision: 1, filingCount: 10 });
    await withDatabase(scratch.location, async (db) => {
      const [{ lines }] = await db.query<{ lines: number }>("SELECT sum(line_count) AS lines FROM filing");
      expect(await counts(db)).toEqual({ revisions: 1, filings: 10, positions: lines });
    });
  });
});
