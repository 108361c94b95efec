import { describe, expect, it } from "vitest";
import { zeroFilledTenors } from "../../../src/formats/curves/zero-fill.js";
import { csv, messagesOf, recordsOf } from "../../support/saved-tables.js";
import { ecbLong, EIOPA, feed, SVENSSON } from "./samples.js";

describe("a rate of zero", () => {
  // Percent by tenor, and the tenors that are missing.
  it.each([
    ["at the long end", { 10: 4.2, 20: 4.8, 30: 0 }, [30]],
    ["in the middle", { 1: 0.4, 2: 0, 3: 0, 5: 1.3 }, [2, 3]],
    ["at the short end of a high curve", { 0.25: 0, 0.5: 5.2, 10: 6 }, [0.25]],
    ["at every tenor", { 1: 0, 10: 0 }, [1, 10]],
    ["twice after negative rates", { 5: -0.7, 10: -0.5, 20: 0, 30: 0 }, [20, 30]],
    ["among negative rates", { 1: -0.7, 2: 0, 5: -0.6 }, [2]],
    ["at the short end of a low curve", { 0.1: 0, 0.25: 0, 0.5: 0.07, 10: 0.8 }, []],
    ["between low bills", { 0.1: 0.06, 0.25: 0, 0.5: 0.2 }, []],
    ["where the curve crosses zero", { 2: -0.6, 10: 0, 30: 0.6 }, []],
    ["on a flat stretch", { 2: -0.02, 3: 0, 4: 0, 5: 0.03 }, []],
    ["at the end of a negative curve", { 10: -0.5, 20: -0.2, 30: 0 }, []],
  ])("%s", (_, percents, missing) => {
    const points = Object.entries(percents).map(([tenor, percent]) => [Number(tenor), percent / 100] as const);
    expect(zeroFilledTenors(points.sort(([a], [b]) => a - b))).toEqual(missing);
  });
});

const PAR = "Date,6 Mo,1 Yr,10 Yr,30 Yr\n12/30/2021,0,0.4,1.5,1.9\n";
const yields = (percent: string) => `<d:BC_1YEAR>2.8</d:BC_1YEAR><d:BC_30YEAR>${percent}</d:BC_30YEAR>`;

it.each<[string, (gap: string) => string, object?]>([
  ["Treasury's longest tenor", (gap) => `${PAR}12/31/2004,2.6,2.8,4.2,${gap}`],
  ["a row of Treasury's", (gap) => `${PAR}12/31/2021,${gap},${gap},${gap},${gap}`],
  ["a low dollar curve", (gap) => `${PAR}12/31/2020,0.09,${gap},0.9,1.6`],
  ["Treasury's feed", (gap) => feed("DailyTreasuryYieldCurveRateData", yields(gap))],
  ["the Fed's curve", (gap) => `Date,SVENY01,SVENY10,SVENY30\n1980-12-31,12,12,${gap}`],
  ["H.15", (gap) => `Time Period,RIFLGFCY01_N.B,RIFLGFCY30_N.B\n2004-12-31,2.8,${gap}`],
  ["HQM", (gap) => `DATE,HQMCB1YR,HQMCB30YR\n2004-12-01,2.8,${gap}`],
  ["the plain table", (gap) => `date,tenor,zero_rate\n2004-12-31,1,0.03\n2004-12-31,30,${gap}`],
  ["tenor columns", (gap) => `date,1,10,30\n2004-12-31,2.8,4.2,${gap}`, { kind: "curves" }],
  ["EIOPA's sheet", (gap) => csv([...EIOPA, ["", 3, 0.03, gap]])],
  ["the ECB's rates", (gap) => csv(ecbLong({ SR_1Y: 2, SR_5Y: 2.2, SR_10Y: gap as never }))],
  ["Svensson parameters", (gap) => csv([...SVENSSON, ["2024-12-31", ...Array(6).fill(gap)]])],
  ["a FRED series", (gap) => `DATE,DGS30\n2002-02-15,5.37\n2002-02-19,${gap}`],
])("reads zeros in %s as gaps, with a warning", async (_, table, options) => {
  expect(await recordsOf(table("0.00"), options)).toEqual(await recordsOf(table(""), options));
  expect((await messagesOf(table("0.00"), options)).warnings).toMatch(/zero.* missing|missing.* zero/);
});

it("keeps a bill's yield of zero, without a warning", async () => {
  expect((await recordsOf(PAR)).curves[0].zeroRates[0]).toBe(0);
  expect((await messagesOf(PAR)).warnings).toBe("");
});

it("refuses a file of nothing but zeros", async () => {
  expect((await messagesOf("Date,6 Mo,10 Yr\n12/31/2021,0,0")).problems).toMatch(/2021-12-31 at every tenor.*no curve/);
});
