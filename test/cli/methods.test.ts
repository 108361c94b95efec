import { join } from "node:path";
import { rmSync, writeFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { until } from "../jobs/support.js";
import { casesOf } from "../methods/mass-lapse/reference.js";
import { expectAsInR } from "../methods/regressions/cases.js";
import { expectSeries } from "../methods/surrender-simulation/support.js";
import { upload } from "../server/support.js";
import { runCli, serveCli, spawnCli } from "../support/cli.js";
import { fixtureFile, fixtureJson } from "../support/fixtures.js";
import { type Scratch, scratchStore, scratchFolder } from "../support/stores.js";

let scratch: Scratch;
let server: Awaited<ReturnType<typeof serveCli>>;

// A command that goes through a server opens no store, and so starts quickly.
beforeAll(async () => {
  scratch = await scratchStore("embedded");
  server = await serveCli(scratch.location);
  for (const file of ["regression/simulated-panel.csv", "mass-lapse-panel.csv"]) {
    expect(await upload(server.url, fixtureFile(file))).toMatchObject({ status: 200 });
  }
});

afterAll(async () => {
  await server.stop();
  await scratch.remove();
});

describe("lifepanel regress", () => {
  const regress = (...args: string[]) => runCli(scratch.location, ["regress", ...args, "--as-of", "1"]);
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

describe("the lapse commands", () => {
  const run = (line: string) => runCli(scratch.location, line.split(" "));
  const printed = async (line: string) => {
    const { code, stdout, stderr } = await run(line);
    expect(code, stderr).toBe(0);
    return stdout;
  };

  it("print the sample", async () => {
    expect(await printed("lapse-sample")).toMatch(/160 +3397 +Rows with a usable value/);
  });

  it("print an insurer's quantiles with intervals", async () => {
    const text = await printed("mass-lapse SIM001 --threshold-level 0.5 --draws 20");
    expect(text).toContain("lapseRate above 4.60%, the 50% quantile: 1,698 exceedances in 3,397 rows");
    expect(text).toMatch(/SIM001 +1996 .* 99\.914% +25\.43% +2\d\.\d\d% to 2\d\.\d\d%/);
  });

  it("print each test of a selection", async () => {
    expect(await printed("lapse-select --threshold-level 0.5 --max-df 4")).toMatch(
      /rho +spline\(year,2\) +49\.71 +1 .* yes/,
    );
  });

  it("print lapse capital from lists, at a fitted shock too", async () => {
    const { input } = casesOf("capital")[0];
    const lists = `--pricing-mortality ${input.pricingMortality} --best-estimate-mortality ${input.bestEstimateMortality} --spot-rates=${input.spotRates}`;
    expect(await printed(`lapse-capital ${lists}`)).toContain("Lapse capital 12,315,440, set by the mass shock");
    expect(await printed(`lapse-capital ${lists} --threshold-level 0.5`)).toContain("Mass lapse of 25.43%");
  });

  it("refuse a parameter by name", async () => {
    expect(await run("mass-lapse --level 99.5")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("level is 99.5"),
    });
  });
});

describe("lifepanel surrender", () => {
  const surrender = (...args) => runCli(scratch.location, ["surrender", ...args]);

  it("runs a path from a file, beside a counterfactual", async () => {
    const { path, expected } = fixtureJson("surrender-simulation.json").deterministic.matchingWithMva;
    const folder = scratchFolder();
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = join(folder, "path.json");
    writeFileSync(file, `\ufeff${JSON.stringify(path)}`);
    const allocation = 'allocation={"government":0.553,"corporate":0.341,"stocks":0.067,"realEstate":0.039}';
    const versus = ["--versus", "surrenderModel=mva", "--versus", allocation];
    const { stdout } = await surrender("--market-path", file, "--strategy", "duration-matching", ...versus, "--json");
    expectSeries(
      JSON.parse(stdout).versus.impactBps.map(({ p50 }) => p50),
      expected.impactBps,
      "impactBps",
    );
  });

  it("prints an output's percentiles", async () => {
    const { stdout } = await surrender("--paths", "200", "--years", "2", "--series", "assets");
    expect(stdout).toContain("the 10 paths where rates rise most (seed 1). Money is in EUR billion.");
    expect(stdout).toMatch(/^ +0( +4604\.84){6}$/m);
  });

  it("refuses a parameter by name", async () => {
    const { code, stderr } = await surrender("--set", "penality=0.1");
    expect([code, stderr]).toEqual([1, expect.stringContaining('Did you mean "penalty"?')]);
  });

  it("with no server, runs its own job with progress, and Ctrl-C cancels it", async () => {
    await server.stop();
    const { child, output, ended } = spawnCli(scratch.location, ["surrender", "--paths", "1000000"]);
    await until(() => /\d+% /.test(output.stderr));
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("cancelled") });
    expect((await runCli(scratch.location, ["jobs", "--first", "1"])).stdout).toMatch(
      /SURRENDER_SIMULATION.*CANCELLED/,
    );
  });
});
