import { buffer } from "node:stream/consumers";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import PDFDocument from "pdfkit";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../../../src/formats/limits.js";
import { readFiles } from "../../../src/formats/read-files.js";
import { isDamaged } from "../../../src/formats/statement/damage.js";
import { readStatement } from "../../../src/formats/statement/read-statement.js";
import { Refusal } from "../../../src/runtime/refusal.js";
import type { Line } from "../../../seeds/statement/printer.js";
import { statementContent, type StatementOptions, statementPdf, type Table } from "../../support/statement-pdf.js";
import { editLines, insurer, misprint, read, valuesOf, without } from "./edits.js";

const content = statementContent(2024);

const isFairValues = ({ columns }: Table) => columns[0] === "Aggregate Fair Value";

function drawn(draw: (pdf: PDFKit.PDFDocument) => void) {
  const pdf = new PDFDocument();
  draw(pdf);
  pdf.end();
  return buffer(pdf);
}

describe("the checksum of Exhibit 5", () => {
  const wrong = misprint(/EXHIBIT 5/, /^1941 CSO/, 1_000_430);

  test("refuses with both figures", async () => {
    const gross = content.lines.find(({ line }) => line === 199997)!.reserve;
    const [filed, found] = [gross, gross + 1e6].map((amount) => amount.toLocaleString("en-US"));
    await expect(read(wrong)).rejects.toThrow(new RegExp(`--force[^]*0199997 is ${filed}.*${found}`));
  });

  test("becomes a warning by force", async () => {
    const { filing, warnings } = await read(wrong, { force: true });
    expect(filing.lines[0].reserve).toBe(1_000_430);
    expect(warnings).toEqual([expect.stringMatching(/by force: line 0199997/)]);
  });

  test.each<[string, (line: Line) => Line[], RegExp]>([
    ["no totals", (line) => (/9999.$/.test(line[0]) ? [] : [line]), /section 01 has no total/],
    ["blank totals", (line) => [/9999.$/.test(line[0]) ? [line[0], line[1], null] : line], /0199997 is 0/],
    ["its last pages missing", (line) => (line[0] > "0199999" ? [] : [line]), /pages may be missing/],
    ["no amounts", (line) => [[line[0], line[1]]], /holds no amounts/],
  ])("does not pass an exhibit with %s", async (_, change, message) => {
    await expect(read(editLines(/EXHIBIT 5/, change))).rejects.toThrow(message);
  });
});

test("write-ins on the overflow page replace the line that sums them", async () => {
  const overflow: Table = {
    title: "OVERFLOW PAGE FOR WRITE-INS",
    notes: ["Additional Write-ins for Exhibit 5"],
    stub: "Valuation Standard",
    columns: ["Total", "Ordinary"],
    lines: [
      ["0100005", "1941 CSO 2.50% 1948-1955", 130, 130],
      ["0100006", "1941 CSO 3.00% 1956-1965", 300, 300],
    ],
  };
  const summary: Line = ["0199996", "Summary of remaining write-ins from overflow page", 430];
  const style = editLines(/EXHIBIT 5/, (line) => [line[0] === "0100001" ? summary : line]);
  const { filing } = await read({ ...style, overflow });
  expect(filing.lines.slice(0, 3).map(({ line, page }) => [line, page])).toEqual([
    [100005, 27],
    [100006, 27],
    [100002, 16],
  ]);
});

describe("a doubtful part is left out with a warning", () => {
  test.each<[string, StatementOptions, string, RegExp]>([
    ["absent", without(/SCHEDULE D/), "bondsUpTo1", /Part 1A.*not found/],
    [
      "marked NONE",
      editLines(/OF LIFE INS/, (line) => [[line[0], line[1]]]),
      "policiesInForce",
      /Life Insurance.*empty/,
    ],
    ["assets that do not add up", misprint(/^ASSETS/, /^Bonds/, 5, 0, 5), "bonds", /Assets.*subtotal of invested/],
    ["liabilities that do not add up", misprint(/^LIAB/, /^Totals of Lines 29/, 5), "surplus", /total with surplus/],
    ["a net gain that does not add up", misprint(/^SUMMARY/, /before realized/, 5), "netGain", /net income/],
    ["lapses that do not add up", misprint(/OF LIFE INS/, /^Lapse/, 0, 0, 5), "policiesLapsed", /total of deductions/],
    [
      "buckets that do not add up",
      misprint(/^SCHEDULE D/, /^Totals/, 1_000),
      "bondsUpTo1",
      /total of line 12.2 is 0, but its parts come to 1,000/,
    ],
    ["other bonds in the note", misprint(/^NOTES/, /^Bonds/, 120_000, 125_000), "bondsFairValue", /Note 20C/],
    ["other loans in the note", misprint(/^NOTES/, /^Mortgage/, 20_000, 21_000), "hiddenReserves", /hiddenReserves/],
  ])("%s", async (_, style, name, warning) => {
    const { values, warnings } = await read(style);
    expect(values).not.toHaveProperty(name);
    expect(warnings).toContainEqual(expect.stringMatching(warning));
    expect(content.figures).toMatchObject(values);
  });

  test("two sides of the balance sheet that each add up but differ", async () => {
    const priorYearFirst = editLines(/^LIAB/, ([number, caption, ...cells]) => [[number, caption, ...cells.reverse()]]);
    const { values, warnings } = await read(priorYearFirst);
    expect(Object.keys(values)).not.toContain("assetsBook");
    expect(Object.keys(values)).not.toContain("surplus");
    expect(warnings[0]).toMatch(/balance sheet is left out: assets are/);
  });

  test("a blank that no total proves is absent, not zero", async () => {
    const { values, warnings } = await read(editLines(/^ASSETS/, (line) => (/^Subtotals/.test(line[1]) ? [] : [line])));
    expect(values.bonds).toBe(content.figures.bonds);
    expect(values).not.toHaveProperty("realEstate");
    expect(warnings).toContainEqual(expect.stringMatching(/realEstate/));
  });
});

test("this year's fair values are told from last year's, in either order of columns", async () => {
  const edit = (table: Table): Table => {
    if (!isFairValues(table)) return table;
    const lines = table.lines.map(([number, caption, fair, admitted]): Line => [number, caption, admitted, fair]);
    const prior = lines.map(([, caption, admitted]): Line => ["", caption, Math.round(0.99 * Number(admitted)), 1_000]);
    return { ...table, columns: ["Carrying Value", "Fair Value"], lines: [...prior, ...lines] };
  };
  expect((await read({ edit })).values.hiddenReserves).toBe(content.figures.hiddenReserves);
});

test("last year's fair values are not taken when this year's bonds are further from the balance sheet", async () => {
  const year = (table: Table, growth: number): Table => ({
    ...table,
    lines: table.lines.map(([, caption, ...cells]) => [
      "",
      caption,
      ...cells.map((c) => Math.round(growth * Number(c))),
    ]),
  });
  const twoYears = (table: Table) => (isFairValues(table) ? [year(table, 1.05), year(table, 1.01)] : table);
  expect((await read({ edit: twoYears })).values).not.toHaveProperty("bondsFairValue");
});

describe("a table of fair values that breaks before its mortgage loans", () => {
  const split = (rest: (table: Table) => Line[]) => (table: Table) =>
    isFairValues(table)
      ? [
          { ...table, lines: table.lines.slice(0, 2) },
          { ...table, notes: [], lines: rest(table) },
        ]
      : table;

  test("goes on overleaf", async () => {
    const { values } = await read({ edit: split(({ lines }) => lines.slice(2)) });
    expect(values.hiddenReserves).toBe(content.figures.hiddenReserves);
  });

  test("does not go on into last year's", async () => {
    const { values } = await read({ edit: split(({ lines }) => [["", "Bonds", 120_000, 125_000], lines[2]]) });
    expect(values).not.toHaveProperty("mortgageLoansFairValue");
  });
});

describe("the insurer and the year", () => {
  test("are never taken from the group or another company", async () => {
    await expect(read({ code: "nowhere" })).rejects.toThrow(/company code was not found.*--insurer/);
  });

  test("are filled in by the options", async () => {
    const { filing } = await read({ code: "nowhere", runningHead: "" }, { insurer: "SIM", year: 2024 });
    expect(filing).toMatchObject({ insurer: { id: "SIM", name: insurer.name }, year: 2024 });
  });

  test("may not be contradicted by them", async () => {
    await expect(read({}, { insurer: "99002" })).rejects.toThrow("is 99001, but --insurer says 99002");
    await expect(read({}, { year: 2023 })).rejects.toThrow("is 2024, but --year says 2023");
  });
});

describe("refused by name", () => {
  test.each<[string, StatementOptions]>([
    ["encrypted", { userPassword: "simulated" }],
    ["quarterly", { runningHead: `STATEMENT AS OF JUNE 30, 2024 OF THE ${insurer.name}` }],
    [
      "separate-account",
      { runningHead: `ANNUAL STATEMENT FOR THE YEAR 2024 OF THE SEPARATE ACCOUNTS OF THE ${insurer.name}` },
    ],
    ["quarterly", { runningHead: `Statement for March 31, 2024 of the ${insurer.name}` }],
    ["no Exhibit 5", without(/EXHIBIT 5/)],
  ])("%s", async (name, style) => {
    await expect(read(style)).rejects.toThrow(name);
  });

  test("scan", async () => {
    await expect(readStatement(await drawn((pdf) => pdf.rect(9, 9, 99, 99).fill()))).rejects.toThrow("scan");
  });

  test("damaged", async () => {
    const bytes = await statementPdf(insurer, 2024);
    await expect(readStatement(bytes.subarray(0, bytes.length / 3))).rejects.toThrow("damaged");
  });

  test("damaged within a page, unless by force", async () => {
    const bytes = await statementPdf(insurer, 2024);
    bytes[bytes.indexOf("\nendstream") - 1] ^= 1;
    await expect(readStatement(bytes)).rejects.toThrow(/damaged.*--force/);
    expect((await readStatement(bytes, { force: true })).warnings).toEqual([expect.stringMatching(/damaged/)]);
  });

  test("a stretch of zeros, wherever it falls", async () => {
    const clean = await statementPdf(insurer, 2024, { leaders: "" });
    const [first, last] = [clean.indexOf("stream"), clean.lastIndexOf("endstream")];
    for (let at = first; at < last; at += 509)
      expect(isDamaged(Buffer.from(clean).fill(0, at, at + 900)), `${at}`).toBe(true);
    expect(isDamaged(clean)).toBe(false);
    expect(isDamaged(Buffer.concat([Buffer.from("Saved from a mail\n"), clean]))).toBe(false);
  });

  test("a part that is lost to damage is not called absent", async () => {
    const bytes = await statementPdf(insurer, 2024, { leaders: "" });
    const end = bytes.lastIndexOf("endstream", bytes.lastIndexOf("endstream") - 1);
    bytes.fill(0, bytes.lastIndexOf("stream", end) + 20, end);
    await expect(readStatement(bytes)).rejects.toThrow(/damaged.*--force/);
    const { warnings } = await readStatement(bytes, { force: true });
    expect(warnings).toContainEqual(expect.stringMatching(/Part 1A.*left out: the PDF is damaged/));
  });

  test("a page that unpacks to too much", async () => {
    const stream = deflateSync(Buffer.alloc(LIMITS.pdfStreamBytes + 1), { level: 1 }).toString("latin1");
    const bytes = Buffer.from(`%PDF-1.4\n1 0 obj\n<</Filter /FlateDecode>>\nstream\n${stream}\nendstream`, "latin1");
    await expect(readStatement(bytes)).rejects.toThrow("limit of 64 MB");
  });

  test("too many pages", async () => {
    const pages = LIMITS.pdfPages + 1;
    const objects = [
      "<</Type /Catalog /Pages 2 0 R>>",
      `<</Type /Pages /Count ${pages} /Kids [${"<</Type /Page>> ".repeat(pages)}]>>`,
    ].map((object, index) => `${index + 1} 0 obj\n${object}\nendobj\n`);
    const bytes = Buffer.from(`%PDF-1.4\n${objects.join("")}trailer\n<</Root 1 0 R>>\n%%EOF`);
    await expect(readStatement(bytes)).rejects.toThrow(/limit of [\d,]+ pages/);
  });
});

test("damaged bytes end in a refusal or in amounts that are right", async () => {
  const clean = await statementPdf(insurer, 2024, { leaders: "" });
  const damage = fc.array(fc.tuple(fc.nat(clean.length - 1), fc.nat(255)), { minLength: 1, maxLength: 8 });
  const property = fc.asyncProperty(fc.noBias(damage), async (changes) => {
    const bytes = Buffer.from(clean);
    for (const [at, byte] of changes) bytes[at] = byte;
    const result = await readStatement(bytes).catch((error: unknown) => error);
    if (result instanceof Error) return void expect(result).toBeInstanceOf(Refusal);
    const statement = result as Awaited<ReturnType<typeof readStatement>>;
    expect(statement.filing.lines.flatMap(({ reserve }) => reserve || [])).toEqual(
      content.lines.flatMap(({ reserve }) => reserve || []),
    );
    expect(content.figures).toMatchObject(valuesOf(statement));
  });
  await fc.assert(property, { seed: 5, numRuns: 12 });
});

test("a PDF among other files is recognised by its content, and its bytes are left intact", async () => {
  const bytes = await statementPdf(insurer, 2024);
  const { length } = bytes;
  const [file] = await readFiles([{ name: "download", bytes }], {});
  expect(file).toMatchObject({ layout: "annual statement", currency: "USD", problems: [], warnings: [] });
  expect(file.records.filings?.[0].lines).toHaveLength(content.lines.length);
  expect(bytes).toHaveLength(length);
});
