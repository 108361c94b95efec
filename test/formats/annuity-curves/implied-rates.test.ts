import { describe, expect, it } from "vitest";
import { readFiles } from "../../../src/formats/read-files.js";
import { textFile } from "../../support/fixtures.js";
import { describeRealData, realFile } from "../../support/real-data.js";
import { itReadsAsSaved } from "../../support/saved-tables.js";

const read = async (text: string, options = {}) => (await readFiles([textFile("c.csv", text)], options))[0];

describe("annuity curves estimated elsewhere", () => {
  itReadsAsSaved([
    ["date", "co_num", "horizon", "rate", "std"],
    ["2020-01-21", "90001", 1, -0.25, 0.2],
    ["2020-01-21", "90001", 2, 1.387241, 0.1],
  ]);

  it("are read for the market or by insurer, in percent, with horizons in any order", async () => {
    const market = await read("date,horizon,rate,std\n2020-01-07,2,0.2,1\n2020-01-07,1,-0.1,1");
    expect(market.records.curves).toEqual([
      { name: "ANNUITY-PUBLISHED", date: "2020-01-07", tenors: [1, 2], zeroRates: [-0.001, 0.002] },
    ]);
    const own = await read("date,co_num,horizon,rate\n2020-01-07,00123,1,2.5\n2020-01-07,9,1,3", { name: "MINE" });
    expect(own.records.curves).toMatchObject([
      { name: "MINE", insurer: { id: "00123" }, zeroRates: [0.025] },
      { insurer: { id: "9" } },
    ]);
  });

  it("refuse two rates for one point", async () => {
    const { problems } = await read("date,horizon,rate,std\n2020-01-07,1,2,1\n2020-01-07,1,3,1");
    expect(problems[0]).toMatch(/^Row 3, column "rate": "3" differs/);
  });

  it("leave a plain yield curve to its own layout", async () => {
    expect((await read("date,tenor,zero_rate\n2020-01-07,1,0.02", { insurer: "1" })).layout).not.toBe(
      "Annuity yield curves",
    );
  });
});

describeRealData("the published annuity curves", () => {
  it("hold 67 dates and 83 insurers", async () => {
    const files = ["_agg", ""].map((suffix) => realFile(`us/published/implied_rates_linear_long${suffix}.csv`));
    const [market, own] = await readFiles(files, {});
    expect([...market.problems, ...own.problems]).toEqual([]);
    expect(market.records.curves).toHaveLength(67);
    expect(market.records.curves?.at(-1)?.zeroRates[9]).toBeCloseTo(0.00919534, 8);
    expect(new Set(own.records.curves?.map(({ insurer }) => insurer?.id)).size).toBe(83);
  });
});
