import { expect, it } from "vitest";
import { type Case, casesOf, expectCase } from "../../methods/mass-lapse/reference.js";
import { describeApi } from "../../support/api.js";
import { expectClose } from "../../support/close.js";
import { textFile } from "../../support/fixtures.js";
import { describeRealData, realFile } from "../../support/real-data.js";

const [rates] = casesOf("rates");

const GERMAN = `insurer_id,year,insuranceInForce,insuranceIssued,insuranceSurrendered,insurancePaidUp,insuranceOtherExits,grossEarnedPremiums
DE1,2017,900,80,20,10,5,2400000000
DE1,2018,1100,110,30,15,5,2500000000
DE2,2017,3000,0,0,0,0,1
DE2,2018,3000,0,70,0,0,1
`;

describeApi("lapse metrics", (api) => {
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
    const { massLapse } = await api.query(
      `{ massLapse(metric: "grossEarnedPremiums") { sample { mean } unavailable { reason } } }`,
    );
    expect(massLapse).toEqual({ sample: { mean: null }, unavailable: { reason: "MIXED_CURRENCIES" } });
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
  describeApi(
    "as a PDF",
    (api) => {
      it("gives the lapse rate of its Exhibit of Life Insurance", async () => {
        await api.import(realFile("us/statements/cwa-4q2024.pdf"));
        const { observations } = await api.query(`{ observations(metrics: ["lapseRate"], from: 2024) { value } }`);
        expectClose(observations[0].value, 0.04239, 1e-4);
      });
    },
    ["embedded"],
  );
});
