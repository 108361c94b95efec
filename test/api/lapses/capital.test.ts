import { expect, it } from "vitest";
import { lapseDemo } from "../../../seeds/lapses.js";
import { type Case, casesOf, expectCase } from "../../methods/mass-lapse/reference.js";
import { describeApi } from "../../support/api.js";
import { expectClose } from "../../support/close.js";
import { textFile } from "../../support/fixtures.js";
import { describeRealData, realFile } from "../../support/real-data.js";

const example = casesOf("capital").find((c) => c.name === "capital: projected policy counts");
const STORED = `pricingTables: ["simulated-term-pricing"], bestEstimateTables: ["simulated-term-expected"]`;

const argumentsOf = (input: Case) =>
  Object.entries(input)
    .map(([name, value]) => `${name}: ${Array.isArray(value) ? `[${value}]` : value}`)
    .join();

describeApi("lapseCapital", (api) => {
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
  describeApi(
    "from the published files",
    (api) => {
      it("follows from DAV 2008 T and EIOPA's curve of 2019", async () => {
        await api.import(
          ["eu/Germany_Endowments_DAV2008T.csv", "eu/EIOPA_RFR_20191231_Term_Structures.xlsx"].map(realFile),
        );
        const { lapseCapital } = await api.query("{ lapseCapital { premium capital: charges { mass up down } } }");
        const { premium, capital } = example.expected;
        expectCase(lapseCapital, { ...example, expected: { premium, capital } });
      });
    },
    ["embedded"],
  );
});
