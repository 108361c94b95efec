import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { importFiles } from "../../src/imports/import-files.js";
import { saveBackup } from "../../src/store/backup/save.js";
import { writeBackup } from "../../src/store/backup/write.js";
import { Store } from "../../src/store/store.js";
import { need, needs, onDatabase } from "../support/needs.js";
import { filingFile, FOUR_LINES } from "../support/reserves.js";
import { scratchFolder, scratchStore } from "../support/stores.js";
import { counts, panelFile } from "./support/contents.js";

const MEGABYTES = 100;
const FULL = /^The database's disk is full/;

// In a mount namespace of its own, which needs no privilege and leaves nothing mounted.
const mountPoint = scratchFolder();
const mounting = (then: string) => [
  "-Urm",
  "sh",
  "-c",
  `mount -t tmpfs -o size=${MEGABYTES}m tmpfs "$0" && ${then}`,
  mountPoint,
];
const SMALL_DISK = need(
  spawnSync("unshare", mounting("true")).status === 0,
  "no small disk can be mounted",
  "Run them on Linux, where `unshare -Urm` is allowed.",
);
afterAll(() => rmSync(mountPoint, { recursive: true }));

describe("a full disk", needs(SMALL_DISK, onDatabase("embedded")), () => {
  const threads: Worker[] = [];
  const noteThread = (thread: Worker) => threads.push(thread);
  let holder: ChildProcess;
  let disk: string;
  let store: Store;

  const fill = () =>
    expect(() => writeFileSync(join(disk, "filler"), Buffer.alloc(MEGABYTES * 2 ** 20))).toThrow(/ENOSPC/);
  const free = () => rmSync(join(disk, "filler"));
  const importOne = (insurer: string) => importFiles(store, [filingFile(insurer, 2020, FOUR_LINES)]);

  beforeAll(async () => {
    holder = spawn("unshare", mounting("echo mounted && exec cat"));
    await once(holder.stdout!, "data");
    disk = `/proc/${holder.pid}/root${mountPoint}`;
    const empty = await scratchStore("embedded");
    cpSync((empty.location as { folder: string }).folder, join(disk, "store"), { recursive: true });
    await empty.remove();
    process.on("worker", noteThread);
    store = await Store.open({ folder: join(disk, "store") });
    await importOne("A");
  });

  afterAll(async () => {
    process.off("worker", noteThread);
    await store.close();
    holder.kill();
  });

  it("refuses an import whose rows do not fit, and goes on answering", async () => {
    fill();
    await expect(importFiles(store, [panelFile(5)])).rejects.toThrow(FULL);
    expect(await counts(store.db)).toEqual({ revisions: 1, filings: 1, positions: 4 });
    free();
  });

  it("leaves no half-written backup", async () => {
    fill();
    await expect(saveBackup(join(disk, "backup"), (file) => writeBackup(store.db, file))).rejects.toThrow(
      /Cannot write .*no space left/,
    );
    free();
  });

  it("crashes when its log cannot grow, and starts again once it can", async () => {
    // The next record then needs a new log file.
    await store.db.query("SELECT pg_switch_wal()");
    fill();
    await expect(importOne("B")).rejects.toThrow(FULL);
    await expect(importOne("B")).rejects.toThrow(FULL);
    free();
    await vi.waitFor(() => counts(store.db), { timeout: 60_000, interval: 500 });
    expect((await importOne("C")).revision?.number).toBe(2);
    expect(await counts(store.db)).toEqual({ revisions: 2, filings: 2, positions: 8 });
  });

  it("fails the statement under way when its thread dies, and answers the next", async () => {
    const sleeping = store.db
      .query("SELECT count(*) FROM generate_series(1, 1e6) a, generate_series(1, 1e6) b")
      .catch((error) => error);
    await Promise.all(threads.map((thread) => thread.terminate()));
    expect((await sleeping).message).toMatch(/The embedded database has stopped/);
    expect(await counts(store.db)).toMatchObject({ revisions: 2 });
  });

  it("says so on a first start", async () => {
    fill();
    await expect(Store.open({ folder: join(disk, "second") }).then((opened) => opened.close())).rejects.toThrow(FULL);
    free();
  });

  it("opens whole afterwards", async () => {
    await store.close();
    store = await Store.open({ folder: join(disk, "store") });
    expect(await store.db.query("SELECT insurer_id AS id FROM filing ORDER BY 1")).toEqual([{ id: "A" }, { id: "C" }]);
  });
});
