import { describe, expect, it } from "vitest";
import { readFiles } from "../../src/formats/read-files.js";
import { describeRealData, realFile } from "../support/real-data.js";
import { csv, itReadsAsSaved, messagesOf, recordsOf } from "../support/saved-tables.js";

const TABLE = [
  ["insurer_id", "insurer_name", "year", "line", "valuation_standard", "reserve"],
  ["00123", "Zürich Life, Inc.", "2023", "0100001", "80 CSO 4½% 1998-2004", 1234567.5],
  ["00123", "Zürich Life, Inc.", "2023", "0200001", "83 Table 'A'; 9.50%; Imm.; 1981", -500],
  ["00123", "Zürich Life, Inc.", "2024", "0100001", "", ""],
  ["91642", 'The "Other" Life', "2024", "0199997", "Totals (gross)", 1234],
];
const HEADER = "insurer_id,year,line,valuation_standard,reserve\n";
const SEMICOLONS = HEADER.replaceAll(",", ";");

async function reserves(content, options = {}) {
  const { filings } = await recordsOf(content, options);
  return filings.flatMap((filing) => filing.lines.map((line) => line.reserve));
}

describe("reserves", () => {
  it("hands over totals and blank amounts as they are", async () => {
    const insurer = { id: "00123", name: "Zürich Life, Inc." };
    expect((await recordsOf(csv(TABLE))).filings).toEqual([
      {
        insurer,
        year: 2023,
        lines: [
          { line: 100001, text: "80 CSO 4½% 1998-2004", reserve: 1234567.5 },
          { line: 200001, text: "83 Table 'A'; 9.50%; Imm.; 1981", reserve: -500 },
        ],
      },
      { insurer, year: 2024, lines: [{ line: 100001, text: "", reserve: null }] },
      {
        insurer: { id: "91642", name: 'The "Other" Life' },
        year: 2024,
        lines: [{ line: 199997, text: "Totals (gross)", reserve: 1234 }],
      },
    ]);
  });

  itReadsAsSaved(TABLE);

  it.each(["100001", "0100001.", "100001.0", "'0100001", '"100,001"', '"=""0100001"""'])(
    "reads line %s",
    async (line) => {
      const { filings } = await recordsOf(`${HEADER}91642.0,FY2024,${line},'=x,$5`);
      expect(filings).toEqual([
        { insurer: { id: "91642" }, year: 2024, lines: [{ line: 100001, text: "=x", reserve: 5 }] },
      ]);
    },
  );

  it("takes synonyms, --map, --insurer and --year, and ignores other columns", async () => {
    const table = "Line #,Description,Amt held,Industrial\n0100001,AE,7,XXX";
    expect(await recordsOf(table, { insurer: "1", year: 2024, map: { "amt held": "reserve" } })).toEqual(
      await recordsOf(`${HEADER}1,2024,0100001,AE,7`),
    );
    expect((await messagesOf(table, { map: { "Amt held": "reserve" } })).problems).toMatch(/--insurer[^]*--year/);
  });

  it("reads one column for each year", async () => {
    const wide =
      "insurer_id,line,valuation_standard,2023,Reserve 2024,Change 2024\n1,0100001,AE,5,6,1\n1,0100002,AM,,7,7";
    expect(await recordsOf(wide)).toEqual(
      await recordsOf(`${HEADER}1,2023,0100001,AE,5\n1,2024,0100001,AE,6\n1,2024,0100002,AM,7`),
    );
  });

  it("lists every bad row by place, value and cause, up to a cap", async () => {
    const rows = ["1,2024,0100001,AE,12x", "1,20244,0100001,AE,1", "1,2024,17,AE,1", ",2024,0100001,AE,5%"];
    const { problems } = await messagesOf(HEADER + [...rows, ...Array(60).fill(rows[0])].join("\n"));
    expect(problems.split("\n").slice(0, 5)).toEqual([
      'Row 2, column "reserve": "12x" is not an amount.',
      'Row 3, column "year": "20244" is not a year from 1900 to 2100.',
      'Row 4, column "line": "17" is not a line number of Exhibit 5, such as 0100001.',
      'Row 5, column "insurer_id": the cell needs an insurer.',
      'Row 5, column "reserve": "5%" is not an amount.',
    ]);
    expect(problems).toMatch(/\nand 15 more$/);
  });

  it.each([
    ["an unquoted comma", `${HEADER}1,2024,0100001,AE,1,234`, /Row 2 has 6 cells where the header has 5/],
    ["an unquoted comma under a padded header", `${HEADER.trim()},\n1,2024,0100001,AE,1,234`, /Row 2 has 6 cells/],
    ["a missing cell", `${HEADER}1,2024,0100001,5000`, /Row 2 has 4 cells/],
    ["a row in one cell", `${HEADER}1,2024,0100001,AE,5\n"1,2024,0100002,AE,5"`, /Row 3 has 1 cells/],
    ["an open quote", `${HEADER}1,2024,0100001,"AE,5\n1,2024,0100002,AM,5\n`, /Row 2: a quoted cell/],
    [
      "a second header in another order",
      `${HEADER}1,2024,0100001,AE,5\nyear,insurer_id,line,valuation_standard,reserve`,
      /Row 3 repeats/,
    ],
    ["two columns of reserves", `${HEADER.trim()},Reserve\n1,2024,0100001,AE,5,6`, /both "reserve" and "Reserve"/],
    ["a misspelt header", `${HEADER.replace("reserve", "resreve")}1,2024,0100001,AE,5`, /--map "resreve=reserve"/],
    [
      "a ceded reserve for the reserve",
      `${HEADER.replace("reserve", "Reserve (ceded)")}1,2024,0100001,AE,5`,
      /no column for reserve/,
    ],
    ["1.234 alone", `${HEADER}1,2024,0100001,AE,1.234`, /1.234 or 1234. Pass --decimal/],
    ["1,234 alone among semicolons", `${SEMICOLONS}1;2024;0100001;AE;1,234`, /--decimal/],
    ["two decimal marks", `${SEMICOLONS}1;2024;0100001;AE;1.5\n1;2024;0100002;AE;1,5`, /Row 3.*decimal point/],
    ["a footnote mark", `${HEADER}1,2024,0100001,AE,500²`, /is not an amount/],
    ["thousands in a note below", `${HEADER}1,2024,0100001,AE,5\nAmounts in thousands`, /--scale 1000/],
    ["thousands with exceptions", `In thousands except reserves\n${HEADER}1,2024,0100001,AE,5`, /--scale 1000/],
    ["no rows", HEADER, /no data/],
  ])("refuses %s", async (_, content, message) => {
    expect((await messagesOf(content)).problems).toMatch(message);
  });

  it("settles 1.234 by a later row or by the flag", async () => {
    const table = `${SEMICOLONS}1;2024;0100001;AE;1.234\n`;
    expect(await reserves(`${table}1;2024;0100002;AE;1.000.000`)).toEqual([1234, 1e6]);
    expect(await reserves(`${table}1;2024;0100002;AE;0.5`)).toEqual([1.234, 0.5]);
    expect(await reserves(table, { decimal: "comma" })).toEqual([1234]);
  });

  it.each([
    ["", "reserve", { scale: 1000 }, 1100.5],
    ["", "Reserve ($000)", {}, 1100.5],
    ["", "Reserve ($000)", { scale: 1000 }, 1100.5],
    ["", "reserve_thousands", { scale: 1 }, 1.1005],
    ["(USD in millions)\n", "reserve", {}, 1100500],
    ["401(k) business: per $1,000 and millions of savers\n", "reserve", {}, 1.1005],
  ])("scales exactly under %j and %s with %j", async (title, header, options, expected) => {
    expect(await reserves(`${title}${HEADER.replace("reserve", header)}1,2024,0100001,AE,1.1005`, options)).toEqual([
      expected,
    ]);
  });

  it("says that it scaled, and which rows it passed over", async () => {
    const { warnings } = await messagesOf(`In thousands\n${HEADER}Life insurance:\n1,2024,0100001,AE,5\nTotal,,,,5`);
    expect(warnings).toMatch(/multiplied[^]*row 3 \("Life insurance:"\), 5 \("Total 5"\)/);
  });

  it("passes over headings, subtotals and an exporter's footer", async () => {
    const rows =
      "1,2024,,LIFE INSURANCE:,\n1,2024,0100001,AE,5\nTotal for 1,,,,5\nGenerated,2024-03-01\nSource: NAIC, 2024, page 1, line 2, column 3";
    expect(await reserves(HEADER + rows)).toEqual([5]);
  });

  it.each([
    ["5", { year: 2023 }, /--year was not used/],
    ["5", { map: { Reserv: "reserve" } }, /"Reserv", which is not a header in this file. Did you mean "reserve"/],
    ["1.23457E+11", {}, /rounded/],
  ])("warns of %s with %j", async (amount, options, message) => {
    expect((await messagesOf(`${HEADER}1,2024,0100001,AE,${amount}`, options)).warnings).toMatch(message);
  });

  it("reads rows, line breaks and characters that straddle the pieces of a large file", async () => {
    const lines = Array.from({ length: 6000 }, (_, index) => ({
      line: 100001 + index,
      text: `€\n"${index}"€€€€`,
      reserve: index,
    }));
    const rows = lines.map(({ line, text, reserve }) => ["1", "2024", line, text, reserve]);
    const { filings } = await recordsOf(csv([HEADER.trim().split(","), ...rows], ",", "\r\n"));
    expect(filings[0].lines).toEqual(lines);
  });
});

describeRealData("real reserves", () => {
  it("adds up to the filed gross reserve", async () => {
    const [{ records }] = await readFiles([realFile("us/statements/cwa-4q2024.exhibit5.csv")], {});
    const details = records.filings![0].lines.filter(({ line }) => line % 100000 < 99997);
    expect(details.reduce((sum, line) => sum + (line.reserve ?? 0), 0)).toBe(60_759_625_784);
  });
});
