import { spawn } from "node:child_process";
import { once } from "node:events";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { buffer } from "node:stream/consumers";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { importFiles } from "../../src/imports/import-files.js";
import { packageFile } from "../../src/runtime/package-files.js";
import { verifyBackup } from "../../src/store/backup/read.js";
import { restoreBackup } from "../../src/store/backup/restore.js";
import { saveBackup } from "../../src/store/backup/save.js";
import { writeBackup } from "../../src/store/backup/write.js";
import type { Database } from "../../src/store/database.js";
import { appliedMigrations, MIGRATION_NAMES } from "../../src/store/migrate.js";
import { Store } from "../../src/store/store.js";
import { runCli, serveCli } from "../support/cli.js";
import { needs, onDatabase } from "../support/needs.js";
import { filingFile, FOUR_LINES } from "../support/reserves.js";
import { DATABASES, type Scratch, scratchFolder, scratchStore } from "../support/stores.js";
import { counts, panelFile, withDatabase } from "./support/contents.js";

const RELEASED = readFileSync(packageFile("test/fixtures/release-0.1/store.backup"));
const TEXT = gunzipSync(RELEASED).toString();
const DISPOSABLE = ["access_token", "computed_metric", "job", "job_input", "migrations"];

const files = scratchFolder();
afterAll(() => rmSync(files, { recursive: true }));

function saved(bytes: Uint8Array | string, name = "given") {
  writeFileSync(join(files, name), bytes);
  return join(files, name);
}

/** The released backup, edited, with a checksum that fits. */
function edited(edit: (text: string) => string) {
  const text = edit(TEXT.slice(0, TEXT.lastIndexOf("end ")));
  return saved(gzipSync(`${text}end ${createHash("sha256").update(text).digest("hex")}\n`));
}

async function backupOf(db: Database) {
  const stream = new PassThrough();
  return (await Promise.all([buffer(stream), writeBackup(db, stream)]))[0];
}

/** Without what differs between equal stores: the checksum, and the time zone in which times are written. */
const contentOf = (backup: Buffer) =>
  gunzipSync(backup)
    .toString()
    .replace(/end \w+\n$/, "")
    .replace(/"created_at":"([^"]+)"/g, (_, time) => String(Date.parse(time)));

describe("a backup file", () => {
  it("is refused if cut short anywhere, or changed", async () => {
    const cuts = [0, 1, 10, 300, RELEASED.length >> 1, RELEASED.length - 9, RELEASED.length - 1];
    const spoilt = [
      ...cuts.map((length) => RELEASED.subarray(0, length)),
      RELEASED.map((byte, i) => (i === 900 ? byte ^ 1 : byte)),
      gzipSync(TEXT.replace("2500.25", "2500.26")),
      gzipSync(TEXT.slice(0, TEXT.lastIndexOf("end "))),
      gzipSync(`${TEXT}{}\n`),
      gzipSync("null\n"),
      "insurer_id,year\n",
    ];
    for (const bytes of spoilt) await expect(verifyBackup(saved(bytes))).rejects.toThrow(/cut short or damaged/);
    await expect(verifyBackup(join(files, "missing"))).rejects.toThrow(/Cannot read .*no such file/);
    expect(await verifyBackup(saved(RELEASED))).toMatchObject({ revisions: 5 });
  });

  it("of a newer version is refused before any store is made", async () => {
    const location = { folder: join(files, "never-made") };
    for (const [from, to] of [
      ['"formatVersion":1', '"formatVersion":2'],
      ['"migrations":[', '"migrations":["Later9999999999999",'],
    ]) {
      await expect(
        restoreBackup(
          location,
          edited((text) => text.replace(from, to)),
        ),
      ).rejects.toThrow(/newer version/);
    }
    expect(readdirSync(files)).not.toContain("never-made");
  });

  it("replaces an earlier backup only when whole, and never another file", async () => {
    const writing = (bytes: Buffer) => (file: NodeJS.WritableStream) =>
      new Promise<void>((done) => file.end(bytes, done));
    const earlier = saved(RELEASED, "earlier");
    await expect(saveBackup(earlier, writing(RELEASED.subarray(0, 500)))).rejects.toThrow(/cut short/);
    expect(readFileSync(earlier)).toEqual(RELEASED);
    await expect(saveBackup(saved("a,b\n"), writing(RELEASED))).rejects.toThrow(/exists and is not a lifepanel backup/);
    expect(readdirSync(files).filter((name) => name.endsWith(".partial"))).toEqual([]);
  });

  it("leaves no draft when interrupted, and removes a killed one's draft but not a running one's", async () => {
    const drafts = () => readdirSync(files).filter((name) => name.endsWith(".partial"));
    const stalled = async (name: string) => {
      const child = spawn(process.execPath, [packageFile("test/store/support/stalled-backup.js"), join(files, name)]);
      onTestFinished(() => void child.kill("SIGKILL"));
      await once(child.stdout, "data");
      return (signal: NodeJS.Signals) => (child.kill(signal), once(child, "exit"));
    };
    const [stopMonday, stopTuesday] = await Promise.all([stalled("monday"), stalled("tuesday")]);
    await stopMonday("SIGKILL");
    expect(drafts()).toHaveLength(2);
    await saveBackup(join(files, "wednesday"), (file) => new Promise((done) => file.end(RELEASED, done)));
    expect(drafts()).toEqual([expect.stringMatching(/^tuesday/)]);
    await stopTuesday("SIGINT");
    expect(drafts()).toEqual([]);
  });
});

describe.each(DATABASES)("backup and restore (%s)", (database) => {
  let scratch: Scratch;
  beforeAll(async () => void (scratch = await scratchStore(database)));
  afterAll(() => scratch.remove());

  it("stores nothing if a row is wrong, however late", async () => {
    const twice = edited((text) => text + text.slice(text.lastIndexOf("\n", text.length - 2) + 1));
    await expect(restoreBackup(scratch.location, twice)).rejects.toThrow(/duplicate key/);
  });

  it("restores by the command, and backs up while a server runs, to the same rows", async () => {
    const restored = await runCli(scratch.location, ["restore", saved(RELEASED)]);
    expect(restored).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Restored 5 revisions/) });
    const server = await serveCli(scratch.location);
    const copy = join(files, `${database}.backup`);
    const written = await runCli(scratch.location, ["backup", copy]).finally(() => server.stop());
    expect(written).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Wrote 5 revisions/) });
    expect(await verifyBackup(copy)).toMatchObject({ revisions: 5, rows: (await verifyBackup(saved(RELEASED))).rows });
  });

  it("covers every table, continues the ids, and crosses to the other database unchanged", async () => {
    const store = await Store.open(scratch.location);
    expect((await importFiles(store, [panelFile(10)])).revision?.number).toBe(6);
    await store.db.execute("UPDATE reserve_position SET reserve = 12345678901234567890.123456789 WHERE ordinal = 1");
    await store.db.execute("UPDATE series_value SET value = 0.1::float8 + 0.2::float8");
    const tables = await store.db.query<{ name: string }>(
      "SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'",
    );
    const backup = await backupOf(store.db).finally(() => store.close());
    const content = contentOf(backup);
    expect(
      tables
        .map(({ name }) => name)
        .filter((name) => !content.includes(`\ntable ${name}\n`))
        .sort(),
    ).toEqual(DISPOSABLE);
    expect(content).toContain(":12345678901234567890.123456789");
    expect(content).toContain(":0.30000000000000004");

    const other = await scratchStore(DATABASES.find((kind) => kind !== database) ?? database);
    onTestFinished(other.remove);
    await restoreBackup(other.location, saved(backup));
    expect(contentOf(await withDatabase(other.location, backupOf))).toBe(content);
  });

  it("is of one moment, whatever is imported meanwhile", needs(onDatabase("server", database)), async () => {
    const store = await Store.open(scratch.location);
    onTestFinished(() => store.close());
    const before = await backupOf(store.db);
    let during!: Promise<Buffer>;
    // The backup begins, and then waits at this table until the import has committed.
    await store.db.transaction(async (db) => {
      await db.execute("LOCK TABLE group_member");
      during = backupOf(store.db);
      const waiting = "SELECT FROM pg_locks WHERE NOT granted AND relation = 'group_member'::regclass";
      await expect.poll(async () => (await db.query(waiting)).length, { timeout: 30_000 }).toBe(1);
      await importFiles(store, [filingFile("meanwhile", 2020, FOUR_LINES)]);
    });
    expect(contentOf(await during)).toBe(contentOf(before));
  });

  it("refuses a store that is not empty, and one of a newer version, and changes neither", async () => {
    await expect(restoreBackup(scratch.location, saved(RELEASED))).rejects.toThrow(/not empty/);
    const before = await withDatabase(scratch.location, async (db) => {
      await db.execute("UPDATE migrations SET name = 'Later9999999999999' WHERE id = (SELECT max(id) FROM migrations)");
      return [await counts(db), await db.query("SELECT * FROM migrations ORDER BY id")];
    });
    await expect(Store.open(scratch.location)).rejects.toThrow(/written by a newer version/);
    const after = await withDatabase(scratch.location, async (db) => [
      await counts(db),
      await db.query("SELECT * FROM migrations ORDER BY id"),
    ]);
    expect(after).toEqual(before);
  });
});

it(
  "restores an earlier release's backup at its own migrations, then migrates",
  needs(onDatabase("server")),
  async () => {
    const { location, remove } = await scratchStore("server");
    onTestFinished(remove);
    await restoreBackup(
      location,
      edited((text) => text.replace(/"migrations":\[.*?\]/, `"migrations":["${MIGRATION_NAMES[0]}"]`)),
    );
    await withDatabase(location, async (db) => {
      expect(await appliedMigrations(db)).toEqual(MIGRATION_NAMES);
      expect(await counts(db)).toMatchObject({ revisions: 5 });
    });
  },
);
