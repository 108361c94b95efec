import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { afterAll, expect, it } from "vitest";
import { packageFile } from "../../src/runtime/package-files.js";
import { FolderInUse, isFolderLocked, lockFolder } from "../../src/store/embedded/folder-lock.js";
import { Store } from "../../src/store/store.js";
import { scratchFolder } from "../support/stores.js";

const root = scratchFolder();
const children: ChildProcess[] = [];

afterAll(() => {
  for (const child of children) child.kill("SIGKILL");
  rmSync(root, { recursive: true });
});

function newFolder(name: string) {
  mkdirSync(join(root, name), { recursive: true });
  return join(root, name);
}

async function contender() {
  const child = spawn(process.execPath, [packageFile("test/store/support/hold-lock.js")]);
  children.push(child);
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  await lines.next();
  const lock = async (folder: string) => (child.stdin.write(`${folder}\n`), (await lines.next()).value);
  const kill = () => (child.kill("SIGKILL"), once(child, "exit"));
  return { child, lock, kill };
}

it("gives a dead owner's folder to exactly one of those that ask together", async () => {
  const folders = Array.from({ length: 40 }, (_, i) => newFolder(`race-${i}`));
  const [owner, ...others] = await Promise.all(Array.from({ length: 5 }, contender));
  for (const folder of folders) expect(await owner.lock(folder)).toBe("locked");
  expect(await isFolderLocked(folders[0])).toBe(true);
  await owner.kill();
  expect(await isFolderLocked(folders[0])).toBe(false);
  for (const folder of folders) {
    const answers = await Promise.all(others.map(({ lock }) => lock(folder)));
    expect(answers.sort()).toEqual(["in use", "in use", "in use", "locked"]);
  }
});

it("never takes the folder from a suspended owner, however often it is asked", async () => {
  const [folder, owner] = [newFolder("suspended"), await contender()];
  await owner.lock(folder);
  owner.child.kill("SIGSTOP");
  for (let i = 0; i < 600; i++) await expect(lockFolder(folder)).rejects.toBeInstanceOf(FolderInUse);
});

it("holds against the same process id, under a long path, and ends with an unlock", async () => {
  const folder = newFolder(`${"long ü ".repeat(20)}/${"x".repeat(150)}`);
  const unlock = await lockFolder(folder);
  await expect(lockFolder(folder)).rejects.toThrow(/is in use/);
  await unlock();
  await (
    await lockFolder(folder)
  )();
});

it("names a --data that is not a folder", async () => {
  const file = join(root, "file");
  writeFileSync(file, "");
  for (const folder of [file, join(file, "below")]) {
    await expect(Store.open({ folder })).rejects.toThrow(`Cannot keep a database in ${folder}: it is not a folder.`);
  }
});

it("leaves alone a folder of another PostgreSQL version, or of something else", async () => {
  const folder = join(newFolder("other/postgres"), "..");
  await expect(Store.open({ folder })).rejects.toThrow(/is not a whole database/);
  writeFileSync(join(folder, "postgres/PG_VERSION"), "21\n");
  await expect(Store.open({ folder })).rejects.toThrow(/PostgreSQL 21, and this lifepanel embeds PostgreSQL 19/);
  expect(readdirSync(folder, { recursive: true })).toEqual(["postgres", join("postgres", "PG_VERSION")]);
});
