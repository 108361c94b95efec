import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { expectSeries } from "../methods/surrender-simulation/support.js";
import { until } from "../jobs/support.js";
import { runCli, spawnCli } from "../support/cli.js";
import { fixtureJson } from "../support/fixtures.js";
import { DATABASES, type Scratch, scratchFolder, scratchStore } from "../support/stores.js";

let scratch: Scratch;
const surrender = (...args) => runCli(scratch.location, ["surrender", ...args]);

beforeAll(async () => void (scratch = await scratchStore(DATABASES[0])));
afterAll(() => scratch.remove());

test("runs a path from a file, beside a counterfactual", async () => {
  const { path, expected } = fixtureJson("surrender-simulation.json").deterministic.matchingWithMva;
  const file = join(scratchFolder(), "path.json");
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

test("prints an output's percentiles", async () => {
  const { stdout } = await surrender("--paths", "200", "--years", "2", "--series", "assets");
  expect(stdout).toContain("the 10 paths where rates rise most (seed 1). Money is in EUR billion.");
  expect(stdout).toMatch(/^ +0( +4604\.84){6}$/m);
});

test("refuses a parameter by name", async () => {
  const { code, stderr } = await surrender("--set", "penality=0.1");
  expect([code, stderr]).toEqual([1, expect.stringContaining('Did you mean "penalty"?')]);
});

test("shows progress, and Ctrl-C cancels the job", async () => {
  const { child, output, ended } = spawnCli(scratch.location, ["surrender", "--paths", "1000000"]);
  await until(() => /\d+% /.test(output.stderr));
  child.kill("SIGINT");
  expect(await ended).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("cancelled") });
  expect((await runCli(scratch.location, ["jobs", "--first", "1"])).stdout).toMatch(/SURRENDER_SIMULATION.*CANCELLED/);
});
