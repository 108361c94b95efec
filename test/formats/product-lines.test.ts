import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parseProduct, parseSegment, productsIn } from "../../src/formats/product-lines/spellings.js";
import { SEGMENTS } from "../../src/methods/exposure/product-lines.js";
import { packageFile } from "../../src/runtime/package-files.js";
import { csv, itReadsAsSaved, messagesOf, recordsOf } from "../support/saved-tables.js";

const HEADER =
  "insurer_id,year,segment,product,opening,premiums,interest,deductions,surrenders,closing,cash_surrender_value";
const TABLE = [
  HEADER.split(","),
  ["A", "2024", "individualAnnuities", "fixed", 1000.5, 200, 40, 150, 120, 1090.5, 1000],
  ["A", "2024", "individualLife", "term", 5000, -20, 200, 300, "", 4880, ""],
  ["B", "2023", "groupAnnuities", "other", "", 70000, 0, 0, 0, 70000, ""],
];
const table = (...rows: string[]) => [HEADER, ...rows].join("\n");
const problems = async (text: string, options = {}) => (await messagesOf(text, options)).problems;

describe("a table of product lines", () => {
  itReadsAsSaved(TABLE);

  it("gives one set for each insurer and year, and no figures", async () => {
    const { productLines, ...others } = await recordsOf(csv(TABLE));
    expect(others).toEqual({});
    expect(productLines.map(({ insurer, year, lines }) => [insurer.id, year, lines.length])).toEqual([
      ["A", 2024, 2],
      ["B", 2023, 1],
    ]);
    expect(productLines[0].lines[1]).toEqual({
      ...{ segment: "individualLife", product: "term", opening: 5000, premiums: -20, interest: 200 },
      ...{ deductions: 300, surrenders: null, closing: 4880, cashSurrenderValue: null },
    });
  });

  it("reads every row of the reference table", async () => {
    const text = readFileSync(packageFile("test/fixtures/exposure/lines.csv"), "utf8");
    const { productLines } = await recordsOf(text, { kind: "product-lines" });
    expect(productLines.flatMap(({ lines }) => lines)).toHaveLength(text.trim().split("\n").length - 1);
  });

  it("takes a vendor's headers, a unit in a header, --scale, and flags for the insurer and year", async () => {
    const text = (unit: string) => `Line of Business,Product Type,Ending Reserve${unit}\nGroup Annuity,SPIA,12`;
    const given = { insurer: "A", year: 2024 };
    for (const read of [await recordsOf(text(" ($000)"), given), await recordsOf(text(""), { ...given, scale: 1000 })])
      expect(read.productLines[0].lines).toMatchObject([
        { segment: "groupAnnuities", product: "payout", closing: 12000 },
      ]);
  });

  it("passes over totals", async () => {
    const text = table("A,2024,groupLife,term,1,1,1,1,1,2,1", "A,2024,groupLife,Total,1,1,1,1,1,2,1");
    expect((await recordsOf(text)).productLines[0].lines).toHaveLength(1);
    expect((await messagesOf(text)).warnings).toMatch(/totals/);
  });

  it.each([
    ["A,2024,groupLife,term,1,1,1,1,1,lots,1", 'Row 2, column "closing": "lots" is not an amount'],
    ["A,2024,health,term,1,1,1,1,1,1,1", 'Row 2, column "segment": "health" is not a segment'],
    ["A,2024,groupLife,payout,1,1,1,1,1,1,1", 'Row 2, column "product": "payout" is not a product of groupLife'],
    ["A,2024,groupLife,Indexed annuities,1,1,1,1,1,1,1", "is not a product of groupLife"],
    ["A,2024,groupAnnuities,variable,1,1,1,1,1,1,1", "variableWithGuarantees, variableWithoutGuarantees"],
    ["A,2024,groupLife,,1,1,1,1,1,1,1", 'Row 2, column "product": the cell needs a value'],
    ["A,2024,groupLife,term,9,1,1,-1,1,1,1", 'Row 2, column "deductions": this amount is negative'],
    ["A,2024,groupLife,term,1,1,1,1,1,1,1\nA,2024,Group Life,TERM,1,1,1,1,1,1,1", /Row 3, column "product".*of row 2/],
  ])("refuses %s", async (rows, message) => {
    expect(await problems(table(rows))).toMatch(message);
  });

  it.each(["segment", "product", "closing"])("is not taken for figures when it lacks %s", async (column) => {
    const text = table("A,2024,groupLife,term,1,1,1,1,1,1,1").replace(column, "remark");
    expect(await problems(text)).toMatch(new RegExp(`table of product-lines.*no column for ${column}`));
  });

  it("leaves alone a table of figures with a segment and a product", async () => {
    const { figures } = await recordsOf("insurer_id,year,segment,product,surplus\nA,2024,retail,savings,5");
    expect(figures).toHaveLength(3);
  });
});

describe("spellings", () => {
  it("include each name in any case and with any separator", () => {
    const spelt = (name: string) => {
      const spaced = name.replace(/[A-Z]/g, " $&");
      return [name, name.toLowerCase(), spaced, spaced.toUpperCase().replaceAll(" ", "_")];
    };
    for (const segment of SEGMENTS) {
      for (const text of spelt(segment)) expect(parseSegment(text)).toBe(segment);
      for (const product of productsIn(segment))
        for (const text of spelt(product)) expect(parseProduct(text, segment), text).toBe(product);
    }
  });

  it.each([
    ["Annuities - Individual", "Fixed Annuities", "individualAnnuities", "fixed"],
    ["Ind. Annuity", "Variable Annuities w/o Guarantees", "individualAnnuities", "variableWithoutGuarantees"],
    ["Group annuity", "VA w/ guarantee", "groupAnnuities", "variableWithGuarantees"],
    ["Group annuities", "Life Contingent Payout (Immediate and Annuitizations)", "groupAnnuities", "payout"],
    ["Individual annuities", "Indexed", "individualAnnuities", "indexed"],
    ["Ordinary Life", "Indexed", "individualLife", "indexedLife"],
    ["Individual Life Insurance", "Term Life", "individualLife", "term"],
    ["Individual life", "ULSG", "individualLife", "universalLifeWithSecondaryGuarantees"],
    ["Group life", "YRT Mortality Risk Only", "groupLife", "yrt"],
    ["Group life", "Other Group Life", "groupLife", "other"],
  ] as const)("%s, %s", (segmentText, productText, segment, product) => {
    expect([parseSegment(segmentText), parseProduct(productText, segment)]).toEqual([segment, product]);
  });
});
