import { describe, expect, test } from "vitest";
import { grouped } from "../../../src/math/format.js";
import { columnsOf } from "../../../src/formats/statement/columns.js";
import { rowsOf } from "../../../src/formats/statement/rows.js";
import { readStatement } from "../../../src/formats/statement/read-statement.js";
import { printStatement } from "../../../seeds/statement/print-statement.js";
import type { Line } from "../../../seeds/statement/printer.js";
import { sampleStatement } from "../../../seeds/statement/sample.js";
import { statementContent, type StatementOptions, type Table } from "../../support/statement-pdf.js";
import { editLines, insurer, overstate, read, valuesOf, without, withoutPages } from "./edits.js";

const content = statementContent(2024);
const sample = sampleStatement(insurer, 2024);
const ANNUITY_RESERVES = /INCREASE.*INDIVIDUAL ANNUITIES/;
const SHORT = expect.stringMatching(/product lines close at [\d,]+, but the balance sheet's life reserve is/);

describe("product lines", () => {
  const others = content.productLines.filter(({ segment }) => segment !== "individualAnnuities");

  test.each([
    ["on its own", [2]],
    ["with the total", [0, 2]],
  ])("a column that does not roll forward, %s, is left out with both figures", async (_, columns) => {
    const statement = await read(overstate(ANNUITY_RESERVES, /^Reserve.*current year/, ...columns));
    const indexed = content.productLines.find(({ product }) => product === "indexed")!;
    const both = `is ${grouped(indexed.closing! + 1000)}, but its parts come to ${grouped(indexed.closing!)}`;
    expect(withoutPages(statement)).toEqual(content.productLines.filter((line) => line !== indexed));
    expect(statement.warnings).toEqual([expect.stringMatching(`Indexed Annuities is left out.*${both}`), SHORT]);
  });

  test("a page whose columns do not add up to its first is left out", async () => {
    const statement = await read(editLines(ANNUITY_RESERVES, (line) => [line.toSpliced(4, 1, 0) as unknown as Line]));
    expect(withoutPages(statement)).toEqual(others);
    expect(statement.warnings).toEqual([
      expect.stringMatching(/Annuities\) is left out: the total of line 1 is/),
      SHORT,
    ]);
  });

  test("a missing page is never read from the next", async () => {
    const statement = await read(editLines(ANNUITY_RESERVES, ([number, caption]) => [[number, caption]]));
    expect(withoutPages(statement)).toEqual(others);
    expect(statement.warnings).toEqual([
      expect.stringMatching(/Individual Annuities\) is left out: it is empty/),
      SHORT,
    ]);
  });

  test("the page of a business that is not written is not missed", async () => {
    const [first, ...rest] = sample.productLines.filter(({ segment }) => segment !== "groupLife");
    const moved = sample.productLines.find(({ segment }) => segment === "groupLife")!.closing!;
    const productLines = [{ ...first, closing: first.closing! + moved }, ...rest];
    const statement = await readStatement(await printStatement({ ...sample, productLines }, without(/GROUP LIFE/)));
    expect(withoutPages(statement)).toEqual(productLines);
    expect(statement.warnings).toEqual([]);
  });

  test("surrenders that fail their total are null, and the reserves load", async () => {
    const statement = await read(overstate(/OPERATIONS.*INDIVIDUAL ANN/, /^Surrender/, 1));
    const expected = content.productLines.map((line) =>
      line.product === "fixed" ? { ...line, surrenders: null } : line,
    );
    expect(withoutPages(statement)).toEqual(expected);
    expect(statement.warnings).toEqual([
      expect.stringMatching(/Operations.*Fixed Annuities is left out: the total of ben/),
    ]);
  });

  test("a recent page whose heading names no business is not read as the old blank's", async () => {
    const { productLines, warnings } = await read({
      edit: (table) => (/INCREASE/.test(table.title) ? { ...table, title: table.title.split(" - ")[0] } : table),
    });
    expect(productLines).toEqual([]);
    expect(warnings).toEqual(["Analysis of Increase in Reserves is left out: not found."]);
  });

  test("columns are known by their captions where a program drops the empty ones", async () => {
    const edit = (table: Table): Table => {
      if (!/^ANALYSIS/.test(table.title)) return table;
      const used = (at: number) => table.lines.some((line) => line[at + 2]);
      return {
        title: table.title,
        columns: table.columns.filter((_, at) => used(at)),
        lines: table.lines.map(([number, text, ...cells]) => [number, text, ...cells.filter((_, at) => used(at))]),
      };
    };
    expect(withoutPages(await read({ edit }))).toEqual(content.productLines);
  });
});

describe("Note 32", () => {
  const editNote = (change: (table: Table) => Table | Table[] | null): StatementOptions => ({
    edit: (table) => (table.columns[0] === "General Account" ? change(table) : table),
  });
  const isGroup = (table: Table) => table.notes?.[0].includes("GROUP");

  test.each<[string, (table: Table) => Table | Table[]]>([
    ["without letters", (table) => ({ ...table, lines: table.lines.map(([, ...rest]) => ["", ...rest]) })],
    ["with each part on its own page", (table) => ({ ...table, samePage: false })],
    [
      "with a heading and header at the foot of a page",
      (table) => [
        { ...table, lines: [] },
        { ...table, notes: [], samePage: false },
      ],
    ],
  ])("is read %s", async (_, change) => {
    expect((await read(editNote(change))).values).toEqual(content.figures);
  });

  test("has its first column where that caption stands between the rows of the others", () => {
    const cell = (text: string, left: number, baseline: number) => ({
      text,
      left,
      right: left + 40,
      baseline,
      size: 7,
    });
    const above = ["Guaranteed", "Nonguaranteed", "Total"].map((text, at) => cell(text, 160 + 60 * at, 10));
    const columns = columnsOf(rowsOf([...above, cell("General", 100, 15)]), /^general/);
    expect(columns.map(({ caption }) => caption)).toEqual(["general", "guaranteed", "nonguaranteed", "total"]);
  });

  test("in thousands is told by Exhibit 5", async () => {
    const inThousands = ([mark, text, ...cells]: Line): Line => [
      mark,
      text,
      ...cells.map((c) => Math.round(Number(c) / 1000)),
    ];
    const { values } = await read(editNote((table) => ({ ...table, lines: table.lines.map(inThousands) })));
    expect(Math.abs(Number(values.annuitiesFree) - content.figures.annuitiesFree)).toBeLessThanOrEqual(1000);
  });

  test.each<[string, StatementOptions, RegExp]>([
    [
      "does not add up",
      overstate(/^NOTES/, /^At book value less/, 0),
      /the gross total is [\d,]+, but its parts come to/,
    ],
    [
      "lacks a part that has reserves",
      editNote((table) => (isGroup(table) ? null : table)),
      /no table of group annuities/,
    ],
    ["is absent", editNote(() => null), /not found/],
  ])("is left out if it %s", async (_, style, reason) => {
    const { values, warnings } = await read(style);
    expect(Object.keys(values).filter((name) => name.startsWith("annuities"))).toEqual([]);
    expect(warnings).toEqual([expect.stringMatching(new RegExp(`^Note 32.*${reason.source}`))]);
  });
});

describe("earlier years", () => {
  test("a prior column that fails its totals is left out alone", async () => {
    const statement = await read(overstate(/^ASSETS/, /^Bonds/, 3));
    expect(statement.values).toEqual(content.figures);
    expect(valuesOf(statement, 2023)).not.toHaveProperty("bonds");
    expect(statement.warnings).toEqual([expect.stringMatching(/^Assets: the prior year is left out: the subtotal/)]);
  });

  test("so is a year of the five, and last year's bonds by maturity", async () => {
    const [history, bonds] = [overstate(/^FIVE/, /^Affiliated common/, 3), overstate(/^SCHEDULE D/, /^Totals/, 7)];
    const statement = await read({ edit: (table) => bonds.edit!(history.edit!(table) as Table) });
    expect(statement.values).toEqual(content.figures);
    expect(valuesOf(statement, 2021)).toEqual({});
    expect(valuesOf(statement, 2023)).not.toHaveProperty("bondsUpTo1");
    expect(statement.warnings).toEqual([
      expect.stringMatching(/Historical Data: 2021 is left out/),
      expect.stringMatching(/Part 1A: the prior year is left out: the total of line 13.2 is/),
    ]);
  });

  test("a new company has none, not zeros", async () => {
    const { figures, warnings } = await readStatement(
      await printStatement({ ...sample, earlier: [] }, { leaders: "" }),
    );
    expect(figures.filter(({ year }) => year !== 2024)).toEqual([]);
    expect(warnings).toEqual([]);
  });
});

test.each([
  ["0000", undefined],
  ["", undefined],
  ["00435 (Current Period) 3891 (Prior Period)", "0435"],
  ["(Prior Period) 3891", undefined],
])("the group code printed as '%s' is %s", async (groupCode, expected) => {
  const statement = await readStatement(await printStatement({ ...sample, groupCode }, { leaders: "" }));
  expect(valuesOf(statement).naicGroupCode).toBe(expected);
});

test.each([
  ["$ 29,000.50", 29_000.5],
  ["$ ......29,000....", 29_000],
  ["$ (29,000.00)", -29_000],
])("an amount within a caption, printed as %s, is %d", async (printed, amount) => {
  const reprinted = editLines(/^LIABILITIES/, ([number, text, ...cells]) => [
    [number, text.replace("$ 29,000", () => printed), ...cells],
  ]);
  expect((await read(reprinted)).values.modcoReserve).toBe(amount);
});
