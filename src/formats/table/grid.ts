import { LIMITS, pastLimit } from "../limits.js";
import { isNotAvailable } from "./cell-errors.js";

/**
 * Trimmed text, or a workbook's number. An empty cell is "". A workbook's date is its ISO text, and a number that it
 * shows as a percentage is text with the sign.
 */
export type Cell = string | number;

export interface GridRow {
  /** As a spreadsheet shows it, from 1. */
  readonly number: number;
  /** From the first column. Rows differ in length. */
  readonly cells: readonly Cell[];
}

/** The cells of a delimited file or of one sheet. Rows with nothing in them are left out. */
export interface Grid {
  /** Without folders or archive. */
  readonly fileName: string;
  readonly sheet?: string;
  /** Undefined for a sheet. */
  readonly delimiter?: string;
  /** The first rows, in which to look for a header. */
  readonly head: readonly GridRow[];
  /** Every row, parsed afresh on each call so that none has to be kept. */
  rows(): Iterable<GridRow>;
}

const HEAD_ROWS = 60;
/** Every layout searches the head, so that of a very wide table has fewer rows. */
const HEAD_CELLS = 60_000;

export function makeGrid(source: Omit<Grid, "head">): Grid {
  const head: GridRow[] = [];
  let cells = 0;
  for (const row of source.rows()) {
    cells += row.cells.length;
    if (head.push(row) === HEAD_ROWS || cells >= HEAD_CELLS) break;
  }
  return { ...source, head };
}

/** Trims cells in place and holds them to the limits. Undefined for an empty row. */
export function gridRow(number: number, cells: Cell[]): GridRow | undefined {
  if (number > LIMITS.rows) throw pastLimit("The table", LIMITS.rows, "rows");
  let lastFilled = -1;
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    if (typeof cell === "string") {
      if (cell.length > LIMITS.cellLength) {
        throw pastLimit(`The cell in row ${number}, column ${index + 1}`, LIMITS.cellLength, "characters");
      }
      cells[index] = cell.trim();
    }
    if (cells[index] !== "") lastFilled = index;
  }
  if (lastFilled >= LIMITS.columns) throw pastLimit(`Row ${number}`, LIMITS.columns, "columns");
  if (cells.length > LIMITS.columns) cells.length = LIMITS.columns;
  return lastFilled < 0 ? undefined : { number, cells };
}

const MISSING = /^(?:\.{1,3}|n\.?\/?a\.?|n\.?d\.?|nan|null|\\n|x{3,}|[$€£]?\s*[-–—]{1,3})$/i;

/** Empty, or one of the marks that stand for no value: `.`, `NA`, `#N/A`, `ND`, `XXX`, a dash. */
export function isBlank(cell: Cell | undefined): boolean {
  if (cell === undefined || cell === "") return true;
  return typeof cell === "string" && ((cell.length < 12 && MISSING.test(cell)) || isNotAvailable(cell));
}

const NIL = /^(?:x{3,}|[$€£]?\s*[-–—]{1,3})$/i;

/** Empty, a dash or crossed out: these say that there is no amount, where `N/A` says that it is not known. */
export function isNil(cell: Cell): boolean {
  return cell === "" || (typeof cell === "string" && NIL.test(cell));
}

/** A row's filled cells as one line of text. */
export function rowText(row: GridRow): string {
  return row.cells.filter((cell) => cell !== "").join(" ");
}
