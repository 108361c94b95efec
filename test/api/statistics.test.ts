import { beforeAll, expect, it } from "vitest";
import { describeApi } from "../support/api.js";
import { textFile } from "../support/fixtures.js";

const FIGURES = `insurer_id,year,surplus,rating
A,2020,10,AA
B,2020,20,A
C,2020,20,A
D,2020,50,B
E,2020,,B
A,2019,5,AA
A,2021,,AA`;

describeApi("summary statistics and rankings", (api) => {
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
