import { zipSync } from "fflate";
import {
  cellXml,
  columnLetters,
  FIXED_TIME,
  packageParts,
  sheetPath,
  type Style,
  worksheetStart,
} from "./workbook-parts.js";

export interface StyledCell {
  /** With a formula, what a program shows until it recalculates. */
  readonly value: string | number | null;
  /** Without its equals sign. Never made from a user's text. */
  readonly formula?: string;
  readonly style?: Style;
}

export type SheetCell = StyledCell | string | number | null;

export interface Sheet {
  readonly name: string;
  /** Of the columns, in characters. */
  readonly widths: readonly number[];
  /** The rows that stay in view. */
  readonly frozenRows?: number;
  readonly rows: readonly (readonly SheetCell[])[];
}

function sheetXml({ widths, frozenRows, rows }: Sheet): string {
  const body = rows.map((row, r) => {
    const cells = row.map((cell, c) => {
      const { value, style, formula }: StyledCell = cell !== null && typeof cell === "object" ? cell : { value: cell };
      return cellXml(columnLetters(c) + (r + 1), value, style, formula);
    });
    return `<row r="${r + 1}">${cells.join("")}</row>`;
  });
  return `${worksheetStart(widths, frozenRows)}${body.join("")}</sheetData></worksheet>`;
}

/** A workbook of several small sheets, with formulas and formats. */
export function writeSheets(sheets: readonly Sheet[]): Uint8Array {
  const parts = [
    ...packageParts(sheets.map(({ name }) => name)),
    ...sheets.map((sheet, i) => [sheetPath(i), sheetXml(sheet)]),
  ];
  return zipSync(Object.fromEntries(parts.map(([path, xml]) => [path, Buffer.from(xml)])), { mtime: FIXED_TIME });
}
