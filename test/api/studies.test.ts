import { beforeAll, expect, it, test } from "vitest";
import { curvesCsv, simulateCurves } from "../../seeds/curves.js";
import { liabilityDemo } from "../../seeds/demo.js";
import { TRUE_RATE_SENSITIVITY } from "../../seeds/filings.js";
import { RATE_SENSITIVITY, surrenderDemo } from "../../seeds/surrender-simulation.js";
import { SURRENDER_STUDIES } from "../../src/analysis/surrender-simulation/studies.js";
import { expectClose } from "../support/close.js";
import { textFile } from "../support/fixtures.js";
import { describeApiOnce } from "../support/one-database.js";

const FIT =
  "observations coefficients { term estimate standardError lower upper } droppedRows { filtered } unavailable { reason }";

describeApiOnce("regressions on the demo's filings", (api) => {
  beforeAll(() => api.import(liabilityDemo().files));

  const study = async (args: string) =>
    (await api.query(`{ study(${args}) { regression { ${FIT} } } }`)).study.regression;

  it.each(["decay-since-issue", "decay-since-issue-by-table"])(
    "%s recovers the true rate sensitivity",
    async (name) => {
      const [sensitivity] = (await study(`name: "${name}"`)).coefficients;
      expect(sensitivity.term).toBe("rateSinceIssue");
      // Decay is simulated with noise, so the truth must lie in an interval that is narrow enough to mean something.
      expect(sensitivity.standardError).toBeLessThan(TRUE_RATE_SENSITIVITY / 10);
      expect(sensitivity.lower).toBeLessThan(TRUE_RATE_SENSITIVITY);
      expect(sensitivity.upper).toBeGreaterThan(TRUE_RATE_SENSITIVITY);
    },
  );

  it("warns that a shift cancels in a change of rates, but not of a curve's timing, which counts", async () => {
    const run = async (assumptions: string) =>
      (
        await api.query(`{ study(name: "decay-since-issue", assumptions: { ${assumptions} }) {
          regression { coefficients { estimate } warnings } } }`)
      ).study.regression;
    const [base, shifted, averaged] = [await run(""), await run("shift: 0.01"), await run("curveTiming: YEAR_AVERAGE")];
    expectClose(shifted.coefficients[0].estimate, base.coefficients[0].estimate);
    expect(shifted.warnings).toEqual([...base.warnings, expect.stringMatching(/^shift has no effect/)]);
    expect(averaged.coefficients[0].estimate).not.toBeCloseTo(base.coefficients[0].estimate, 6);
    expect(averaged.warnings).toEqual(base.warnings);
  });

  it("runs on the positions that the decay profile is fitted on", async () => {
    const { decayProfile } = await api.query("{ decayProfile(model: PANEL) { observations } }");
    const positions = decayProfile.reduce(
      (total: number, cell: { observations: number }) => total + cell.observations,
      0,
    );
    const { study: run } = await api.query(`{ study(name: "decay-since-last-year") {
      regression { observations droppedRows { missing singleton } }
    } }`);
    const { observations, droppedRows } = run.regression;
    expect(observations + droppedRows.missing + droppedRows.singleton).toBe(positions);
  });

  it("takes a filter, and an insurer's metric as a control", async () => {
    const controls = `[{ name: "controls", value: "log(reserve)" }]`;
    const fit = await study(`name: "decay-since-issue", parameters: ${controls}, where: "type == 'LIFE'"`);
    expect(fit.coefficients.map(({ term }: { term: string }) => term)).toEqual(["rateSinceIssue", "log(reserve)"]);
    expect(fit.droppedRows.filtered).toBeGreaterThan(0);
  });

  it("regresses computed metrics under the caller's assumptions", async () => {
    const assumptions = "assumptions: { flatRate: 0.01 }";
    const { regression, statistics, base } = await api.query(`{
      regression(formula: "liabilityDuration ~ 1", ${assumptions}) { ${FIT} }
      statistics(metric: "liabilityDuration", ${assumptions}) { overall { count mean } }
      base: regression(formula: "liabilityDuration ~ 1") { ${FIT} }
    }`);
    expect(regression.observations).toBe(statistics.overall.count);
    expectClose(regression.coefficients[0].estimate, statistics.overall.mean);
    expect(regression.coefficients[0].estimate).toBeGreaterThan(base.coefficients[0].estimate);
  });
});

const STUDY = `query ($name: String!, $parameters: [StudyParameterInput!], $asOf: Int) {
  study(name: $name, parameters: $parameters, asOf: $asOf) {
    regression { observations droppedTerms coefficients { term } unavailable { reason message } }
    published { coefficients { term ours { estimate standardError } } }
  }
}`;

describeApiOnce("the surrender studies", (api) => {
  const study = async (name, more = {}) => (await api.query(STUDY, { name, ...more })).study;

  beforeAll(async () => {
    const parts = `insurer_id,year,insuranceInForce,insuranceIssued,earlySurrenderRate,lateSurrenderRate
      X,1980,1000,200,0.5,0.5
      X,1981,1200,300,0.1,0.035
      X,1983,1200,300,0.1,0.035`;
    const treasuries = curvesCsv(simulateCurves({ seed: 1, firstYear: 1990, lastYear: 2019 }));
    await api.import([textFile("parts.csv", parts), textFile("curves.csv", treasuries)]);
    for (const { files, options } of surrenderDemo()) await api.import(files, options);
  });

  test("the rates are derived from last year's business, and never across a missing year", async () => {
    const { observations } = await api.query(`{
      observations(metrics: ["newBusinessShare", "surrenderRate"], insurers: ["X"], from: 1981) { value unavailable { message } }
    }`);
    expectClose(observations[0].value, 300 / 1000);
    expectClose(observations[1].value, (35 + 20) / 1100);
    expect(observations[3].unavailable.message).toContain("insuranceInForce of 1982");
  });

  test.each(SURRENDER_STUDIES.map(({ name }) => name))("%s estimates every published term", async (name) => {
    const { regression, published } = await study(name);
    expect(regression).toMatchObject({ unavailable: null, droppedTerms: [] });
    expect(published.coefficients.filter(({ ours }) => ours === null)).toEqual([]);
  });

  test.each(["surrender-and-rates", "surrender-and-rates-iv"])(
    "%s recovers the simulated sensitivity",
    async (name) => {
      const { regression, published } = await study(name);
      const { estimate, standardError } = published.coefficients[0].ours;
      expect(regression.observations).toBe(30 * 24);
      expect(standardError).toBeLessThan(0.02);
      expect(Math.abs(estimate - RATE_SENSITIVITY)).toBeLessThan(3 * standardError);
    },
  );

  test("the controls can be left out", async () => {
    const { regression } = await study("surrender-changes", { parameters: [{ name: "controls", value: "1" }] });
    expect(regression.coefficients).toEqual([{ term: "d(rate10)" }, { term: "d(N)" }]);
  });

  test("a store without the inputs is told what to load", async () => {
    const { unavailable } = (await study("surrender-and-rates", { asOf: 1 })).regression;
    expect(unavailable.message).toMatch(/BUND.*inflation|inflation.*BUND/s);
  });
});
