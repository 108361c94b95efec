import { describe, expect, it } from "vitest";
import { csv, itReadsAsSaved, messagesOf, recordsOf } from "../../support/saved-tables.js";

const DAYS = [
  ["2024-12-25", "ND", "ND", "ND", "ND"],
  ["2024-12-31", 4.2, 4.3, 4.6, 4.8],
];
const CODES = ["M06", "Y02", "Y10", "Y30"].map((tenor) => `RIFLGFC${tenor}_N.B`);
const H15 = [["Time Period", ...CODES], ...DAYS];
const FRED = [["observation_date", "DGS6MO", "DGS2", "DGS10", "DGS30"], ...DAYS];
const treasury = () => recordsOf(csv([["Date", "6 Mo", "2 Yr", "10 Yr", "30 Yr"], ...DAYS]));

describe("the Fed's H.15 download", () => {
  itReadsAsSaved(H15);

  it.each([{}, { kind: "curves" } as const])("gives the curve of Treasury's own file, with %j", async (options) => {
    const labels = [
      ["Series Description", ...CODES.map(() => "Market yield on U.S. Treasury securities")],
      ["Unit:", ...CODES.map(() => "Percent:_Per_Year")],
      ["Multiplier:", 1, 1, 1, 1],
      ["Currency:", "NA", "NA", "NA", "NA"],
      ["Unique Identifier: ", ...CODES.map((code) => `H15/H15/${code}`)],
    ];
    expect(await recordsOf(csv([...labels, ...H15]), options)).toEqual(await treasury());
  });

  it.each([
    ["RIFLGFCY10_N.B", /One tenor/],
    ["RIFLGFCY10_N.M", /means over/],
    ["RIFLGFCY10_XII_N.B", /real yields/],
  ])("gives %s as a rate, and not as a curve", async (code, cause) => {
    const text = `Time Period,${code}\n2024-12-31,4.5`;
    expect((await recordsOf(text)).series).toMatchObject([{ name: code, unit: "RATE", values: [0.045] }]);
    expect((await messagesOf(text, { kind: "curves" })).problems).toMatch(cause);
  });
});

it.each([
  "DATE,DGS1MO,DGS3MO,DGS6MO,DGS1",
  "DATE,DGS1,DGS2,DGS5,DGS10",
  "Time Period,RIFLGFCM03_N.B,RIFLGFCM06_N.B,RIFLGFCY01_N.B,RIFLGFCY02_N.B",
])("does not let yields with no long end stand for the curve unasked: %s", async (header) => {
  const text = `${header}\n2024-12-31,4.4,4.3,4.2,4.2`;
  expect(Object.keys(await recordsOf(text))).toEqual(["series"]);
  expect((await messagesOf(text, { kind: "curves" })).warnings).toMatch(
    "no yield of 20 years or longer for 2024-12-31",
  );
});

describe("FRED's yields", () => {
  it("give no curve as monthly means, whose December would pass for the year's end", async () => {
    const text = csv([FRED[0], ["2024-11-01", 4.4, 4.3, 4.4, 4.5], ["2024-12-01", 4.3, 4.2, 4.4, 4.6]]);
    expect(Object.keys(await recordsOf(text))).toEqual(["series"]);
    expect((await messagesOf(text, { kind: "curves" })).problems).toMatch("means over");
  });

  it("give the curve and the series", async () => {
    const { series } = await recordsOf(csv(FRED), { kind: "series" });
    expect(series).toHaveLength(4);
    expect(await recordsOf(csv(FRED))).toEqual({ ...(await treasury()), series });
  });

  it("give a curve from two tenors only when asked", async () => {
    const text = "DATE,DGS2,DGS10\n2024-12-31,4.3,4.6";
    expect(Object.keys(await recordsOf(text))).toEqual(["series"]);
    expect(Object.keys(await recordsOf(text, { kind: "curves" }))).toEqual(["curves"]);
  });
});
