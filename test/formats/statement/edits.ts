import type { ReadOptions } from "../../../src/formats/read-options.js";
import { readStatement, type Statement } from "../../../src/formats/statement/read-statement.js";
import type { Cell, Line } from "../../../seeds/statement/printer.js";
import { type StatementOptions, statementPdf } from "../../support/statement-pdf.js";

export const insurer = { id: "99001", name: "Simulated Life Insurance Company" };

/** The figures of one year, by name. */
export function valuesOf({ figures, filing }: Statement, year = filing.year) {
  return Object.fromEntries(figures.filter((figure) => figure.year === year).map(({ name, value }) => [name, value]));
}

export const withoutPages = ({ productLines }: Statement) =>
  productLines.map(({ page: _page, surrendersPage: _surrendersPage, ...line }) => line);

/** Prints the sample statement and reads it. */
export async function read({ year = 2024, ...style }: StatementOptions & { year?: number }, options?: ReadOptions) {
  const statement = await readStatement(await statementPdf(insurer, year, { leaders: "", ...style }), options);
  return { ...statement, values: valuesOf(statement) };
}

/** Replaces each line of the tables with this title by any number of lines. */
export const editLines = (title: RegExp, change: (line: Line) => Line[]): StatementOptions => ({
  edit: (table) => (title.test(table.title) ? { ...table, lines: table.lines.flatMap(change) } : table),
});

export const misprint = (title: RegExp, caption: RegExp, ...cells: Cell[]) =>
  editLines(title, (line) => [caption.test(line[1]) ? [line[0], line[1], ...cells] : line]);

/** Adds 1,000 to some cells of a line, counted from 0. */
export const overstate = (title: RegExp, caption: RegExp, ...columns: number[]) =>
  editLines(title, ([number, text, ...cells]) => [
    [
      number,
      text,
      ...cells.map((cell, at) => (caption.test(text) && columns.includes(at) ? Number(cell) + 1000 : cell)),
    ],
  ]);

export const without = (title: RegExp): StatementOptions => ({
  edit: (table) => (title.test(table.title) ? null : table),
});
