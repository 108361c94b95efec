import { describe, expect, it } from "vitest";
import { readFiles } from "../../src/formats/read-files.js";
import { describeRealData, realFile } from "../support/real-data.js";
import { csv, itReadsAsSaved, messagesOf, recordsOf, xlsx } from "../support/saved-tables.js";

const WIDE = [
  ["insurer_id", "date", "Total Assets", "form"],
  ["007", "2023-12-31", 1234567.5, "Société"],
  ["007", "2024-12-31", -0.25, ""],
];
const LONG = [
  ["insurer_id", "year", "metric", "value"],
  ["007", "2023", "Total Assets", 1234567.5],
  ["007", "2024", "Total Assets", -0.25],
  ["007", "2023", "form", "Société"],
];

async function figures(content, options = {}) {
  const records = await recordsOf(content, options);
  return records.figures.map(({ insurer, year, name, value }) => [insurer.id ?? insurer.name, year, name, value]);
}

describe("figures", () => {
  describe("wide", () => itReadsAsSaved(WIDE, { keepsHeaders: true }));
  describe("long", () => itReadsAsSaved(LONG));

  it.each([
    ["wide", csv(WIDE), {}],
    ["long", csv(LONG), {}],
    ["by year", "NAIC code,Item,2023,FY2024\n007,Total Assets,1234567.5,-0.25\n007,form,Société,N/A", {}],
    ["by label and year", "id,Total Assets 2023,Total Assets 2024,form 2023\n007,1234567.5,-0.25,Société", {}],
    ["for one insurer", "year,Total Assets,form\n2023,1234567.5,Société\n2024,-0.25,.", { insurer: "007" }],
  ])("reads a table %s", async (_, content, options) => {
    expect(await figures(content, options)).toEqual([
      ["007", 2023, "Total Assets", 1234567.5],
      ["007", 2024, "Total Assets", -0.25],
      ["007", 2023, "form", "Société"],
    ]);
  });

  it("names a table of years by --name or its sheet, and otherwise asks", async () => {
    const table = [
      ["Company", 2024],
      ["A Life", 0],
    ];
    expect(await figures(csv(table), { name: "surplus" })).toEqual([["A Life", 2024, "surplus", 0]]);
    expect(await figures(await xlsx({ surplus: table }))).toEqual([["A Life", 2024, "surplus", 0]]);
    expect((await messagesOf(csv(table))).problems).toMatch(/--name/);
  });

  it("reads its own export", async () => {
    const exported = `insurer_id,insurer_name,year,date,metric,value,reported,reason
1,'=A,2024,2024-12-31,'-x,-1.125,true,
1,'=A,2024,2024-12-31,liabilityDuration,,false,NO_CURVE`;
    expect((await recordsOf(exported)).figures).toEqual([
      { insurer: { id: "1", name: "=A" }, year: 2024, name: "-x", value: -1.125 },
    ]);
  });

  it.each(["date,x,y", "year,maturity,rate", "year,age,size", "year,reserve,size"])(
    "takes insurers by %s for figures",
    async (headers) => {
      expect(await figures(`insurer_id,${headers}\n1,2024-12-31,5,6`)).toHaveLength(2);
    },
  );

  it("keeps codes and states as text", async () => {
    const read = await figures("insurer_id,year,parent code,state\n1,2024,0042,ND\n2,2024,1234,NY");
    expect(read.map((figure) => figure[3])).toEqual(["0042", "1234", "ND", "NY"]);
  });

  it("translates German items, with their units", async () => {
    const table =
      "Versicherer;Jahr;Deckungsrueckstellung (Mio. €);LAUFENDE ERTRÄGE;Rechnungszins;Sonstiges\nA;2014;1.234,5;7;3,1;8";
    expect((await figures(table)).map((figure) => figure.slice(2))).toEqual([
      ["premiumReserve", 1_234_500_000],
      ["currentIncome", 7],
      ["guaranteedRate", 0.031],
      ["Sonstiges", 8],
    ]);
  });

  it("does not scale growth or answers of yes and no", async () => {
    const read = await figures("id,year,premiumGrowth,mutual,rated\n1,2024,0.02,1,1\n2,2024,,,0", { scale: 1e6 });
    expect(read.map((figure) => figure[3])).toEqual([0.02, 1, 1, 0]);
  });

  it("scales only money, and says which", async () => {
    const table = "insurer_id,year,surplus,lapseRate,assetDuration,rbc\n1,2024,1.005,0.05,7,450%";
    expect((await figures(table, { scale: 1000 })).map((figure) => figure[3])).toEqual([1005, 0.05, 7, 4.5]);
    expect((await messagesOf(table, { scale: 1000 })).warnings).toMatch(
      /multiplied "surplus" by 1000[^]*not scaled: "lapseRate", "assetDuration", "rbc"/,
    );
  });

  it.each([
    ["a word among numbers", "id,year,x\n1,2023,5\n1,2024,five", /Row 3, column "x": "five" is not a number/],
    ["an error among words", "id,year,x\n1,2023,a\n1,2024,#REF!", /spreadsheet error/],
    ["two values for one year", "id,year,x\n1,2024,5\n1,2024,5\n1,2024,6", /^Row 4.*contradicts row 2.*$/],
    ["a title in thousands", "($000)\nid,year,x\n1,2024,5", /--scale 1000/],
    [
      "misspelt reserves",
      "insurer_id,year,lnie,valuation_standard,reserve,rate\n1,2024,0100001,AE,5,0.03",
      /table of reserves/,
    ],
    [
      "misspelt holdings",
      "insurer_id,year,cusip,par,copuon,maturty,book_value,fair_value\n1,2024,X,5,4%,2030-01-01,5,5",
      /holdings/,
    ],
    [
      "misspelt quotes",
      "insurer_id,date,product,sex,age,certain_years,premium,monthly_incme\n1,2024-01-31,LIFE,M,65,0,100000,600",
      /quotes/,
    ],
  ])("refuses %s", async (_, content, message) => {
    expect((await messagesOf(content)).problems).toMatch(message);
  });
});

describeRealData("real figures", () => {
  async function load(path, options = {}) {
    const read = await readFiles([realFile(path)], options);
    expect(read.flatMap((file) => file.problems)).toEqual([]);
    return read.flatMap((file) => file.records.figures!);
  }

  it.each([{}, { sheets: ["data_S0201"] }])(
    "reads the Dutch workbook with %j",
    async (options) => {
      const all = await load("eu/dnb-individual-insurers-year.xlsx", options);
      const aegon = all.filter(({ insurer, year }) => insurer.name === "AEGON Levensverzekering N.V." && year === 2018);
      expect(aegon.find(({ name }) => name.includes("Total assets"))!.value).toBeCloseTo(72_790_742_602, -1);
      expect(all.some(({ name }) => name === "Selectielijst")).toBe(false);
    },
    30_000,
  );

  it("reads the published durations", async () => {
    const durations = (await load("us/published/liability_duration.csv")).filter(({ name }) => name === "D_L");
    expect(durations.find(({ insurer, year }) => insurer.id === "84824" && year === 2020)!.value).toBeCloseTo(
      11.678,
      3,
    );
  }, 30_000);

  it.each([
    ["grunfeld", 600],
    ["petersen", 10_000],
    ["empluk", 5155],
    ["cigarettes", 1056],
  ])("reads the %s panel", async (name, count) => {
    expect(await load(`statistics/${name}.csv`)).toHaveLength(count);
  });
});
