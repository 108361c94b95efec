import { readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { type TestApi } from "../support/api.js";
import { expectClose } from "../support/close.js";
import { fixtureFile, fixtureJson, textFile } from "../support/fixtures.js";
import { describeApiOnce } from "../support/one-database.js";
import { describeRealData, realPath } from "../support/real-data.js";
import { type Case, expectAsInR, specificationOf } from "../methods/regressions/cases.js";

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

describeApiOnce("regressions on reported figures", (api) => {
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
    expect((await regression(api, "surplus ~ year", { where: 'insurer == "DE1"' })).warnings).toEqual([]);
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
  describeApiOnce("give R's results", (api) => {
    it.each([...new Set(cases.map(({ data }) => data))])("%s", async (path) => {
      const { revision } = await api.import(asFigures(path));
      for (const reference of cases.filter(({ data }) => data === path)) {
        expectAsInR(await regression(api, reference.formula, specificationOf(reference)), reference);
      }
      await api.query("mutation ($number: Int!) { revert(revision: $number) { number } }", revision!);
    });
  });
});

const FIGURES = `insurer_id,year,surplus,rating
A,2020,10,AA
B,2020,20,A
C,2020,20,A
D,2020,50,B
E,2020,,B
A,2019,5,AA
A,2021,,AA`;

describeApiOnce("summary statistics and rankings", (api) => {
  beforeAll(() => api.import(textFile("figures.csv", FIGURES)));

  const ranking = async (args: string) => {
    const rows = "rows { insurerId value rank percentile unavailable { reason } }";
    return (await api.query(`{ ranking(${args}) { year count unavailable { reason } ${rows} } }`)).ranking;
  };

  it("describes a metric by year and overall", async () => {
    const { statistics } = await api.query(`{ statistics(metric: "surplus", bins: 3) {
      overall { year count missing mean min p25 p50 max histogram { from to count } }
      years { year count mean sd unavailable { reason } }
    } }`);
    expect(statistics.overall).toMatchObject({
      year: null,
      count: 5,
      missing: 2,
      mean: 21,
      min: 5,
      p25: 10,
      p50: 20,
      max: 50,
    });
    expect(statistics.overall.histogram).toEqual([
      { from: 5, to: 20, count: 2 },
      { from: 20, to: 35, count: 2 },
      { from: 35, to: 50, count: 1 },
    ]);
    expect(statistics.years).toEqual([
      { year: 2019, count: 1, mean: 5, sd: null, unavailable: null },
      { year: 2020, count: 4, mean: 25, sd: Math.sqrt(300), unavailable: null },
      { year: 2021, count: 0, mean: null, sd: null, unavailable: { reason: "MISSING_INPUT" } },
    ]);
  });

  it("ranks the latest year with values, and lists those without one last", async () => {
    const { year, count, rows } = await ranking(`metric: "surplus"`);
    expect([year, count]).toEqual([2020, 4]);
    expect(rows.map(Object.values)).toEqual([
      ["D", 50, 1, 1, null],
      ["B", 20, 2, 0.5, null],
      ["C", 20, 2, 0.5, null],
      ["A", 10, 4, 0, null],
      ["E", null, null, null, { reason: "MISSING_INPUT" }],
    ]);
  });

  it("places one insurer among chosen peers", async () => {
    const { rows } = await ranking(`metric: "surplus", insurers: ["A", "B"], insurer: "B", lowestFirst: true`);
    expect(rows).toMatchObject([{ insurerId: "B", rank: 2, percentile: 1 }]);
    expect((await ranking(`metric: "surplus", year: 2019`)).rows).toMatchObject([{ rank: 1, percentile: null }]);
  });

  it("gives a reason for text, an empty year and mixed currencies", async () => {
    expect((await ranking(`metric: "rating"`)).unavailable.reason).toBe("NOT_A_NUMBER");
    expect(await ranking(`metric: "surplus", year: 1990`)).toMatchObject({
      rows: [],
      unavailable: { reason: "EMPTY_SAMPLE" },
    });
    await api.import(textFile("euro.csv", "insurer_id,year,surplus\nF,2020,30"), { currency: "EUR" });
    expect((await ranking(`metric: "surplus"`)).unavailable.reason).toBe("MIXED_CURRENCIES");
    expect((await ranking(`metric: "surplus", currency: "USD"`)).count).toBe(4);
  });

  it("refuses an unknown metric and too many bins", async () => {
    expect(await api.refusal(`{ ranking(metric: "surplsu") { count } }`)).toContain('Did you mean "surplus"?');
    expect(await api.refusal(`{ statistics(metric: "surplus", bins: 0) { overall { count } } }`)).toContain(
      "from 1 to 200",
    );
  });
});
