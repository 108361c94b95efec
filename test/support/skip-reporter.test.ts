import { execFile } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, it } from "vitest";
import { packageFile } from "../../src/runtime/package-files.js";
import { scratchFolder } from "./stores.js";

const folder = scratchFolder();
const lacking = (why: string) => JSON.stringify({ skip: true, meta: { lack: { why, remedy: "Get one." } } });

beforeAll(() => {
  writeFileSync(
    join(folder, "one.test.js"),
    `describe("kitchen", () => {
       it("runs", () => {});
       it("boils", ${lacking("no kettle")}, () => {});
       it("toasts", ${lacking("no toaster")}, () => {});
       it.skip("fries", () => {});
     });`,
  );
  writeFileSync(
    join(folder, "two.test.js"),
    `describe("tea", ${lacking("no kettle")}, () => {
       it("is green", () => {});
       describe("with milk", () => it("is black", () => {}));
     });`,
  );
});
afterAll(() => rmSync(folder, { recursive: true }));

/** What the reporter prints in a real run of those files. */
async function linesOf(...flags: string[]) {
  const reporter = packageFile("test/support/skip-reporter.ts");
  const args = [packageFile("node_modules/vitest/vitest.mjs"), "run", "--globals", "--no-isolate", "--maxWorkers=1"];
  const run = promisify(execFile)(process.execPath, [...args, "--reporter", reporter, ...flags], { cwd: folder });
  return (await run).stdout.trimEnd().split("\n");
}

it("gives each skip a line with its reason, and ends with the counts and the remedies", async () => {
  const lines = await linesOf();
  expect(lines.slice(0, -3).sort()).toEqual([
    " ↓ one.test.js > kitchen > boils (skipped: no kettle)",
    " ↓ one.test.js > kitchen > fries (skipped: no reason given)",
    " ↓ one.test.js > kitchen > toasts (skipped: no toaster)",
    " ↓ two.test.js > tea (skipped: no kettle)",
  ]);
  expect(lines.slice(-3)).toEqual([
    "Skipped 3 tests: no kettle. Get one.",
    "Skipped 1 test: no toaster. Get one.",
    expect.stringMatching(/^Skipped 1 test: no reason given\. .*`needs`/),
  ]);
});

it("does not count the tests that a filter by name leaves out", async () => {
  expect((await linesOf("one", "-t", "toasts")).join("\n")).not.toMatch(/runs|fries|no reason/);
});
