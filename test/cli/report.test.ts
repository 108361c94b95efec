import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { runCli, serveCli } from "../support/cli.js";
import { scratchFolder } from "../support/stores.js";

describe("lifepanel report", () => {
  const folder = scratchFolder();
  const at = (name: string) => join(folder, name);
  const files = [at("statement.pdf"), at("curve.csv")];
  beforeAll(async () => expect((await runCli(null, ["demo", "--files", folder])).code).toBe(0));
  afterAll(() => rmSync(folder, { recursive: true }));

  it("writes a note from the demo's files, and leaves nothing else", async () => {
    const env = { DATABASE_URL: "not an address", LIFEPANEL_DATA: at("data"), TMPDIR: folder };
    const { code, stderr } = await runCli(null, ["report", ...files, "--output", at("note.html")], env);
    expect([code, stderr]).toEqual([0, ""]);
    expect(readFileSync(at("note.html"), "utf8")).toContain("All are defaults.");
    expect(readdirSync(folder).sort()).toEqual(["curve.csv", "note.html", "statement.pdf"]);
  });

  it("writes the same note from a store, and through its server", async () => {
    const store = { folder: at("store") };
    await runCli(store, ["import", ...files]);
    const expected = readFileSync(at("note.html"), "utf8");
    expect(await runCli(store, ["report", "Annuity"])).toMatchObject({
      stdout: expected,
      stderr: "This store holds simulated data.\n",
    });
    const server = await serveCli(store);
    try {
      expect((await runCli(store, ["report", "99001", "--year", "2024"])).stdout).toBe(expected);
    } finally {
      await server.stop();
    }
  });

  it("refuses a file that it cannot read, and keeps the earlier note", async () => {
    writeFileSync(at("broken.pdf"), "%PDF-1.4\n");
    const before = readFileSync(at("note.html"));
    const { code, stderr } = await runCli(null, ["report", at("broken.pdf"), files[1], "-o", at("note.html")]);
    expect([code, stderr]).toEqual([1, expect.stringContaining("broken.pdf: ")]);
    expect(readFileSync(at("note.html"))).toEqual(before);
  });

  it.each([
    [["report", "absent.pdf"], "absent.pdf: there is no such file"],
    [["report", "99001", "-o", "note.pdf"], ".html or .xlsx"],
    [["report"], "name a statement and a curve"],
  ])("refuses %j", async (args, cause) => {
    expect((await runCli(null, args)).stderr).toContain(cause);
  });

  it("does not write the demo over another statement", async () => {
    writeFileSync(files[0], "mine");
    expect((await runCli(null, ["demo", "--files", folder])).stderr).toContain("already exists");
    expect(readFileSync(files[0], "utf8")).toBe("mine");
  });
});
