import { readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { describeApi, type TestApi } from "../support/api.js";
import { expectClose } from "../support/close.js";
import { fixtureFile, fixtureJson, textFile } from "../support/fixtures.js";
import { describeRealData, realPath } from "../support/real-data.js";
import { type Case, expectAsInR, specificationOf } from "../methods/regression/cases.js";

const REGRESSION = `query (
  $formula: String!, $estimator: Estimator, $weights: String, $vcov: Vcov, $cluster: [String!], $lag: Int, $where: String, $asOf: Int
) {
  regression(formula: $formula, estimator: $estimator, weights: $weights, vcov: $vcov, cluster: $cluster, lag: $lag, where: $where, asOf: $asOf) {
    observations parameters degreesOfFreedom r2 adjustedR2 withinR2 droppedTerms warnings revision
    coefficients { term estimate standardError pValue lower }
    droppedRows { filtered missing zeroWeight singleton }
    firstStages { endogenous f df1 df2 waldF }
    huber { scale iterations }
    randomEffects { idiosyncraticVariance insurerVariance hausman { statistic pValue } }
    unavailable { reason message }
  }
}`;

async function regression(api: TestApi, formula: string, options: object = {}) {
  return (await api.query(REGRESSION, { formula, ...options })).regression;
}

const YEARS = Array.from({ length: 12 }, (_, i) => 2001 + i);
const csv = (name: string, header: string, rows: unknown[][]) => textFile(name, [header, ...rows].join("\n"));

describeApi("regressions on reported figures", (api) => {
  beforeAll(() => api.import(fixtureFile("regression/simulated-panel.csv")));

  it("gives fixest's results", async () => {
    for (const reference of fixtureJson("regression/simulated.json").cases) {
      expectAsInR(await regression(api, reference.formula, specificationOf(reference)), reference);
    }
  });

  it("fits once, until the data change, and can read an earlier revision", async () => {
    const options = { where: "year > 2001 & insurer != '7'", vcov: "CLUSTER" };
    const computed = api.computed("regression");
    const [first] = await Promise.all([1, 2].map(() => regression(api, "y ~ x | insurer", options)));
    expect(api.computed("regression")).toBe(computed + 1);
    expect(first.droppedRows.filtered).toBeGreaterThan(20);

    await api.import(csv("more.csv", "insurer_id,year,x,y", [[1, 2013, 5, -40]]));
    expect((await regression(api, "y ~ x | insurer", options)).observations).toBe(first.observations + 1);
    expect(await regression(api, "y ~ x | insurer", { ...options, asOf: 1 })).toEqual(first);
  });

  it("takes any header in backticks, and suggests it", async () => {
    await api.import(
      csv(
        "odd.csv",
        "insurer_id,year,Net gain (USD)",
        YEARS.map((year) => [1, year, 3 * year + (year % 2)]),
      ),
    );
    expect((await regression(api, "`Net gain (USD)` ~ year")).observations).toBe(12);
    expect(await api.refusal(REGRESSION, { formula: "y ~ `Net gain USD`" })).toContain(
      'Did you mean "`Net gain (USD)`"?',
    );
  });

  it("joins yearly values of a series and of a curve", async () => {
    const halves = YEARS.flatMap((year) => [
      [`${year}-06-30`, 10 * (year - 2000)],
      [`${year}-12-31`, 5],
    ]);
    const tenors = YEARS.flatMap((year) =>
      [5, 15].map((tenor) => [`${year}-12-31`, tenor, (tenor * (year - 2000)) / 2000]),
    );
    await api.import([csv("claims.csv", "date,claims", halves), csv("curves.csv", "date,tenor,zero_rate", tenors)]);
    const slopeOf = async (outcome: string) => (await regression(api, `${outcome} ~ year`)).coefficients[1].estimate;
    expectClose(await slopeOf('yearSum("claims")'), 10);
    expectClose(await slopeOf('yearMean("claims")'), 5);
    expectClose(await slopeOf('d(runningSum("claims"))'), 10);
    expectClose(await slopeOf('yearEnd("UST", 10)'), 0.005);
    expectClose(await slopeOf('monthEndMean("UST", 5)'), 0.0025);
    expect(await api.refusal(REGRESSION, { formula: "y ~ claims" })).toContain('yearEnd("claims")');
  });

  it("names every input that has no value", async () => {
    const fit = await regression(
      api,
      'y ~ liabilityDuration + yearEnd("clams") + yearEnd("UST") + yearMean("HQM", 10)',
    );
    expect(fit).toMatchObject({ observations: 0, coefficients: [], unavailable: { reason: "MISSING_INPUT" } });
    for (const words of ["liabilityDuration has no value", 'Did you mean "claims"', "needs a tenor", '"HQM"']) {
      expect(fit.unavailable.message).toContain(words);
    }
  });

  it("gives a reason for rows that allow no fit, and an error for a wrong request", async () => {
    const one = await regression(api, "y ~ x", { where: "year == 2005", cluster: ["year"] });
    expect(one).toMatchObject({ r2: null, unavailable: { reason: "TOO_FEW_CLUSTERS" } });
    expect(one.observations).toBeGreaterThan(20);
    expect((await regression(api, "y ~ x", { asOf: 0 })).unavailable.reason).toBe("EMPTY_SAMPLE");
    expect(await api.refusal(REGRESSION, { formula: "y ~ log(rating)" })).toContain("rating is text at character 9");
    expect(await api.refusal(REGRESSION, { formula: "y ~ liabilityDuraton" })).toContain('"liabilityDuration"');
  });

  it("warns of money in several currencies, unless the filter keeps to one", async () => {
    const surplus = (id: string) =>
      csv(
        "surplus.csv",
        "insurer_id,year,surplus",
        YEARS.map((year) => [id, year, year ** 2]),
      );
    await api.import(surplus("1"));
    await api.import(surplus("DE1"), { currency: "EUR" });
    expect((await regression(api, "surplus ~ year")).warnings).toEqual([expect.stringContaining("several currencies")]);
    expect(await regression(api, "surplus ~ year", { where: 'currency == "EUR"' })).toMatchObject({
      observations: 12,
      warnings: [],
    });
  });

  it("says what a study lacks, beside the published figures", async () => {
    const { studies } = await api.query("{ studies { name } }");
    expect(new Set(studies.map(({ name }: Case) => name)).size).toBe(studies.length);
    for (const { name } of studies) {
      const query = "query ($name: String!) { study(name: $name, asOf: 1) { regression { unavailable { message } } } }";
      expect((await api.query(query, { name })).study.regression.unavailable.message, name).toMatch(/import|load/i);
    }
    const { study } = await api.query(
      `{ study(name: "decay-since-issue") { published { coefficients { estimate ours { estimate } } } } }`,
    );
    expect(study.published.coefficients).toEqual([{ estimate: 0.171, ours: null }]);
    expect(await api.refusal(`{ study(name: "decay-since-isue") { name } }`)).toContain(
      'Did you mean "decay-since-issue"?',
    );
    const wrong = `{ study(name: "decay-since-issue", parameters: [{ name: "lags", value: "1" }]) { name } }`;
    expect(await api.refusal(wrong)).toContain("It has: controls.");
  });
});

/** Data sets that are no panel get a made-up insurer, and a year where they have none. */
function asFigures(path: string) {
  const [header, ...rows] = readFileSync(realPath(path), "utf8").trim().split(/\r?\n/);
  if (header.includes("insurer_id")) return textFile("figures.csv", [header, ...rows].join("\n"));
  const dated = header.includes("year");
  return csv(
    "figures.csv",
    `insurer_id,${dated ? "" : "year,"}${header}`,
    rows.map((row, i) => (dated ? ["A", row] : ["A", 2000 + i, row])),
  );
}

describeRealData("public data sets imported as figures", () => {
  const cases: Case[] = fixtureJson("regression/public-data.json").cases;
  describeApi("give R's results", (api) => {
    it.each([...new Set(cases.map(({ data }) => data))])("%s", async (path) => {
      const { revision } = await api.import(asFigures(path));
      for (const reference of cases.filter(({ data }) => data === path)) {
        expectAsInR(await regression(api, reference.formula, specificationOf(reference)), reference);
      }
      await api.query("mutation ($number: Int!) { revert(revision: $number) { number } }", revision!);
    });
  });
});
