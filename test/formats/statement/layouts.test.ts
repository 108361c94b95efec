import { describe, expect, test } from "vitest";
import { readStatement } from "../../../src/formats/statement/read-statement.js";
import { STATEMENT_FIGURES } from "../../../src/methods/exhibit5/statement-figures.js";
import { statementContent, type StatementOptions, statementPdf, type Table } from "../../support/statement-pdf.js";

const insurer = { id: "09901", name: "Simulated Life & Annuity Company" };

const unnumbered = (numbers: RegExp) => (table: Table) =>
  table.stub
    ? { ...table, lines: table.lines.map(([n, ...rest]) => [n.replace(numbers, ""), ...rest] as const) }
    : table;
const DETAILS = /^..0000.$/;

const STYLES: Record<string, StatementOptions & { year?: number }> = {
  "leaders that touch the digits": {},
  "a blank of 2001": { year: 2001, font: "Times-Roman", zero: "0", bookmarks: "none" },
  "small print on upright letter paper": { size: "LETTER", orientation: "portrait", fontSize: 5, code: "statePage" },
  "large print": { size: "A3", fontSize: 10, leaders: ". ", headerAlign: "right" },
  "text across an upright page": { orientation: "sideways", leaders: "", zero: "-", bookmarks: "wrong" },
  "a page turned by the viewer": { orientation: "rotated", dollars: true, negative: "minus", code: "title" },
  "glyph by glyph": { pieces: "glyph", leaders: "", font: "Courier" },
  "word by word": { pieces: "word", dollars: true, fullStops: false },
  "each glyph painted twice": { pieces: "glyph", leaders: "", font: "Times-Roman", overprint: [[0.5, 0]] },
  "each word painted three times": {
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
  "parts that share a page": { edit: (table) => ({ ...table, samePage: /^LIAB|^EXHIBIT 5/.test(table.title) }) },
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
    const { filing, figures, warnings } = await readStatement(await statementPdf(insurer, year, options));
    const expected = statementContent(year);

    expect(filing).toMatchObject({ insurer, year });
    expect(filing.lines.map(({ line, text, reserve }) => ({ line, text, reserve: reserve ?? 0 }))).toEqual(
      expected.lines,
    );
    expect(warnings).toEqual([]);
    expect(Object.fromEntries(figures.map(({ name, value }) => [name, value]))).toEqual(expected.figures);
  });
});

test("every figure of the catalogue is read, and each value has its page", async () => {
  const { filing, figures } = await readStatement(await statementPdf(insurer, 2024, { leaders: "" }));
  const pages = Object.fromEntries(figures.map(({ name, page }) => [name, page]));

  expect(Object.keys(pages).sort()).toEqual(Object.keys(STATEMENT_FIGURES).sort());
  expect(pages).toMatchObject({
    bonds: 2,
    surplus: 3,
    netGain: 4,
    hiddenReserves: 11,
    policiesTerm: 15,
    bondsUpTo1: 16,
  });
  expect(new Set(filing.lines.map(({ page }) => page))).toEqual(new Set([8]));
});
