import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { expectAsInR } from "../methods/regression/cases.js";
import { runCli, serveCli } from "../support/cli.js";
import { fixtureJson, fixturePath } from "../support/fixtures.js";
import { type Scratch, scratchStore } from "../support/stores.js";

describe("lifepanel regress", () => {
  let scratch: Scratch;
  let server: Awaited<ReturnType<typeof serveCli>>;
  const regress = (...args: string[]) => runCli(scratch.location, ["regress", ...args]);

  beforeAll(async () => {
    scratch = await scratchStore("embedded");
    server = await serveCli(scratch.location);
    const imported = await runCli(scratch.location, ["import", fixturePath("regression/simulated-panel.csv")]);
    expect(imported.code, imported.stderr).toBe(0);
  });

  afterAll(async () => {
    await server.stop();
    await scratch.remove();
  });

  const [, , reference] = fixtureJson("regression/simulated.json").cases;
  const args = [reference.formula, "--weights", "size", "--cluster", "insurer_id"];

  it("prints a table as a journal would", async () => {
    const { code, stdout } = await regress(...args);
    const [estimate, error] = [reference.coefficients.x, reference.standard_errors.x].map((x) => x.toPrecision(4));
    expect(code).toBe(0);
    expect(stdout).toMatch(new RegExp(`^x +${estimate}\\*\\*\\*\\n +\\(${error}\\)$`, "m"));
    expect(stdout).toMatch(new RegExp(`^Observations +${reference.n}$`, "m"));
    expect(stdout).toContain("clustered by insurer_id (30)");
    expect(stdout).toContain(`Rows dropped: ${reference.dropped_rows.missing} for a missing value`);
  });

  it("prints every figure as JSON", async () => {
    expectAsInR(JSON.parse((await regress(...args, "--json")).stdout), reference);
  });

  it("shows a study's published figures, and fails naming what the store lacks", async () => {
    const { code, stdout, stderr } = await regress("--study", "decay-since-issue", "--set", "controls=(year >= 2010)");
    expect(stdout).toContain("decay ~ rateSinceIssue + (year >= 2010) | type^age");
    expect(stdout).toMatch(/^rateSinceIssue +– +0\.171$/m);
    expect([code, stderr]).toEqual([1, expect.stringContaining("Exhibit 5")]);
  });

  it("points at a mistake, and tells wrong usage apart", async () => {
    expect(await regress("y ~ sise")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("  y ~ sise\n      ^"),
    });
    expect((await regress("y ~ x", "--list")).code).toBe(2);
  });
});
