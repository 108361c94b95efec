// Windows and macOS cannot run here, so their documented behaviour is injected into real commands.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { packageFile } from "../../src/runtime/package-files.js";
import { runCli, serveCli } from "../support/cli.js";
import { LINUX, needs, onDatabase } from "../support/needs.js";
import { scratchFolder } from "../support/stores.js";

const pretend = (system: string, more = {}) => ({
  NODE_OPTIONS: `--require ${JSON.stringify(packageFile("test/store/support/other-system.cjs"))}`,
  PRETEND_SYSTEM: system,
  ...more,
});

describe("the embedded store", needs(LINUX, onDatabase("embedded")), () => {
  const root = scratchFolder();
  const location = { folder: join(root, "Zoë's #1 100%", "long ".repeat(40), "x".repeat(80)) };
  const succeeded = { code: 0 };
  afterAll(() => rmSync(root, { recursive: true }));

  it("on Windows is made under a long path, recovers from a kill, and opens again", async () => {
    const reserves = packageFile("test/fixtures/simulated/reserves.csv");
    expect(await runCli(location, ["import", reserves], pretend("win32"))).toMatchObject(succeeded);
    await (await serveCli(location, ["serve"], pretend("win32"))).stop("SIGKILL");
    const { stdout } = await runCli(location, ["backup", join(root, "panel.backup")], pretend("win32"));
    expect(stdout).toContain("Wrote 1 revision");
  }, 300_000);

  it("on Windows leaves a file that is open in another program as it is, and says why", async () => {
    const path = join(root, "open.csv");
    writeFileSync(path, "earlier");
    const { stderr } = await runCli(
      location,
      ["export", "positions", "--output", path],
      pretend("win32", { PRETEND_OPEN: path }),
    );
    expect(stderr).toContain(`Cannot replace ${path}: another program has it open`);
    expect(readFileSync(path, "utf8")).toBe("earlier");
    expect(readdirSync(root).filter((name) => name.endsWith(".partial"))).toEqual([]);
  });

  it("on macOS is served though a command is just looking at the lock, and closes with its terminal", async () => {
    const server = await serveCli(location, ["serve"], pretend("darwin", { PRETEND_LOCK: "probed" }));
    expect(await server.stop("SIGHUP")).toMatchObject(succeeded);
    expect(readdirSync(location.folder)).not.toContain("server.json");
  });

  it("is refused where the lock has no effect", async () => {
    const { stderr } = await runCli(location, ["revisions"], pretend("darwin", { PRETEND_LOCK: "ignored" }));
    expect(stderr).toContain("it cannot be locked");
  });
});
