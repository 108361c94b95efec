import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkPath, withOverrides } from "../../../src/methods/surrender-simulation/checks.js";
import { DEFAULTS } from "../../../src/methods/surrender-simulation/defaults.js";
import { simulate } from "../../../src/methods/surrender-simulation/simulate.js";
import { ThreadPool } from "../../../src/runtime/threads.js";
import { plainSimulation } from "./plain.js";
import { anyParameters, anySeed, expectSeries } from "./support.js";

const pool = new ThreadPool({ threads: 2, idleMs: 60_000 });
const run = (overrides, seed = 1, options = {}) =>
  simulate({ parameters: withOverrides(overrides), seed }, { pool, ...options });

async function expectPlainResult(parameters, seed) {
  const ours = await run(parameters, seed);
  const plain = plainSimulation(parameters, seed);
  expect(ours.livePaths[0] - ours.livePaths.at(-1)).toBe(plain.failedPaths);
  for (const [name, years] of Object.entries(plain.bands)) {
    const percentiles = ours.bands[name].flatMap((band) => band && [band.p5, band.p25, band.p50, band.p75, band.p95]);
    expectSeries(percentiles, years.flat(), name);
  }
  return ours;
}

test("any parameters give the plain version's result", async () => {
  const agrees = async (parameters, seed) => void (await expectPlainResult(parameters, seed));
  await fc.assert(fc.asyncProperty(anyParameters, anySeed, agrees), { seed: 8, numRuns: 15 });
});

test("failed paths are counted and left out from their year on", async () => {
  const { livePaths } = await expectPlainResult(withOverrides({ paths: 600, priceImpact: 0.005 }), 3);
  expect(livePaths.at(-1)).toBeGreaterThan(0);
  expect(livePaths.at(-1)).toBeLessThan(livePaths[0]);
});

test("a seed gives the same result on one thread and on several, and another seed does not", async () => {
  const size = { paths: 45_000, tailShare: 0.015, years: 3 };
  const alone = await run(size, 5, { threads: 1 });
  expect(await run(size, 5, { threads: 3 })).toEqual(alone);
  expect((await run(size, 6)).bands.rate10[3]).not.toEqual(alone.bands.rate10[3]);
});

test("an insurer without bonds has no bond duration", async () => {
  const allocation = { government: 0, corporate: 0, stocks: 0.5, realEstate: 0.5 };
  const { bands, livePaths } = await run({ paths: 20, years: 2, allocation });
  expect(bands.bondDuration).toEqual([null, null, null]);
  expect(livePaths).toEqual([1, 1, 1]);
});

describe("bad input is refused by name", () => {
  const [first, ...others] = DEFAULTS.issuers;

  test.each([
    [{ kappa: 0 }, "kappa must be a number above 0 and at most 100, not 0."],
    [{ penalty: 1 }, "penalty must be a number at least 0 and below 1, not 1."],
    [{ capitalRatio: 9 }, "capitalRatio must be"],
    [{ sigma: NaN }, "sigma must be"],
    [{ paths: 1.5 }, "paths must be a whole number from 1 to 2000000, not 1.5."],
    [{ paths: 2e6 }, "paths × tailShare × years is 1,000,000; the limit is 500,000."],
    [{ years: 40 }, "years (40) must be less than term (40)."],
    [{ beta: [1, 2] }, "beta must be three numbers."],
    [{ surrenderModel: "dynamic" }, "surrenderModel must be one of DYNAMIC, CONSTANT, MVA"],
    [{ kapa: 1 }, 'There is no "kapa". Did you mean "kappa"?'],
    [{ allocation: 1 }, "allocation must be an object"],
    [{ allocation: { ...DEFAULTS.allocation, stocks: 0.1 } }, "allocation must sum to 1, not 1.033."],
    [{ issuers: [{ ...first, share: 0.5 }, ...others] }, "shares of the government issuers must sum to 1, not 0.596."],
    [{ issuers: [{ ...first, maturity: 0 }, ...others] }, "issuers[0].maturity must be"],
    [{ issuers: [{ ...first, name: "FR" }, ...others] }, 'issuers names "FR" twice.'],
    [{ pastGuarantee: [[1, 0.02]] }, "pastGuarantee must start at 0"],
    [{ correlation: [[0.1]] }, "10 rows of 1 to 10 numbers"],
    [{ correlation: DEFAULTS.correlation.with(1, [0.95, 0.95]) }, "correlation is not positive definite."],
    [{ correlation: DEFAULTS.correlation.map((row) => row.map(() => 1)) }, "correlation is not positive definite."],
  ])("%#", (overrides, message) => {
    expect(() => withOverrides(overrides)).toThrow(message);
  });

  test.each([
    [{ shortRate: [0.01] }, "shortRate needs one value for each of the 2 years, but has 1."],
    [{ stockReturn: [0, -5] }, "stockReturn[1] must be"],
    [{ spreads: [{ issuer: "IT", values: [0] }] }, "spreads of IT needs one value"],
    [{ spreads: [{ issuer: "BBBB", values: [0, 0] }] }, 'Did you mean "BBB"?'],
    [{ spreads: [{ issuer: "DE", values: [0, 0] }] }, "never moves"],
  ])("the path %j", (change, message) => {
    const path = { shortRate: [0, 0], stockReturn: [0, 0], realEstateReturn: [0, 0], ...change };
    expect(() => checkPath(path, withOverrides({ years: 2 }))).toThrow(message);
  });

  test("parameters that leave no balance sheet", async () => {
    await expect(run({ sigma: 0.5, kappa: 0.001 })).rejects.toThrow("no balance sheet in year 0");
  });
});
