import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { runCli } from "../support/cli.js";
import { fixturePath } from "../support/fixtures.js";
import { needs, onDatabase } from "../support/needs.js";
import { filingFile, FOUR_LINES } from "../support/reserves.js";
import { scratchFolder, scratchStore } from "../support/stores.js";

// pg warns once a process of queries that queue on one connection, so each step needs a process of its own.
it(
  "migrates, restores, imports, removes, reverts and backs up with no warning from pg",
  needs(onDatabase("server")),
  async () => {
    const [scratch, folder] = [await scratchStore("server"), scratchFolder()];
    onTestFinished(() => scratch.remove().finally(() => rmSync(folder, { recursive: true })));
    async function run(...args: string[]) {
      const { code, stdout, stderr } = await runCli(scratch.location, args, { NODE_OPTIONS: "--throw-deprecation" });
      expect(code, stderr).toBe(0);
      return stdout;
    }
    const { name, bytes } = filingFile("A", 2020, FOUR_LINES);
    writeFileSync(join(folder, name), bytes);

    await run("restore", fixturePath("release-0.1/store.backup"));
    const { revision } = JSON.parse(await run("import", join(folder, name), "--json"));
    await run("remove", "insurer", "A");
    await run("revert", String(revision.number + 1));
    await run("backup", join(folder, "store.backup"));
  },
);
