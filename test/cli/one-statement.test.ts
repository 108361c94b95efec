import { rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { annuityCurveAdvice } from "../../src/methods/annuities/curve-advice.js";
import { runCli, serveCli } from "../support/cli.js";
import { scratchFolder } from "../support/stores.js";

describe("a store of one statement and a Treasury curve", () => {
  const folder = scratchFolder();
  const run = (...args: string[]) => runCli({ folder: join(folder, "store") }, args);
  let server: Awaited<ReturnType<typeof serveCli>>;
  let report: string;

  // A command that goes through a server opens no store, and so starts quickly.
  beforeAll(async () => {
    await runCli(null, ["demo", "--files", folder]);
    server = await serveCli({ folder: join(folder, "store") });
    const files = ["statement.pdf", "curve.csv"].map((name) => join(folder, name));
    report = (await run("import", ...files)).stdout;
  });
  afterAll(async () => {
    await server.stop();
    rmSync(folder, { recursive: true });
  });

  it("says why the import counts the lines in two ways", () => {
    expect(report).toMatch(/1 filing, 25 lines[^]* lines without totals .*\n99001 +2024 +new +12 /);
  });

  it.each(["annuity-curve", "pass-through"])(
    "does not offer %s the Treasury curve as an annuity curve",
    async (name) => {
      const { stdout, stderr } = await run(name);
      expect(stdout + stderr).toContain("Import annuity quotes");
      expect(stdout + stderr).not.toContain("UST");
    },
  );

  it("opens mass-lapse with the reason that there is no fit", async () => {
    expect((await run("mass-lapse")).stdout).toMatch(/^TOO_FEW_EXCEEDANCES: The sample has 1 insurer-year/);
  });

  it("says in changes that nobody filed the year before", async () => {
    expect((await run("changes", "2024")).stdout).toMatch(/^all +1 insurer in 2024, none in 2023 /m);
  });
});

it("offers the stored annuity curves, whether they are the market's or the insurers'", () => {
  const stored = Object.entries({ "ANNUITY-PUBLISHED": 0, OWN: 2, UST: 0 }).map(([name, insurerCount]) => ({
    name,
    insurerCount,
  }));
  expect(annuityCurveAdvice(stored, "--annuity-curve")).toContain("--annuity-curve (stored: ANNUITY-PUBLISHED, OWN).");
});
