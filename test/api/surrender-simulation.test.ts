import { beforeAll, expect, test } from "vitest";
import { DEFAULTS } from "../../src/methods/surrender-simulation/defaults.js";
import { ended, jobOf, until } from "../jobs/support.js";
import { expectSeries, givenPath } from "../methods/surrender-simulation/support.js";
import { expectClose } from "../support/close.js";
import { fixtureJson, textFile } from "../support/fixtures.js";
import { describeApiOnce } from "../support/one-database.js";

const DECLARED = "$parameters: SurrenderParameters, $path: MarketPath, $insurer: ID, $seed: Int";
const PASSED = "parameters: $parameters, path: $path, insurer: $insurer, seed: $seed";
const query = (fields) => `query (${DECLARED}) { result: surrenderSimulation(${PASSED}) { ${fields} } }`;
const START = `mutation (${DECLARED}, $counterfactuals: [SurrenderParameters!]) {
  job: startSurrenderSimulation(${PASSED}, counterfactuals: $counterfactuals) { id }
}`;

const series = (...names) => names.map((name) => `${name}: series(name: "${name}") { p50 }`).join(" ");
const medians = (bands) => bands.map(({ p50 }) => p50);
const INPUTS = "warnings inputs { name source value json year note }";
const byName = (inputs) => Object.fromEntries(inputs.map((input) => [input.name, input]));

const SMALL = { paths: 400, years: 3 };

const FIGURES = `insurer_id,year,governmentBonds,bonds,mortgageLoans,stocks,realEstate,assetsMarket,liabilitiesMarket,guaranteedRate,lapseRate,assetDuration,referenceYield
A,2022,1,2,3,4,5,900,800,0.028,0.2,5,0.02
A,2023,400,700,150,100,50,2000,1760,,0.07,11.5,0.008
B,2023,,,,,,,,,,30,`;

describeApiOnce("the surrender simulation", (api) => {
  const run = async (variables, fields) => (await api.query(query(fields), variables)).result;

  beforeAll(() => api.import(textFile("figures.csv", FIGURES), { currency: "EUR" }));

  test("takes every parameter in the reference's shape, and a given path", async () => {
    const { defaults, deterministic } = fixtureJson("surrender-simulation.json");
    const { overrides, path, expected } = deterministic.matchingWithMva;
    const variables = { parameters: { ...defaults, ...overrides }, path: givenPath(path) };
    const result = await run(variables, series(...Object.keys(expected)));
    for (const name of Object.keys(expected)) expectSeries(medians(result[name]), expected[name], name);
  });

  test("is cached by parameters and seed, across imports and restarts", async () => {
    const ask = (seed) => run({ parameters: SMALL, seed }, series("impactBps"));
    const first = await ask(7);
    expect(await ask(8)).not.toEqual(first);
    await api.import(textFile("more.csv", "insurer_id,year,surplus\nC,2023,1"));
    await api.restart();
    expect(await ask(7)).toEqual(first);
    expect(api.computed("surrender-simulation")).toBe(0);
  });

  test("runs counterfactuals on the same paths", async () => {
    const outputs = series("rate10", "surrenderRate");
    const { constant, driven, ...dynamic } = await run(
      { parameters: SMALL },
      `${outputs} constant: counterfactual(parameters: { surrenderModel: CONSTANT }) { ${outputs} }
       driven: surrenderDriven(name: "surrenderRate") { difference }`,
    );
    expect(constant.rate10).toEqual(dynamic.rate10);
    expect(driven[0].difference).toBeNull();
    expect(driven[3].difference).toBeGreaterThan(0);
    expectClose(driven[3].difference, dynamic.surrenderRate[3].p50 - constant.surrenderRate[3].p50);
  });

  test("calibrates to an insurer's latest figures, and says where each input is from", async () => {
    const outputs = series("assets", "capitalRatio", "surrenderRate", "bondDuration", "rate10");
    const result = await run({ insurer: "A", parameters: SMALL }, `${outputs} ${INPUTS} meanGuarantee moneyUnit`);
    expectClose(result.assets[0].p50, 2000);
    expectClose(result.capitalRatio[0].p50, 0.12);
    expectClose(result.rate10[0].p50, 0.008);
    expectClose(result.bondDuration[0].p50, 11.5);
    expectClose(result.surrenderRate[1].p50, 0.07);
    expectClose(result.meanGuarantee, 0.028);
    expect(result).toMatchObject({ moneyUnit: "EUR", warnings: [] });
    const inputs = byName(result.inputs);
    expect(Object.keys(inputs)).toEqual(Object.keys(DEFAULTS));
    expect(JSON.parse(inputs.allocation.json)).toEqual({
      government: 0.4,
      corporate: 0.45,
      stocks: 0.1,
      realEstate: 0.05,
    });
    expect(inputs).toMatchObject({
      targetGuarantee: { source: "STORED", year: 2022, value: 0.028 },
      targetSurrenderRate: { source: "STORED", year: 2023, note: "From lapseRate." },
      beta: { source: "SOLVED" },
      paths: { source: "GIVEN", value: 400 },
      penalty: { source: "DEFAULT" },
    });
  });

  test("a given parameter wins over the store, and a counterfactual is not calibrated away", async () => {
    const fields = `${INPUTS} counterfactual(parameters: { penalty: 0.3 }) { ${series("surrenderRate")} }`;
    const parameters = { ...SMALL, capitalRatio: 0.2, governmentDurationScale: 0.7 };
    const { inputs, counterfactual } = await run({ insurer: "A", parameters }, fields);
    expect(byName(inputs)).toMatchObject({
      capitalRatio: { source: "GIVEN", value: 0.2 },
      targetBondDuration: { source: "DEFAULT", value: null },
    });
    expect(counterfactual.surrenderRate[1].p50).toBeLessThan(0.05);
  });

  test("reports what an insurer lacks, and a target out of reach", async () => {
    const result = await run({ insurer: "B", parameters: SMALL }, "warnings moneyUnit missedTargets { name target }");
    expect(result).toMatchObject({
      moneyUnit: "EUR billion",
      missedTargets: [{ name: "targetBondDuration", target: 30 }],
    });
    expect(result.warnings).toContainEqual(expect.stringMatching(/^allocation keeps its default.*needs bonds/));
  });

  test("gives nulls with a reason once every path has failed", async () => {
    const fields = `failedPaths keptPaths series(name: "assets") { p50 paths unavailable { reason } }`;
    const result = await run({ parameters: { paths: 100, priceImpact: 1 } }, fields);
    expect(result).toMatchObject({ failedPaths: 5, keptPaths: 5 });
    expect(result.series[10]).toEqual({ p50: null, paths: 0, unavailable: { reason: "PATHS_FAILED" } });
  });

  test.each([
    [{ parameters: { kappa: -1 } }, "failedPaths", "kappa must be"],
    [{ parameters: { paths: 1_000_000 } }, "failedPaths", "startSurrenderSimulation"],
    [{ insurer: "nobody" }, "failedPaths", 'There is no insurer "nobody"'],
    [{ parameters: SMALL }, series("impactbps"), 'Did you mean "impactBps"?'],
    [{ parameters: SMALL }, "counterfactual(parameters: { sigma: 0 }) { seed }", "cannot change sigma"],
  ])("refuses %j with %s", async (variables, fields, message) => {
    expect(await api.refusal(query(fields), variables)).toContain(message);
  });

  test("a wrong job is refused before it is queued", async () => {
    expect(await api.refusal(START, { counterfactuals: [{ penalty: 2 }] })).toContain("penalty must be");
  });

  test("a job gives what the query gives, as of the revision at which it was asked", async () => {
    const variables = { insurer: "A", parameters: SMALL, seed: 3 };
    const fields = `revision ${series("assets")} surrenderDriven(name: "salesRatio") { difference }`;
    const expected = await run(variables, fields);
    const { job } = await api.query(START, { ...variables, counterfactuals: [{ surrenderModel: "CONSTANT" }] });
    await api.import(textFile("later.csv", "insurer_id,year,assetsMarket\nA,2023,5000"));
    expect((await ended(api, job.id, `surrenderSimulation { ${fields} }`)).surrenderSimulation).toEqual(expected);
  });

  test("a large job shows progress, leaves the API answering, and can be cancelled", async () => {
    const { id } = (await api.query(START, { parameters: { paths: 1_000_000 } })).job;
    await until(async () => (await jobOf(api, id)).progress);
    expect(await run({ parameters: SMALL, seed: 99 }, "keptPaths")).toEqual({ keptPaths: 20 });
    const { cancelJob } = await api.query("mutation ($id: ID!) { cancelJob(id: $id) { state } }", { id });
    expect(cancelJob.state).toBe("CANCELLED");
    const next = (await api.query(START, { parameters: SMALL })).job;
    expect((await ended(api, next.id)).state).toBe("SUCCEEDED");
    expect(await jobOf(api, id, "surrenderSimulation { seed }")).toMatchObject({
      state: "CANCELLED",
      surrenderSimulation: null,
    });
  });
});
