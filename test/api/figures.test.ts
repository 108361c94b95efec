import { beforeAll, expect, it } from "vitest";
import { describeApi } from "../support/api.js";
import { expectClose } from "../support/close.js";
import { textFile } from "../support/fixtures.js";
import { describeRealData, realFile } from "../support/real-data.js";

describeApi("reported figures", (api) => {
  beforeAll(() =>
    api.import(
      textFile(
        "figures.csv",
        "insurer_id,year,surplus,yield,rating,coverage\nA,2020,100,0.02,AA,0.5\nB,2020,300,0.04,,\nC,2020,0,,B,\n",
      ),
    ),
  );

  const combined = async (metric: string, rule = "null") =>
    (
      await api.query(
        `{ portfolio { observations(metrics: ["${metric}"], aggregation: ${rule}) { value insurerCount unavailable { reason } } } }`,
      )
    ).portfolio.observations[0];

  it("are metrics at once, with their place in their file; zero is a value and an empty cell is not", async () => {
    const { observations } = await api.query(`{ observations(metrics: ["surplus", "yield", "rating"], insurers: ["C"]) {
      value text reported source { file row } unavailable { reason } } }`);
    const source = { file: "figures.csv", row: 4 };
    expect(observations).toEqual([
      { value: 0, text: null, reported: true, source, unavailable: null },
      { value: null, text: null, reported: false, source: null, unavailable: { reason: "MISSING_INPUT" } },
      { value: null, text: "B", reported: true, source, unavailable: { reason: "NOT_A_NUMBER" } },
    ]);
  });

  it("never stand in for what the liability method computes", async () => {
    const { observations } = await api.query(
      '{ observations(metrics: ["coverage", "reported_coverage"], insurers: ["A"]) { value } }',
    );
    expect(observations).toEqual([{ value: null }, { value: 0.5 }]);
  });

  it("add up where they are known amounts, and otherwise wait for a rule", async () => {
    expect(await combined("surplus")).toEqual({ value: 400, insurerCount: 3, unavailable: null });
    expect(await combined("yield")).toEqual({
      value: null,
      insurerCount: 0,
      unavailable: { reason: "NOT_AGGREGATED" },
    });
    expectClose((await combined("yield", "{}")).value, 0.06);
    await api.query('mutation { setAggregation(metric: "yield", rule: {weightedBy: "surplus"}) { number } }');
    expect(await combined("yield")).toEqual({ value: expect.closeTo(0.035, 12), insurerCount: 2, unavailable: null });
    expect(
      await api.refusal('mutation { setAggregation(metric: "yield", rule: {weightedBy: "surpls"}) { number } }'),
    ).toContain('"surplus"');
  });

  it("are replaced only where a later file has them", async () => {
    const report = await api.import(textFile("later.csv", "insurer_id,year,surplus,yield\nA,2020,150,\nB,2020,300,\n"));
    expect(report.summary).toBe("1 figure replaced");
    const { now, then } = await api.query(`{ now: observations(metrics: ["surplus", "yield"], insurers: ["A"]) { value }
      then: observations(metrics: ["surplus"], insurers: ["A"], asOf: 1) { value } }`);
    expect([now, then]).toEqual([[{ value: 150 }, { value: 0.02 }], [{ value: 100 }]]);
  });
});

describeRealData("the study's published estimates", () => {
  describeApi(
    "as figures",
    (api) => {
      it("give its industry line when weighted by value", async () => {
        await api.import(realFile("us/published/liability_duration.csv"), { weight: { D_L: "Value_L" } });
        const { portfolio } = await api.query('{ portfolio { observations(metrics: ["D_L"]) { value } } }');
        expect([0, 19].map((i) => portfolio.observations[i].value.toFixed(3))).toEqual(["14.070", "20.547"]);
      });
    },
    ["embedded"],
  );
});
