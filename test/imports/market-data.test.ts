import { expect, it } from "vitest";
import { describeApi } from "../support/api.js";
import { textFile } from "../support/fixtures.js";
import { flatCurveFile } from "../support/reserves.js";

const parFile = (date: string) =>
  textFile("par.csv", `Date,1 Mo,3 Mo,6 Mo,1 Yr,2 Yr,5 Yr,10 Yr,30 Yr\n${date},4,4,4,4,4,4,4,4.00\n`);
const prices = (...rows: string[]) => textFile("SIM.csv", `Date,Close\n${rows.join("\n")}\n`);

describeApi("importing curves and series", (api) => {
  const tenYear = async (date: string) =>
    (await api.query(`{ yieldCurve(date: "${date}") { zeroRates(tenors: [10]) } }`)).yieldCurve.zeroRates[0];
  const values = async () =>
    (await api.query('{ seriesValues(name: "SIM") { value } }')).seriesValues.map(({ value }) => value);

  it("lets a published zero curve win over a bootstrapped one, in either order", async () => {
    await api.import(parFile("2020-12-31"));
    expect(await tenYear("2020-12-31")).toBeCloseTo(2 * Math.log(1.02), 12);
    await api.import(flatCurveFile("2020-12-31", 0.03));
    expect((await api.import(parFile("2020-12-31"))).revision).toBeNull();
    await api.import([flatCurveFile("2021-12-31", 0.02), parFile("2021-12-31")]);
    expect([await tenYear("2020-12-31"), await tenYear("2021-12-31")]).toEqual([0.03, 0.02]);
  });

  it("otherwise lets the later import win, until it is reverted", async () => {
    const { revision } = await api.import(flatCurveFile("2021-12-31", 0.025));
    expect(await tenYear("2021-12-31")).toBe(0.025);
    await api.query(`mutation { revert(revision: ${revision!.number}) { number } }`);
    expect(await tenYear("2021-12-31")).toBe(0.02);
  });

  it("extends a price series that agrees where it overlaps, and never splices one that does not", async () => {
    await api.import(prices("2020-01-02,10", "2020-01-03,11"));
    await api.import(prices("2020-01-03,11", "2020-01-06,12"));
    expect(await values()).toEqual([10, 11, 12]);
    const { warnings } = await api.import(prices("2020-01-06,6", "2020-01-07,7"));
    expect(warnings.join()).toContain("cannot be spliced");
    expect(await values()).toEqual([6, 7]);
  });
});
