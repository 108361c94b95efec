import { describe, expect, it } from "vitest";
import { messagesOf, recordsOf, xlsx } from "../support/saved-tables.js";

const HEADER = "insurer_id,year,line,valuation_standard,reserve\n";
const ROW = "1,2024,0100001,80 CSO,5\n";
const PRINTED = { insurer: "1", year: 2024 };

async function reserves(content, options = {}) {
  const { filings } = await recordsOf(content, options);
  return filings.flatMap(({ insurer, year, lines }) =>
    lines.map(({ line, text, reserve }) => [insurer.id, year, line, text, reserve].join()),
  );
}

async function figures(content, options = {}) {
  return (await recordsOf(content, options)).figures.map(({ name, year, value }) => `${name} ${year} ${value}`);
}

const sheet = (text: string) => xlsx({ Sheet1: text.split("\n").map((row) => row.split(",")) });

describe("reserves", () => {
  it.each([
    ["a row of units", `${HEADER}code,yyyy,,text,($000)\n${ROW}`],
    ["a unit after an underscore", HEADER.replace("reserve", "reserve_k") + ROW],
    ["years under the header", "NAIC,Line,Valuation Standard,Reserve ($000)\n,,,2024Y\n1,0100001,80 CSO,5"],
  ])("are scaled by %s", async (_, content) => {
    expect(await reserves(content)).toEqual(["1,2024,100001,80 CSO,5000"]);
  });

  it.each([
    ["a heading in capitals", `${HEADER}1,2024,,LIFE INSURANCE,\n${ROW}`, {}],
    ["Excel's subtotals", `${HEADER}${ROW}1 Total,,,,5\n,2024 Total,,,5`, {}],
    ["numbered columns", "Line,Valuation Standard,Total,Group\n,1,2,3\n0100001,80 CSO,5,", PRINTED],
    ["the line before the text", "Valuation Standard,Total,Group\n0100001. 80 CSO,5,", PRINTED],
  ])("are read with %s", async (_, content, options) => {
    expect(await reserves(content, options)).toEqual(["1,2024,100001,80 CSO,5"]);
  });

  it("keep the spaces and quotation marks inside a quoted cell", async () => {
    expect(await reserves(`${HEADER}1, 2024, 0100001, "83, ""a"", 4%" , "1,234.50"`)).toEqual([
      '1,2024,100001,83, "a", 4%,1234.5',
    ]);
  });

  it("are refused where a column of units would be ignored", async () => {
    const { problems } = await messagesOf(`${HEADER.trim()},Units\n${ROW.trim()},thousands`);
    expect(problems).toMatch(/--scale 1000/);
  });

  it("warn of a date within the year", async () => {
    expect((await messagesOf(HEADER + ROW.replace("2024", "2024-06-30"))).warnings).toMatch(/not in December/);
  });
});

describe("blank keys", () => {
  const OUTLINE = `${HEADER}${ROW},,0100002,AE,6\n2,2024,0100001,AE,7\n,2023,0100001,AE,8`;

  it("repeat the cell above in a workbook that writes each key once", async () => {
    expect(await reserves(await sheet(OUTLINE))).toEqual([
      "1,2024,100001,80 CSO,5",
      "1,2024,100002,AE,6",
      "2,2024,100001,AE,7",
      "2,2023,100001,AE,8",
    ]);
  });

  it.each([
    ["in a text file", () => OUTLINE, /Row 3.*needs an insurer/],
    ["where other rows repeat theirs", () => sheet(`${HEADER}${ROW}${ROW},2024,0100001,AE,7`), /Row 4.*an insurer/],
    ["under a new insurer", () => sheet(`${OUTLINE}\n3,,0100001,AE,9`), /Row 6.*needs a year/],
  ])("are refused %s", async (_, content, message) => {
    expect((await messagesOf(await content())).problems).toMatch(message);
  });
});

describe("figures", () => {
  it.each([
    ["id,year,x,lapseRate\n,,EUR m,%\n1,2024,5,4.5", ["x 2024 5000000", "lapseRate 2024 0.045"]],
    ["id,year,metric,value,unit\n1,2024,x,5,USD thousands\n1,2023,x,6,USD", ["x 2024 5000", "x 2023 6"]],
    ["NAIC,Assets,,Surplus\n,2024Y,2023Y,2024Y\n1,5,4,1", ["Assets 2024 5", "Assets 2023 4", "surplus 2024 1"]],
    ["id,year,x\n1,2022,NM\n1,2023,n.m.\n1,2024,5", ["x 2024 5"]],
    ["In thousands\nid,year,assets,policies\n1,2024,5,7", ["assets 2024 5000", "policies 2024 7"]],
  ])("reads %j", async (content, expected) => {
    expect(await figures(content)).toEqual(expected);
  });

  it.each([
    ["surplus_to_assets,lives,share capital", [2, 2, 2000]],
    ["lapsed count,in_force_amount,bondsOver20", [2, 2000, 2000]],
    ["lapsed,in_force,issued", [2000, 2000, 2000]],
  ])("scales the money among %s", async (names, expected) => {
    const read = await recordsOf(`id,year,${names}\n1,2024,2,2,2`, { scale: 1000 });
    expect(read.figures.map(({ value }) => value)).toEqual(expected);
  });

  it.each([
    ["id,year,lapsed,policies\n1,2024,5,70", { scale: 1000 }, /count policies or money: "lapsed"/],
    ["In thousands except per share\nid,year,dividends\n1,2024,5", {}, /--scale 1000/],
    ["id,year,unit,assets\n1,2024,thousands,5", {}, /--scale 1000/],
    ["id,year,lapseRate\n1,2023,4.5%\n1,2024,5.5", {}, /Only some values.*--rate-unit/],
  ])("refuses %j", async (content, options, message) => {
    expect((await messagesOf(content, options)).problems).toMatch(message);
  });
});

describe("curves", () => {
  it.each([
    ["date,tenor,zero_rate\n,months,%\n2020-12-31,24,0.13", 2],
    ["date,tenor (days),zero_rate\n2020-12-31,73,0.0013", 0.2],
  ])("takes the units of %j", async (content, tenor) => {
    expect((await recordsOf(content)).curves).toMatchObject([{ tenors: [tenor], zeroRates: [0.0013] }]);
  });

  it("reads HQM spot rates with a column for each month", async () => {
    const months = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
    const rates = (first: number) => Array.from({ length: 14 }, (_, month) => first + month / 10);
    const rows = [
      ["The Treasury High Quality Market (HQM) Corporate Bond Yield Curve"],
      ["Monthly Average Spot Rates, Percent"],
      ["Maturity", "", 2023, ...Array(11).fill(""), 2024],
      ["", "", ...months, ...months],
      [0.5, "", ...rates(3)],
      [1, "", ...rates(4)],
    ];
    const { curves } = await recordsOf(await xlsx({ Sheet1: rows }));
    expect(curves).toHaveLength(14);
    expect(curves[13]).toMatchObject({ name: "HQM", date: "2024-02-29", tenors: [0.5, 1] });
    expect(curves[13].zeroRates[1]).toBeCloseTo(2 * Math.log(1 + 0.053 / 2), 12);
  });
});

it("takes a quote's years certain from its product, unless its column differs", async () => {
  const table = "id,date,product,sex,age,certain_years,premium,income\n1,2024-01-15,Life with 10 years certain,F,65,";
  expect((await recordsOf(`${table},100000,590`)).quotes).toMatchObject([{ product: "LIFE", certainYears: 10 }]);
  expect((await messagesOf(`${table}20,100000,590`)).problems).toMatch(/differs from the product's/);
});
