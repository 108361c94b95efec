import { beforeAll, expect, test } from "vitest";
import { curvesCsv, simulateCurves } from "../../seeds/curves.js";
import { RATE_SENSITIVITY, surrenderDemo } from "../../seeds/surrender.js";
import { SURRENDER_STUDIES } from "../../src/analysis/surrender/studies.js";
import { describeApi } from "../support/api.js";
import { expectClose } from "../support/close.js";
import { textFile } from "../support/fixtures.js";

const STUDY = `query ($name: String!, $parameters: [StudyParameterInput!], $asOf: Int) {
  study(name: $name, parameters: $parameters, asOf: $asOf) {
    regression { observations droppedTerms coefficients { term } unavailable { reason message } }
    published { coefficients { term ours { estimate standardError } } }
  }
}`;

describeApi("the surrender studies", (api) => {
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
