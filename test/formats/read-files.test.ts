import { gzipSync as gzipNatively } from "node:zlib";
import fc from "fast-check";
import { gzipSync, strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { LIMITS } from "../../src/formats/limits.js";
import { readFiles } from "../../src/formats/read-files.js";
import { csv, messagesOf, recordsOf, xlsx } from "../support/saved-tables.js";

const RESERVES = [
  ["insurer_id", "line", "valuation_standard", "reserve"],
  [91642, 100001, "AE 3%", 777],
];
const FIGURES = "insurer_id,year,x\n1,2024,5\n";
const read = (name, bytes, options = {}) => readFiles([{ name, bytes }], options);

/** A workbook with the XML of its reserve's cell replaced. */
async function withCell(xml: string) {
  const parts = unzipSync(await xlsx({ 2024: RESERVES }));
  const sheet = "xl/worksheets/sheet1.xml";
  parts[sheet] = strToU8(strFromU8(parts[sheet]).replace(/<c r="D2".*?<\/c>/, xml));
  return zipSync(parts);
}

describe("workbooks", () => {
  it("reads every sheet that it recognises, or those named", async () => {
    const book = await xlsx({ Cover: [["Hello"]], 2023: RESERVES, 2024: RESERVES });
    const sheets = await read("book.xlsx", book);
    expect(sheets.map(({ name, records }) => [name, records.filings![0].year, records.filings![0].insurer.id])).toEqual(
      [
        ["book.xlsx [2023]", 2023, "91642"],
        ["book.xlsx [2024]", 2024, "91642"],
      ],
    );
    expect(sheets[0].warnings.join()).toMatch(/Skipped.*"Cover"/);
    expect(await read("book.xlsx", book, { sheets: ["2024"] })).toHaveLength(1);
    expect((await messagesOf(book, { sheets: ["Covr"] })).problems).toMatch(/no sheet "Covr".*Did you mean "Cover"/);
  });

  it("does not drop a sheet for a misspelt header", async () => {
    const misspelt = [["insurer_id", "line", "valuation_standard", "resrve"], RESERVES[1]];
    expect((await messagesOf(await xlsx({ 2023: RESERVES, 2024: misspelt }))).problems).toMatch(/resrve=reserve/);
  });

  it("reads what a format says of a number", async () => {
    const row = [
      { value: 123, format: "00000" },
      "2024-12-31",
      { value: 0.04125, format: "0.0%" },
      { value: 1.234, format: '#,##0 "days"' },
    ];
    const { figures } = await recordsOf(await xlsx({ Data: [["id", "date", "a", "b"], row] }), { scale: 1000 });
    expect(figures.map(({ insurer, year, value }) => [insurer.id, year, value])).toEqual([
      ["00123", 2024, 0.04125],
      ["00123", 2024, 1234],
    ]);
  });

  it.each([
    ['<c r="D2" t="e"><v>#REF!</v></c>', /"#REF!" is a spreadsheet error/],
    ['<c r="D2"><f>A1*2</f></c>', /UNCALCULATED/],
    ['<c r="XFD2"><v>1</v></c>', /limit of 5,000 columns/],
    ["<c><v>1</c>", /damaged/],
  ])("refuses the cell %s", async (xml, message) => {
    expect((await messagesOf(await withCell(xml))).problems).toMatch(message);
  });

  it("refuses a small sheet that spans very many empty cells", async () => {
    const rows = '</row><row><c r="GIA1"><v>1</v></c>'.repeat(1100);
    expect((await messagesOf(await withCell(`<c r="D2"><v>1</v></c>${rows}`))).problems).toMatch(/empty cells/);
  });
});

describe("archives", () => {
  it("names each member, and passes over only what is not data", async () => {
    const zip = zipSync({
      "a/good.csv.gz": gzipSync(strToU8(FIGURES)),
      "bad.csv": strToU8("what,is\nthis,here"),
      "notes.txt": strToU8("Hello"),
      ".DS_Store": new Uint8Array(3),
    });
    const [good, bad, ...rest] = await read("panel.zip", zip);
    expect([good.name, good.layout, bad.name, bad.problems.length, rest]).toEqual([
      "panel.zip/a/good.csv.gz",
      "Figures",
      "panel.zip/bad.csv",
      1,
      [],
    ]);
    expect(good.warnings).toEqual(['Skipped these members: "notes.txt", ".DS_Store".']);
  });

  it("refuses a member that fails its checksum", async () => {
    const zip = Buffer.from(zipSync({ "a.csv": strToU8(FIGURES) }, { level: 0 }));
    zip.write("6", zip.indexOf("2024,5") + 5);
    expect((await messagesOf(zip)).problems).toMatch(/checksum/);
  });
});

describe("files that cannot be read", () => {
  const zeros = new Uint8Array(LIMITS.alwaysUnpackedBytes + 1);
  const nested = (depth: number) => (depth === 0 ? strToU8(FIGURES) : gzipSync(nested(depth - 1)));

  it.each([
    ["an empty file", () => "", /empty/],
    ["an old .xls", () => Buffer.from("d0cf11e0a1b11ae1", "hex"), /save it as .xlsx or CSV/],
    ["a web page", () => "<!DOCTYPE html><html>", /web page/],
    ["a cut archive", () => gzipSync(strToU8(FIGURES)).subarray(0, 20), /damaged or cut short/],
    ["a gzip bomb", () => gzipNatively(zeros), /unpacks to more than 32 MB/],
    ["a zip bomb", () => zipSync({ "xl/workbook.xml": zeros }, { level: 1 }), /unpacks to more than 32 MB/],
    ["archives without end", () => nested(LIMITS.archiveDepth + 1), /one inside another/],
    ["a long cell", () => FIGURES + "x".repeat(LIMITS.cellLength + 1), /row 3, column 1.*10,000 characters/],
    ["an endless row", () => "x".repeat(2e6), /Row 1 runs past the limit/],
    ["too many columns", () => "x,".repeat(LIMITS.columns + 1), /5,000 columns/],
  ])(
    "refuses %s",
    async (_, content, message) => {
      expect((await messagesOf(content())).problems).toMatch(message);
    },
    30_000,
  );

  it("ends in records or a problem, however a file is damaged", async () => {
    const book = await xlsx({ 2024: RESERVES });
    const parts = unzipSync(book);
    const texts = [
      csv(RESERVES),
      FIGURES,
      "group,id,from\nA,1,2020\n",
      "id,valuation_standard,rate,issue_years\n1,A,4%,98-04\n",
    ];
    const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(...strToU8('",;\n\0-.%9<')))), {
      minLength: 1,
      maxLength: 4,
    });
    const damage = (bytes, changes) =>
      changes.reduce((copy, [at, byte]) => copy.with(at % copy.length, byte), Uint8Array.from(bytes));
    const damaged = fc.oneof(
      fc
        .tuple(fc.constantFrom(...texts.map((text) => strToU8(text)), book, gzipSync(strToU8(FIGURES))), edits)
        .map(([bytes, changes]) => damage(bytes, changes)),
      fc
        .tuple(fc.constantFrom(...Object.keys(parts)), edits)
        .map(([part, changes]) => zipSync({ ...parts, [part]: damage(parts[part], changes) }, { level: 0 })),
      fc.uint8Array(),
    );
    await fc.assert(
      fc.asyncProperty(damaged, async (bytes) => {
        const files = await read("file", bytes, { year: 2024 });
        expect(files.length).toBeGreaterThan(0);
        for (const { records, problems } of files)
          expect(Object.values(records).flat().length > 0).toBe(problems.length === 0);
      }),
      { seed: 11, numRuns: 120 },
    );
  }, 120_000);
});

it("reports progress up to the batch's size", async () => {
  const seen = [];
  const file = { name: "a.csv", bytes: strToU8(FIGURES) };
  await readFiles([file, file], {}, ({ done, total }) => seen.push(done / total));
  expect(seen).toEqual([0.5, 1]);
});
