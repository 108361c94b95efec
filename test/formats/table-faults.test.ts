import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { messagesOf, recordsOf, xlsx } from "../support/saved-tables.js";

const RESERVES = "insurer_id,year,line,valuation_standard,reserve\n";
const BONDS = "insurer_id,year,cusip,description,par,coupon,maturity,book_value,fair_value\n";
const NOT_AVAILABLE = ["#N/A", "#NV", "#N/D", "#N/B", "#I/T", "#SAKNAS!", "#Н/Д", "#YOK", "#N/A Invalid Security"];
const FAILED = ["#REF!", "#DIV/0!", "#WERT!", "#¡VALOR!", "#¿NOMBRE?", "#ЗНАЧ!", "#NOM?", "Err:502", "########"];

const problems = async (content, options = {}) => (await messagesOf(content, options)).problems;
const figures = async (content, options = {}) =>
  (await recordsOf(content, options)).figures.map(({ name, year, value }) => `${name} ${year} ${value}`);

describe("an amount that is not known", () => {
  it.each([...NOT_AVAILABLE, ...FAILED, "NaN", "n/a", "NA", "NULL", "."])("is refused as %s", async (cell) => {
    const said = (column: string) => `Row 2, column "${column}": "${cell}" is`;
    expect(await problems(`${RESERVES}1,2024,0100001,AE,${cell}`)).toContain(said("reserve"));
    expect(await problems(`id,line,standard,2023,2024\n1,0100001,AE,5,${cell}`)).toContain(said("2024"));
    expect(await problems(`${BONDS}1,2024,,A,5,4%,2030-01-01,5,${cell}`)).toContain(said("fair_value"));
    expect(await problems(`${BONDS}1,2024,,A,${cell},,,,`)).toContain(said("par"));
  });

  it("is refused as a workbook's error cell", async () => {
    const parts = unzipSync(await xlsx({ Sheet1: [RESERVES.trim().split(","), ["1", 2024, "0100001", "AE", 777]] }));
    const path = "xl/worksheets/sheet1.xml";
    const error = '<c r="E2" t="e"><f>NA()</f><v>#N/A</v></c>';
    parts[path] = strToU8(strFromU8(parts[path]).replace(/<c r="E2".*?<\/c>/, error));
    expect(await problems(zipSync(parts))).toBe('Row 2, column "reserve": "#N/A" is a spreadsheet error.');
  });

  it.each(["", "-", "—", "$ -", "XXX"])("differs from %j, which is no amount", async (cell) => {
    expect((await recordsOf(`${RESERVES}1,2024,0100001,AE,${cell}`)).filings[0].lines[0].reserve).toBeNull();
  });
});

describe("a spreadsheet error", () => {
  it.each(NOT_AVAILABLE)("%s is a missing figure, and does not turn its column into text", async (cell) => {
    expect(await figures(`id,year,x\n1,2022,${cell}\n1,2023,${cell}\n1,2024,5`)).toEqual(["x 2024 5"]);
  });

  it.each(FAILED)("%s is no figure", async (cell) => {
    expect(await problems(`id,year,x\n1,2024,${cell}`)).toMatch(/is a spreadsheet error/);
  });

  it.each([
    ["an insurer", `${RESERVES}#¡REF!,2024,0100001,AE,`],
    ["an insurer's name", "id,name,year,x\n1,#REF!,2024,5"],
    ["a valuation text", `${RESERVES}1,2024,0100001,#N/A,5`],
    ["a figure's name", "id,year,metric,value\n1,2024,#REF!,5"],
    ["a group", "group,id\n#BEZUG!,1"],
    ["a membership's end", "group,id,from,to\nA,1,2020,#N/A"],
    ["a correction", "id,valuation_standard,rate\n1,AE,#N/A"],
    ["a CUSIP", `${BONDS}1,2024,#REF!,A,5,4%,2030-01-01,5,5`],
  ])("is refused as %s", async (_, content) => {
    expect(await problems(content)).toMatch(/^Row 2, .* is a spreadsheet error\.$/);
  });

  it("is not seen in a name that starts with #", async () => {
    expect((await recordsOf("group,id\n#1 Peers,1")).memberships[0].group).toBe("#1 Peers");
  });
});

describe("a known figure", () => {
  it.each([
    ["Insurer ID,Year,Surplus\n1,2024,5", "surplus 2024 5"],
    ["id,year,ASSETS_BOOK\n1,2024,5", "assetsBook 2024 5"],
    ["id,year,metric,value\n1,2024,Duration Gap,5", "durationGap 2024 5"],
    ["id,Own-Funds 2024\n1,5", "ownFunds 2024 5"],
    ["id,year,Guaranteed Rate\n1,2024,3.5", "guaranteedRate 2024 0.035"],
    ["id,year,Reserve Share 400\n1,2024,0.5", "reserveShare400 2024 0.5"],
  ])("is found in %j", async (content, expected) => {
    expect(await figures(content)).toEqual([expected]);
  });

  it.each(["Bonds %", "Bonds (%)", "Bonds (fair value)", "Surplus ($000)"])("is not taken for %s", async (header) => {
    expect(await figures(`id,year,${header}\n1,2024,5`)).toEqual([`${header} 2024 5`]);
  });

  it("may not have two values under two spellings", async () => {
    expect(await problems("id,year,Surplus,surplus\n1,2024,5,6")).toMatch(/contradicts/);
  });

  it.each([
    "id,year,Surplus ($000)\n1,2024,5",
    "id,Surplus ($000)\n,2024Y\n1,5",
    "id,year,metric,value\n1,2024,Surplus ($000),5",
  ])("is offered by --map for %j, which applies the header's unit", async (content) => {
    expect((await messagesOf(content)).warnings).toContain('--map "Surplus ($000)=surplus"');
    const options = { map: { "Surplus ($000)": "surplus" } };
    expect(await figures(content, options)).toEqual(["surplus 2024 5000"]);
    expect((await messagesOf(content, options)).warnings).not.toMatch(/not a header in this file/);
  });
});

it.each([["1e308"], ["-1.5e308"], ["1e999"], ["1E+400"], ["Infinity"], ["1e28", { scale: 1000 }]])(
  "refuses the figure %s as too large",
  async (cell, options = {}) => {
    expect(await problems(`id,year,big\n1,2024,${cell}`, options)).toMatch(/^Row 2, column "big".* too large/);
  },
);

describe("a vendor's header", () => {
  const NAMES = "Entity Name ,S&P Statutory Entity Key ,NAIC Company Code ,Assets ($000),Assets ($000)";
  const CODES = "SP_ENTITY_NAME,SP_STAT_ENTITY_KEY,SP_NAIC_CODE,111111,111111";
  const YEARS = ",,,2024Y,2023Y";

  it.each([
    [[CODES, YEARS, ",,,,"]],
    [[YEARS, CODES]],
    [["130509,130992,131159,111111,111111", YEARS]],
    [[CODES, ",,,12/31/2024,12/31/2023"]],
  ])("may go on with %j", async (rows) => {
    const table = [NAMES, ...rows, 'Alpha Life,C1001,99001,"1,200,000",NA', "Beta Life,C1002,99002,7,8"].join("\n");
    expect(await figures(table)).toEqual([
      "Assets ($000) 2024 1200000",
      "Assets ($000) 2024 7",
      "Assets ($000) 2023 8",
    ]);
  });

  it("may have both years and units", async () => {
    expect(await figures("NAIC,surplus,surplus\n,2024,2023\n,($000),($000)\n1,5,4")).toEqual([
      "surplus 2024 5000",
      "surplus 2023 4000",
    ]);
  });

  it("has no insurer in its field codes", async () => {
    expect(await figures("NAIC,x\nSP_NAIC_CODE,111111\n1,5", { year: 2024 })).toEqual(["x 2024 5"]);
  });

  it("of Exhibit 5 gives the NAIC code as the id", async () => {
    const { filings } = await recordsOf(
      "rnd,AMB Company Number,AMB Company Name,NAIC Company Number,Year,Line,Valuation Standard,Totals\n" +
        "0005,009901,Alpha Life,99001,2005,100001,1980 CSO 4.5%,1602",
    );
    const lines = [{ line: 100001, text: "1980 CSO 4.5%", reserve: 1602 }];
    expect(filings).toEqual([{ insurer: { id: "99001", name: "Alpha Life" }, year: 2005, lines }]);
  });
});

it.each([
  ["Who,When,Line,Valuation Standard,Held", {}, ["insurer_id", "year", "reserve"]],
  ["Who,When,Line,Valuation Standard,Held", { insurer: "1", year: 2024 }, ["reserve"]],
  ["Who,When,Line,Valuation Standard,Reserve", {}, ["insurer_id", "year"]],
  ["Who,When,par,Pays,Due,book_value", { kind: "holdings" }, ["insurer_id", "year", "coupon", "maturity"]],
  ["Who,When,surplus", { kind: "figures" }, ["insurer_id", "year"]],
  ["Who,What", { kind: "groups" }, ["group", "insurer_id"]],
  ["Who,What,rate", { kind: "corrections" }, ["insurer_id", "valuation_standard"]],
  ["Who,product,age,Pays", {}, ["insurer_id", "date", "premium", "monthly_income"]],
  ["Who,product,age,monthly_income", {}, ["insurer_id", "date", "premium"]],
])("lists all that %s lacks at once, with %j", async (header, options, expected) => {
  const said = await problems(`${header}\n${header.replace(/[^,]+/g, "7")}`, options);
  expect([...said.matchAll(/--map "HEADER=(\w+)"/g)].map((match) => match[1])).toEqual(expected);
});

it.each([
  ["group", "group,id\nNAME,1\nNAME,2"],
  ["insurer", "id,name,year,x\n1,NAME,2024,5"],
  ["insurer", "id,name,year,line,standard,reserve\n1,NAME,2024,0100001,AE,5"],
  ["figure", "id,year,NAME\n1,2024,5"],
  ["series", "date,NAME\n2024-01-31,5"],
  ["curve", "curve,date,tenor,zero_rate\nNAME,2024-12-31,1,0.04"],
])("refuses a name of a %s past 1,500 bytes", async (noun, content) => {
  expect(await problems(content.replaceAll("NAME", "保".repeat(500)))).toBe("");
  expect(await problems(content.replaceAll("NAME", "保".repeat(501)))).toMatch(
    new RegExp(`^.*he ${noun} name .* the limit of 1,500 bytes\\.$`),
  );
});
