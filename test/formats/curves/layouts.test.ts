import { describe, expect, it } from "vitest";
import { expectClose } from "../../support/close.js";
import { csv, itReadsAsSaved, recordsOf, xlsx } from "../../support/saved-tables.js";
import { readFiles } from "../../../src/formats/read-files.js";
import {
  bundesbank,
  ECB_KEY,
  ecbLong,
  EIOPA,
  FED,
  feed,
  PLAIN,
  problemsOf,
  readTexts,
  SVENSSON,
  TREASURY,
} from "./samples.js";

const curvesOf = async (text: string, options = {}) => (await recordsOf(text, options)).curves;

describe("the plain table", () => {
  itReadsAsSaved(PLAIN);

  it("gives a curve for each date, in order", async () => {
    expect(await curvesOf(csv(PLAIN))).toEqual([
      { name: "UST", date: "2023-12-29", tenors: [10], zeroRates: [0.039] },
      { name: "UST", date: "2024-12-31", tenors: [0.5, 10], zeroRates: [-0.0025, 0.045] },
    ]);
  });

  it.each([
    ["curve,date,tenor,zero_rate\nSWAP,2024-12,6M,4.5%\nSWAP,2024-12,1Y6M,5%", {}],
    ["tenor (months),zero_rate\n6,4.5\n18,5", { name: "SWAP", date: "2024-12-31" }],
    ["date,0.5,18M\n2024-12-31,4.5,5", { name: "SWAP", kind: "curves" }],
  ])("reads %j", async (text, options) => {
    expect(await curvesOf(text, options)).toEqual([
      { name: "SWAP", date: "2024-12-31", tenors: [0.5, 1.5], zeroRates: [0.045, 0.05] },
    ]);
  });
});

describe("the Fed's file", () => {
  itReadsAsSaved(FED);

  it("keeps only zero rates, and no holidays", async () => {
    expect(await curvesOf(csv(FED))).toEqual([
      { name: "UST", date: "2024-12-24", tenors: [1, 10], zeroRates: [0.0425, 0.045] },
      { name: "UST", date: "2024-12-26", tenors: [1], zeroRates: [0.04125] },
    ]);
  });
});

describe("Treasury's par yields", () => {
  itReadsAsSaved(TREASURY);

  it("are bootstrapped from six months to each day's longest", async () => {
    const [earlier, later] = await curvesOf(csv(TREASURY));
    expect([earlier.tenors, later.tenors.length, later.bootstrapped]).toEqual([[0.5, 1, 1.5, 2], 20, true]);
    for (const rate of later.zeroRates) expectClose(rate, 2 * Math.log(1.02));
  });

  it("have the month first, unless a date shows otherwise", async () => {
    const dates = async (rows: string) => (await curvesOf(`Date,1 Yr,2 Yr\n${rows}`)).map(({ date }) => date);
    expect(await dates("01/02/2025,4,4")).toEqual(["2025-01-02"]);
    expect(await dates("02/01/2025,4,4\n13/01/2025,4,4")).toEqual(["2025-01-02", "2025-01-13"]);
  });

  it("are the same from the feed", async () => {
    const yields = '<d:BC_6MONTH>4</d:BC_6MONTH><d:BC_10YEAR>4</d:BC_10YEAR><d:BC_30YEAR m:null="true" />';
    const text = feed("DailyTreasuryYieldCurveRateData", `${yields}<d:BC_30YEARDISPLAY>0</d:BC_30YEARDISPLAY>`);
    expect(await curvesOf(text)).toEqual((await curvesOf(csv(TREASURY))).slice(1));
  });
});

it("reads HQM spot rates as semiannual, at the month's end", async () => {
  const [curve] = await curvesOf("observation_date,HQMCB6MT,HQMCB1Y6M,HQMCB10YR\n2024-02-01,4,5,6");
  expect(curve).toMatchObject({ name: "HQM", date: "2024-02-29", tenors: [0.5, 1.5, 10] });
  expectClose(curve.zeroRates[2], 2 * Math.log(1.03));
});

describe("EIOPA's term structures", () => {
  const adjusted = EIOPA.map((row) => (row[1] === "VA" ? ["", "VA", 20, 15] : row));

  it("come from the spot sheets alone, as annual rates", async () => {
    const bytes = await xlsx({ RFR_spot_no_VA: EIOPA, RFR_spot_with_VA: adjusted, Spot_NO_VA_shock_UP: EIOPA });
    const curves = (await readFiles([{ name: "rfr.xlsx", bytes }], {})).flatMap((file) => file.records.curves!);
    expect(curves.map(({ name }) => name)).toEqual(["EIOPA-EUR", "EIOPA-GB", "EIOPA-EUR-VA", "EIOPA-GB-VA"]);
    expectClose(curves[1].zeroRates[1], Math.log(1.045));
  });

  it("are the same from one sheet saved as CSV, and from a long extract", async () => {
    const rows = ["2024-12-31,with_VA,EU,1,0.02", "2024-12-31,with_VA,EU,2,0.025"];
    const extract = ["reference_date,curve_type,country,term_index,spot_rate", ...rows].join("\n");
    expect(await curvesOf(extract)).toEqual((await curvesOf(csv(adjusted))).slice(0, 1));
  });
});

describe("the ECB's curve", () => {
  itReadsAsSaved(ecbLong({ SR_10Y: 2.5, SR_3M: 2.25 }));
  itReadsAsSaved(SVENSSON);

  it("takes spot rates and leaves par rates, long or wide", async () => {
    const expected = [{ name: "ECB-AAA", date: "2024-12-30", tenors: [0.25, 10], zeroRates: [0.02, 0.025] }];
    expect(await curvesOf(csv(ecbLong({ SR_10Y: 2.5, PY_5Y: 9, SR_3M: 2 })))).toEqual(expected);
    const wide = `DATE,TIME PERIOD,Spot (${ECB_KEY}.SR_3M),Spot (${ECB_KEY}.SR_10Y)\n2024-12-30,30 Dec 2024,2,2.5`;
    expect(await curvesOf(wide)).toEqual(expected);
  });

  it("is the same from parameters in rows or in columns", async () => {
    const curves = await curvesOf(csv(ecbLong({ BETA0: 2.5, BETA1: 0, BETA2: 0, BETA3: 0, TAU1: 1.5, TAU2: 10 })));
    expect(curves).toEqual(await curvesOf(csv(SVENSSON)));
    expect(new Set(curves[0].zeroRates)).toEqual(new Set([0.025]));
  });

  it("is a series where there is one tenor", async () => {
    expect(await recordsOf(csv(ecbLong({ SR_30Y: 2.5 })))).toEqual({
      series: [{ name: "ECB-AAA-30Y", unit: "RATE", dates: ["2024-12-30"], values: [0.025] }],
    });
  });
});

describe("the Bundesbank's parameters", () => {
  const files = Object.entries({ T2: "9,5", B0: "2,50000", B1: "0", B2: "0", B3: "0", T1: "1,5" }).map(([key, value]) =>
    bundesbank(key, value),
  );

  it("make one annual curve from six files", async () => {
    const curves = (await readTexts(files)).flatMap((file) => file.records.curves ?? []);
    expect(curves).toMatchObject([{ name: "BUND", date: "2024-12-30" }]);
    expectClose(curves[0].zeroRates[11], Math.log(1.025));
  });

  it("are refused when one is missing, or given twice with different values", async () => {
    for (const file of await readTexts(files.slice(1))) expect(file.problems.join()).toMatch(/Add TAU2\./);
    expect((await readTexts([...files, bundesbank("B1", "1")]))[0].problems.join()).toMatch(/differ on BUND:BETA1/);
  });
});

it.each([
  ["date,tenor,zero_rate\n2024-12-31,1,0.04\n2024-12-31,1,0.05", /Row 3.*differs from an earlier rate/],
  ["date,tenor,zero_rate\n2024-12-31,365,0.04\n,1,0.04\n2024-12-31,1,x", /Row 2.*200 years.*Row 3.*Row 4/s],
  ["date,tenor,zero_rate\n2024-12-31,1,450", /not a rate from -10% to 80%/],
  ["date,tenor,par_yield\n2024-12-31,1,0.04", /not a continuously compounded zero rate/],
  ["date,tenor,yield (par)\n2024-12-31,1,0.04", /not a continuously compounded zero rate/],
  ["date,1Y,10Y\n2024-12-31,4,5", /does not say what its rates are/],
  ["Date,SVENY01,SVENY10\n2024-12-31,0.04,0.045", /--rate-unit fraction/],
  ["Date,4 WEEKS BANK DISCOUNT\n12/31/2024,4", /bill rates/],
  ["Date,5 YR,10 YR\n12/31/2024,2,2.2", /real yields/],
  ["Date,1 Yr,20 Yr,30 Yr\n12/31/2024,1,1,40", /negative discount factor/],
  ["HQM par yields\nDate,2 Years,5 Years\nJan 2024,4,5", /HQM par yields/],
  [csv(EIOPA.map((row) => (row[1] === "alpha" ? ["", "alpha"] : row))), /shocked/],
  ["Date,BETA0,BETA1,BETA2,BETA3,TAU1,TAU2,TIPSY05\n2024-12-31,1,1,1,1,1,1,2", /not the ECB's/],
  ["date,BETA0,BETA1,BETA2,BETA3,TAU1,TAU2\n2024-12-31,1,1,1,1,0,1", /no plausible curve/],
  [csv(ecbLong({ PY_5Y: 2 })), /no spot rates/],
  [feed("DailyTreasuryRealYieldCurveRateData", ""), /real yields/],
  [feed("DailyTreasuryYieldCurveRateData", "<d:BC_1YEAR>four</d:BC_1YEAR>"), /Entry 1, BC_1YEAR: "four"/],
  [feed("DailyTreasuryYieldCurveRateData", "").slice(0, -20), /cut short/],
])("refuses %j", async (text, reason) => {
  expect(await problemsOf(text)).toMatch(reason);
});

it("does not take a curve that lacks its rates for a series of tenors", async () => {
  const text = "date,tenor\n2024-12-31,10";
  expect(await problemsOf(text)).toMatch(/--kind to learn which columns are missing/);
  expect(await problemsOf(text, { kind: "curves" })).toMatch(/no column for zero_rate/);
});
