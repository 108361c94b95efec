import { beforeAll, expect, it } from "vitest";
import { textFile } from "../support/fixtures.js";
import { describeApiOnce } from "../support/one-database.js";
import { describeRealData, realFile } from "../support/real-data.js";

const INDUSTRY = '{ portfolio { observations(metrics: ["D_L"]) { value insurerCount unavailable { reason } } } }';
const RANKING = '{ ranking(metric: "D_L", year: 2001) { rows { rank value } } }';

async function rankedValues(api) {
  const { rows } = (await api.query(RANKING)).ranking;
  return rows.filter(({ rank }) => rank !== null).map(({ value }) => value);
}

describeApiOnce("a table with the published panel's columns", (api) => {
  const industry = async () => (await api.query(INDUSTRY)).portfolio.observations;
  const ranked = async () => (await rankedValues(api)).sort();

  it("means nothing while only some are there", async () => {
    await api.import(
      textFile("a.csv", "year,NAIC_no,Value_L,D_L\n2001,11111,100,4\n2001,22222,300,8\n2001,33333,0,0\n"),
    );
    expect(await industry()).toMatchObject([{ unavailable: { reason: "NOT_AGGREGATED" } }]);
    expect(await ranked()).toEqual([0, 4, 8]);
  });

  it("is weighted by value, and a duration of 0 is none", async () => {
    await api.import(textFile("b.csv", "year,NAIC_no,Reserve_L,ResVar_L\n2001,11111,50,1\n2001,22222,50,1\n"));
    expect(await industry()).toMatchObject([{ value: 7, insurerCount: 2 }]);
    expect(await ranked()).toEqual([4, 8]);
  });

  it("gives way to a stored rule", async () => {
    await api.import(textFile("c.csv", "year,NAIC_no,D_L\n2001,11111,4\n"), { weight: { D_L: "Reserve_L" } });
    expect(await industry()).toMatchObject([{ value: 6 }]);
  });
});

describeRealData("the published panel", () => {
  describeApiOnce("with no set-up", (api) => {
    beforeAll(() => api.import(realFile("us/published/liability_duration.csv")));

    it("gives the study's industry line, and ranks no duration of 0", async () => {
      const { observations } = (await api.query(INDUSTRY)).portfolio;
      expect([0, 19].map((i) => observations[i].value.toFixed(3))).toEqual(["14.070", "20.547"]);
      const values = await rankedValues(api);
      expect(values.length).toBe(observations[0].insurerCount);
      expect(values).not.toContain(0);
    });
  });
});
