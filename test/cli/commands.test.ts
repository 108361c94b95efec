import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { runCli, serveCli } from "../support/cli.js";
import { describeRealData, realPath } from "../support/real-data.js";
import { filingFile, flatCurveFile, FOUR_LINES } from "../support/reserves.js";
import { type Scratch, scratchFolder, scratchStore } from "../support/stores.js";

function onScratchStore() {
  const state = {
    scratch: undefined as unknown as Scratch,
    run: (...args: string[]) => runCli(state.scratch.location, args),
  };
  beforeAll(async () => void (state.scratch = await scratchStore("embedded")));
  afterAll(() => state.scratch.remove());
  return state;
}

describe("the command line", () => {
  const store = onScratchStore();
  const folder = scratchFolder();
  afterAll(() => rmSync(folder, { recursive: true }));
  const save = ({ name, bytes }, into = folder) => (writeFileSync(join(into, name), bytes), join(into, name));

  it("exits with 2 on wrong usage and 1 on a missing file, with no stack trace", async () => {
    const results = await Promise.all(
      [["durations", "--shift", "much"], ["query"], ["nonsense"], ["import", "absent.csv"]].map((args) =>
        store.run(...args),
      ),
    );
    expect(results.map(({ code }) => code)).toEqual([2, 2, 2, 1]);
    expect(results[3].stderr).toBe("absent.csv: there is no such file or folder.\n");
  });

  it("imports a folder, and keeps a name's control characters from the terminal", async () => {
    const year = join(folder, "2020");
    mkdirSync(year);
    for (const file of [filingFile("A", 2020, FOUR_LINES, "Red\u001b[31m Life"), flatCurveFile("2020-12-31", 0.03)])
      save(file, year);
    save({ name: "README.md", bytes: "Notes" }, year);
    const { code, stdout, stderr } = await store.run("import", year);
    expect([code, stdout.split("\n")[0]]).toEqual([0, "Revision 1: 1 insurer added, 1 curve added, 1 filing added."]);
    expect(stdout).not.toContain("\u001b");
    expect(stderr).toContain("lifepanel changes 2020");
  });

  it("goes through a running server, which shows the import at once", async () => {
    const server = await serveCli(store.scratch.location);
    try {
      const grown = FOUR_LINES.map(([line, text, reserve]) => [line, text, Number(reserve) * 0.9]);
      const imported = await store.run("import", "--json", save(filingFile("A", 2021, grown)));
      expect(JSON.parse(imported.stdout).revision.number).toBe(2);
      const [durations, changes, unknown, wrong] = await Promise.all([
        store.run("durations", "A"),
        store.run("changes", "2021", "--flat-rate", "0.03"),
        store.run("durations", "Z"),
        store.run("query", "{ nothing }"),
      ]);
      expect(durations.stdout).toMatch(/2020 +10,000 +100.0% +[\d,]+ +\d+\.\d\d +[\d.]+ to [\d.]+/);
      expect(durations.stdout).toMatch(/NO_CURVE: There is no UST yield curve for 2021-12-31/);
      expect(changes.stdout).toMatch(/Simulated A +[\d.]+ +[\d.]+ +([+-][\d.]+) +0\.00 +\1/);
      expect(changes.stdout).toMatch(/^all +1 insurer in each year /m);
      expect([unknown.code, unknown.stderr]).toEqual([1, expect.stringContaining('no insurer "Z"')]);
      expect([wrong.code, JSON.parse(wrong.stdout).errors[0].message]).toEqual([1, expect.stringContaining("nothing")]);
    } finally {
      expect((await server.stop()).code).toBe(0);
    }
    expect((await store.run("revert", "2")).stdout).toContain("Revision 3: revert of revision 2: 1 filing removed");
  });
});

describeRealData("the five real statements", () => {
  const store = onScratchStore();
  const durations = async (...flags: string[]) => JSON.parse((await store.run("durations", "--json", ...flags)).stdout);

  it("give durations with the filed totals, and name the missing curve until it is loaded", async () => {
    const { statements } = JSON.parse(readFileSync(realPath("us/statements/figures.json"), "utf8"));
    const tables = statements.map(({ file }) => realPath(`us/statements/${file.replace(".pdf", ".exhibit5.csv")}`));
    const imported = await store.run("import", ...tables, realPath("us/curves/gsw/feds200628-2022-2025-rebuilt.csv"));
    expect([imported.code, imported.stderr]).toEqual([0, expect.not.stringContaining("add up")]);

    const { data } = JSON.parse(
      (await store.run("query", "{ insurers { nodes { filings { grossReserve netReserve } } } }")).stdout,
    );
    const filed = statements.map(({ exhibit5 }) => ({ grossReserve: exhibit5.gross, netReserve: exhibit5.net }));
    expect(data.insurers.nodes.flatMap(({ filings }) => filings)).toEqual(filed);

    expect((await durations()).map(({ unavailable }) => unavailable?.reason)).toEqual([
      undefined,
      undefined,
      undefined,
      undefined,
      "NO_CURVE",
    ]);
    const [cwa, flic] = await durations(
      "--decay-model",
      "published",
      "--flat-rate",
      "0.045",
      "--from",
      "2024",
      "--to",
      "2024",
    );
    expect([
      flic.duration.toFixed(1),
      flic.coverage.toFixed(3),
      cwa.duration.toFixed(0),
      cwa.coverage.toFixed(1),
    ]).toEqual(["9.2", "0.995", "10", "0.8"]);

    await store.run("import", realPath("us/curves/treasury/par-2025-iso.csv"));
    expect((await durations("--from", "2025"))[0].duration).toBeGreaterThan(5);
  });
});
