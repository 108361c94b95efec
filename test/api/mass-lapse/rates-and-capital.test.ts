import { expect, it } from "vitest";
import { lapseDemo } from "../../../seeds/mass-lapse.js";
import { type Case, casesOf, expectCase } from "../../methods/mass-lapse/reference.js";
import { expectClose } from "../../support/close.js";
import { textFile } from "../../support/fixtures.js";
import { describeApiOnce } from "../../support/one-database.js";
import { describeRealData, realFile } from "../../support/real-data.js";

const [rates] = casesOf("rates");

const GERMAN = `insurer_id,year,insuranceInForce,insuranceIssued,insuranceSurrendered,insurancePaidUp,insuranceOtherExits,grossEarnedPremiums
DE1,2017,900,80,20,10,5,2400000000
DE1,2018,1100,110,30,15,5,2500000000
DE2,2017,3000,0,0,0,0,1
DE2,2018,3000,0,70,0,0,1
`;

describeApiOnce("lapse metrics", (api) => {
  /** The value, or the reason why there is none. */
  async function observed(metric: string, insurer: string, year: number) {
    const { observations } = await api.query(
      `{ observations(metrics: ["${metric}"], insurers: ["${insurer}"], from: ${year}, to: ${year}) { value unavailable { reason } } }`,
    );
    return observations[0].value ?? observations[0].unavailable.reason;
  }

  async function combined(insurers: string[], year: number) {
    const fields = `observations(metrics: ["lapseRate"], from: ${year}, to: ${year}) { value insurerCount unavailable { reason } }`;
    return (await api.query(`{ portfolio(insurers: ${JSON.stringify(insurers)}) { ${fields} } }`)).portfolio
      .observations[0];
  }

  it("derives US rates from counts under their plain names, and reports each filter", async () => {
    const { rows } = rates.input;
    const lines = [
      Object.keys(rows[0]).join().replace("insurer", "insurer_id"),
      ...rows.map((row: Case) => Object.values(row).join()),
    ];
    await api.import(textFile("counts.csv", lines.join("\n")));

    const { lapseSample } = await api.query(`{ lapseSample {
      candidateInsurers candidateRows observations filters { insurerIds rowCount } missing { rowCount example { reason } }
    } }`);
    const valueOf = async (metric: string, { insurer, year }: Case) => {
      const value = await observed(metric, insurer, year);
      return value === "ZERO_DENOMINATOR" ? null : value;
    };
    const derived = rates.expected.rows.map(async (row: Case) => ({
      insurer: row.insurer,
      year: row.year,
      rate: await valueOf("lapseRate", row),
      shareIssued: await valueOf("shareIssued", row),
      shareTerm: await valueOf("shareTerm", row),
    }));
    const insurersAfterFilter = lapseSample.filters.map((filter: Case) => filter.insurerIds);
    expectCase({ insurersAfterFilter, rows: await Promise.all(derived) }, rates);
    expect(lapseSample).toMatchObject({
      candidateInsurers: 5,
      candidateRows: 10,
      filters: [{ rowCount: 8 }, { rowCount: 6 }, { rowCount: 4 }],
      missing: [{ rowCount: 1, example: { reason: "ZERO_DENOMINATOR" } }],
      observations: 3,
    });
    expect(await observed("lapseSize", "SIM-A", 2017)).toBe(0.01);
  });

  it("turns the filters off, and says when they leave nobody", async () => {
    const sample = async (args: string) =>
      (await api.query(`{ lapseSample(${args}) { observations unavailable { reason } } }`)).lapseSample;
    expect(await sample("applyFilters: false")).toEqual({ observations: 9, unavailable: null });
    expect(await sample(`insurers: ["SIM-B"]`)).toEqual({ observations: 0, unavailable: { reason: "FILTERED_OUT" } });
  });

  it("derives German rates from amounts, opening with last year's close", async () => {
    await api.import(textFile("german.csv", GERMAN), { currency: "EUR" });
    expect(await observed("lapseRate", "DE1", 2018)).toBe(0.05);
    expect(await observed("lapseRate", "DE1", 2017)).toBe("MISSING_INPUT");
    expect(await observed("shareIssued", "DE1", 2018)).toBe(0.1);
    expect(await observed("lapseSize", "DE1", 2018)).toBe(2.5);
  });

  it("combines insurers from their parts, and never policies with amounts", async () => {
    expect(await combined(["SIM-A", "SIM-B"], 2017)).toMatchObject({ value: 465 / 11_000, insurerCount: 2 });
    expect(await combined(["DE1", "DE2"], 2018)).toMatchObject({ value: 120 / 4000, insurerCount: 2 });
    expect(await combined(["SIM-A", "DE1"], 2018)).toMatchObject({
      value: null,
      unavailable: { reason: "NOT_AGGREGATED" },
    });
  });

  it("never pools amounts in two currencies", async () => {
    await api.import(textFile("usd.csv", "insurer_id,year,grossEarnedPremiums\nSIM-B,2017,5\n"));
    for (const metric of ["grossEarnedPremiums", "Gross Earned Premiums"]) {
      const { massLapse } = await api.query(
        `{ massLapse(metric: "${metric}") { sample { mean } unavailable { reason } } }`,
      );
      expect(massLapse).toEqual({ sample: { mean: null }, unavailable: { reason: "MIXED_CURRENCIES" } });
    }
  });

  it("takes the change in the 10-year yield of the insurer's currency", async () => {
    await api.import(textFile("ust.csv", "date,tenor,zero_rate\n2016-12-30,10,0.025\n2017-12-29,10,0.024\n"));
    expectClose(await observed("yieldChange", "SIM-A", 2017), -0.001);
    expect(await observed("yieldChange", "SIM-A", 2018)).toBe("NO_SERIES");
    expect(await observed("yieldChange", "DE1", 2017)).toBe("NO_SERIES");
  });

  it("prefers a reported rate, but never one that must be in percent", async () => {
    await api.import(
      textFile("a.csv", "insurer_id,year,Lapse Rate\nSIM-A,2017,0.07\nP,2016,4.5\nP,2017,0.8\nP,2018,3.1\n"),
    );
    expect(await observed("lapseRate", "SIM-A", 2017)).toBe(0.07);
    expect(await observed("lapseRate", "P", 2017)).toBe("OUT_OF_RANGE");
    expect(await combined(["SIM-A", "SIM-B"], 2017)).toMatchObject({ unavailable: { reason: "NOT_AGGREGATED" } });

    await api.import(
      textFile("b.csv", "insurer_id,year,lapseRate\nSIM-A,2017,0.06\nQ,2016,4.5\nQ,2017,0.8\nQ,2018,3.1\n"),
    );
    expect(await observed("lapseRate", "SIM-A", 2017)).toBe(0.06);
    const { lapseSample } = await api.query(
      `{ lapseSample(insurers: ["Q"]) { observations unavailable { message } } }`,
    );
    expect(lapseSample).toEqual({
      observations: 0,
      unavailable: { message: expect.stringContaining("--rate-unit percent") },
    });
  });
});

describeRealData("an annual statement", () => {
  describeApiOnce("as a PDF", (api) => {
    it("gives the lapse rate of its Exhibit of Life Insurance", async () => {
      await api.import(realFile("us/statements/cwa-4q2024.pdf"));
      const { observations } = await api.query(`{ observations(metrics: ["lapseRate"], from: 2024) { value } }`);
      expectClose(observations[0].value, 0.04239, 1e-4);
    });

    it("calibrates the surrender simulation, to its bonds too once there is a curve", async () => {
      await api.import(realFile("us/curves/gsw/feds200628-2022-2025-rebuilt.csv"));
      const { surrenderSimulation } = await api.query(
        `{ surrenderSimulation(insurer: "84824", parameters: { paths: 1, years: 1 }) { inputs { name source } } }`,
      );
      const stored = surrenderSimulation.inputs.filter(({ source }) => source === "STORED").map(({ name }) => name);
      expect(stored.sort()).toEqual([
        "allocation",
        "capitalRatio",
        "pastCrediting",
        "pastYield",
        "penalty",
        "r0",
        "targetBondDuration",
        "targetSurrenderRate",
        "theta",
      ]);
    });
  });
});

const example = casesOf("capital").find((c) => c.name === "capital: projected policy counts");
const STORED = `pricingTables: ["simulated-term-pricing"], bestEstimateTables: ["simulated-term-expected"]`;

const argumentsOf = (input: Case) =>
  Object.entries(input)
    .map(([name, value]) => `${name}: ${Array.isArray(value) ? `[${value}]` : value}`)
    .join();

describeApiOnce("lapseCapital", (api) => {
  const capital = async (args: string, fields: string) =>
    (await api.query(`{ lapseCapital(${args}) { ${fields} } }`)).lapseCapital;

  it.each(casesOf("capital"))("takes plain lists: $name", async (c) => {
    const result = await capital(
      argumentsOf(c.input),
      "premium lapseCapital: capital binding capital: charges { mass up down } warnings cohorts { policies provision provisionChange { mass up down } }",
    );
    const each = (figure: (cohort: Case) => number) => result.cohorts.map(figure);
    const provisionChange = Object.fromEntries(
      ["mass", "up", "down"].map((s) => [s, each((cohort) => cohort.provisionChange[s])]),
    );
    expectCase(
      { ...result, policies: each((k) => k.policies), provision: each((k) => k.provision), provisionChange },
      c,
    );
    expect(result.warnings).toEqual([]);
  });

  it("says which table or curve to load", async () => {
    const why = async (args: string) => (await capital(args, "capital unavailable { reason }")).unavailable.reason;
    expect(await why("age: 40")).toBe("NO_MORTALITY_TABLE");
    await api.import(lapseDemo()[0].files);
    expect(await why(STORED)).toBe("NO_CURVE");
    expect(await why(`${STORED}, age: 90`)).toBe("OUT_OF_RANGE");
  });

  it("reads stored tables, and a stored curve as annual rates", async () => {
    const curve = `date,tenor,zero_rate\n2019-12-31,10,${Math.log(1.02)}\n2020-12-31,30,${Math.log(1.03)}\n`;
    await api.import(textFile("curve.csv", curve), { name: "EIOPA-EUR" });
    const fields = "curveDate warnings policy { spotRates pricingMortality }";
    const mixed = `pricingTables: ["simulated-term-pricing", "simulated-term-expected"], bestEstimateMortality: [0, 0]`;
    const latest = await capital(`${mixed}, term: 2, age: 0`, fields);
    expect(latest.curveDate).toBe("2020-12-31");
    expectClose(latest.policy.spotRates[1], 0.03);
    expectClose(latest.policy.pricingMortality[0], (0.000279 + 0.000209) / 2);
    expect(latest.warnings).toEqual([expect.stringContaining("sumInsured, pricingRate, lapseRates, newPolicies")]);

    const earlier = await capital(`${STORED}, curveDate: "2019-12-31"`, fields);
    expectClose(earlier.policy.spotRates[19], 0.02);
    expect(earlier.warnings[1]).toContain("ends at 10 years");
  });

  it("takes the mass shock from a fitted quantile", async () => {
    const model = `thresholdLevel: 0.5, terms: { nu: ["shareTerm", "year"] }`;
    const { massLapse } = await api.query(
      `{ massLapse(${model}) { years { median } rows(insurers: ["90001"]) { quantile } } }`,
    );
    const fitted = (whose: string) =>
      capital(`${STORED}, massShockFrom: { ${model}, ${whose} }`, "massShock charges { mass } unavailable { reason }");

    expect((await fitted("")).massShock).toBe(massLapse.years.at(-1).median);
    const { quantile } = massLapse.rows[0];
    expect(await fitted(`insurer: "90001", year: 2005`)).toEqual(
      await capital(`${STORED}, massShock: ${quantile}`, "massShock charges { mass } unavailable { reason }"),
    );
    expect(await fitted(`insurer: "90040"`)).toEqual({
      massShock: null,
      charges: null,
      unavailable: { reason: "EMPTY_SAMPLE" },
    });
    expect(await fitted("level: 0.3")).toMatchObject({ unavailable: { reason: "BELOW_THRESHOLD" } });
  });

  it.each([
    ["massShock: 40", "massShock is 40"],
    ["pricingRate: 1.25", "pricingRate is 1.25"],
    ["sumInsured: -1", "sumInsured is -1"],
    ["lapseRates: [0.05, 5.8]", "lapseRates[1] is 5.8"],
    ["lapseRates: []", "term is 0"],
    ["term: 25", "lapseRates has 20 entries"],
    ["policies: [1, 2]", "policies has 2 entries"],
    ["spotRates: [0.01]", "spotRates has 1 entry"],
    ["pricingTables: []", "pricingTables is 0"],
    ["massShock: 0.4, massShockFrom: {}", "not both"],
    [`massShockFrom: { metric: "policiesLost" }`, "not a rate"],
  ])("refuses %s", async (args, words) => {
    expect(await api.refusal(`{ lapseCapital(${args}) { capital } }`)).toContain(words);
  });
});

describeRealData("the published example", () => {
  describeApiOnce("from the published files", (api) => {
    it("follows from DAV 2008 T and EIOPA's curve of 2019", async () => {
      await api.import(
        ["eu/Germany_Endowments_DAV2008T.csv", "eu/EIOPA_RFR_20191231_Term_Structures.xlsx"].map(realFile),
      );
      const { lapseCapital } = await api.query("{ lapseCapital { premium capital: charges { mass up down } } }");
      const { premium, capital } = example.expected;
      expectCase(lapseCapital, { ...example, expected: { premium, capital } });
    });
  });
});
