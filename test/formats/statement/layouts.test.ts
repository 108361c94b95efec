import { describe, expect, test } from "vitest";
import { readStatement } from "../../../src/formats/statement/read-statement.js";
import { STATEMENT_FIGURES } from "../../../src/methods/exhibit5/statement-figures.js";
import { statementContent, type StatementOptions, statementPdf, type Table } from "../../support/statement-pdf.js";
import { valuesOf, withoutPages } from "./edits.js";

const insurer = { id: "09901", name: "Simulated Life & Annuity Company" };

const unnumbered = (numbers: RegExp) => (table: Table) =>
  table.stub
    ? { ...table, lines: table.lines.map(([n, ...rest]) => [n.replace(numbers, ""), ...rest] as const) }
    : table;
const DETAILS = /^..0000.$/;

const STYLES: Record<string, StatementOptions & { year?: number }> = {
  "leaders that touch the digits": {},
  "a blank of 2001": { year: 2001, font: "Times-Roman", zero: "0", bookmarks: "none" },
  "a blank of 2018": { year: 2018, leaders: "" },
  "a blank of 2018 without column numbers": { year: 2018, leaders: "", columnNumbers: false, zero: "-" },
  "a blank of 2019": { year: 2019, leaders: "", font: "Times-Roman", bookmarks: "none" },
  "a blank of 2022": { year: 2022, leaders: "", zero: "0", headerAlign: "right" },
  "small print on upright letter paper": { size: "LETTER", orientation: "portrait", fontSize: 5, code: "statePage" },
  "large print": { size: "A3", fontSize: 10, leaders: ". ", headerAlign: "right" },
  "text across an upright page": { orientation: "sideways", leaders: "", zero: "-", bookmarks: "wrong" },
  "a page turned by the viewer": { orientation: "rotated", dollars: true, negative: "minus", code: "title" },
  "glyph by glyph": { pieces: "glyph", leaders: "", font: "Courier" },
  "word by word": { pieces: "word", dollars: true, fullStops: false },
  "each glyph painted twice": { pieces: "glyph", leaders: "", font: "Times-Roman", overprint: [[0.5, 0]] },
  "each word painted three times": {
    leaders: "",
    pieces: "word",
    overprint: [
      [0.3, 0],
      [0.6, 0.3],
    ],
  },
  "each row painted twice, up and to the left": { pieces: "row", leaders: "", overprint: [[-0.8, -0.5]] },
  "whole rows with leaders": { pieces: "row" },
  "whole rows with spaces": { pieces: "row", font: "Courier", leaders: "", zero: "0", fullStops: false },
  "amounts on the first row": { amountRow: "first", leaders: "", rowsPerPage: 9 },
  "short pages with the header repeated": { rowsPerPage: 8, bookmarks: "none" },
  "short pages with only the title repeated": { rowsPerPage: 12, repeat: "title" },
  "short pages with nothing repeated": { rowsPerPage: 13, repeat: "nothing", leaders: "", bookmarks: "none" },
  "line numbers on the last row": { numberRow: "last" },
  "parts that share a page": { edit: (table) => ({ ...table, samePage: /^LIAB|^EXHIBIT 5|GROUP/.test(table.title) }) },
  "a filer's own subheadings": {
    edit: (table) => ({
      ...table,
      lines: table.lines.flatMap((line) => (line[0] === "0200002" ? [["", "Deferred"] as const, line] : [line])),
    }),
  },
  "no column numbers": { columnNumbers: false },
  "no column numbers, in large print": {
    columnNumbers: false,
    size: "A3",
    fontSize: 10,
    repeat: "nothing",
    rowsPerPage: 10,
  },
  "unnumbered details": { edit: unnumbered(DETAILS), leaders: "" },
  "unnumbered details with amounts first": { edit: unnumbered(DETAILS), amountRow: "first" },
  "no line numbers at all": { edit: unnumbered(/.*/) },
  "a running head without the name": { runningHead: "Annual Statement for the year 2024 of the" },
  "a password for editing only": { ownerPassword: "simulated" },
  "a stamp across the tables": { edit: (table) => ({ ...table, stamp: "NONE" }) },
};

describe("a statement reads the same however it is printed", () => {
  test.each(Object.entries(STYLES))("%s", async (_, { year = 2024, ...options }) => {
    const statement = await readStatement(await statementPdf(insurer, year, options));
    const { filing, figures, warnings } = statement;
    const expected = statementContent(year);

    expect(filing).toMatchObject({ insurer, year });
    expect(filing.lines.map(({ line, text, reserve }) => ({ line, text, reserve: reserve ?? 0 }))).toEqual(
      expected.lines,
    );
    const oldBlank = [
      expect.stringMatching(/until 2018.*read as fixed/),
      expect.stringMatching(/^Note 32.*until 2018/),
    ];
    expect(warnings).toEqual(year > 2018 ? [] : oldBlank);
    expect(valuesOf(statement)).toEqual(expected.figures);
    expect(withoutPages(statement)).toEqual(expected.productLines);
    for (const [index, own] of expected.earlier.entries()) {
      const past = valuesOf(statement, year - 1 - index);
      expect(own).toMatchObject(past);
      expect(Object.keys(past)).toEqual(
        expect.arrayContaining(["surplus", "adjustedCapital", ...(index === 0 ? ["cash", "bonds1To5"] : [])]),
      );
    }
    for (const figure of figures) expect(figure.statementYear).toBe(figure.year === year ? undefined : year);
  });
});

test("every figure of the catalogue is read, and each value has its page", async () => {
  const { filing, figures, productLines } = await readStatement(await statementPdf(insurer, 2024, { leaders: "" }));
  const pages = Object.fromEntries(figures.filter(({ year }) => year === 2024).map(({ name, page }) => [name, page]));

  expect(Object.keys(pages).sort()).toEqual(Object.keys(STATEMENT_FIGURES).sort());
  expect(pages).toMatchObject({
    bonds: 2,
    surplus: 3,
    netGain: 4,
    naicGroupCode: 1,
    hiddenReserves: 20,
    annuitiesFree: 21,
    adjustedCapital: 23,
    policiesTerm: 26,
    bondsUpTo1: 27,
  });
  expect(new Set(filing.lines.map(({ page }) => page))).toEqual(new Set([16]));
  expect(productLines.at(-1)).toMatchObject({ segment: "groupAnnuities", page: 13, surrendersPage: 9 });
});
