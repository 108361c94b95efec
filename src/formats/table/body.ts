import { quoted, type Reading } from "../reading.js";
import { isSpreadsheetError } from "./cell-errors.js";
import { spellDate } from "./dates.js";
import type { Cell, Grid, GridRow } from "./grid.js";
import { headerKey } from "./header-key.js";
import type { Header } from "./header.js";
import { looksNumeric } from "./numbers.js";

const LABELLED_NOTE = /^(?:sources?|notes?|quelle|hinweis|anmerkung)\s*:/i;
const NOTE =
  /^(?:#(?!\d|[\w/]+$)|\*+ |©|\(?\d+ rows\b|(?:copyright|generated|downloaded|exported|printed|last updated)\b)/i;
const TOTAL = /^(?:(?:grand |sub-?)?totals?|sum|summe|gesamt|insgesamt)(?::?$|(?<ofWhat> .+))/i;
/** As Excel's Subtotal command and pivot tables write it. */
const SUBTOTAL = /\S (?:total|ergebnis)$/i;
const KEY_COLUMNS = ["insurer_id", "insurer_name", "year", "date"];

/** The rows below a header: which are data, and whether their cells stand under the right headers. */
export class Body {
  private readonly headerKeys: readonly string[];
  /** Up to the last column with a header. */
  private readonly width: number;
  private readonly unnamed: readonly number[];
  private usualLength?: number;

  /** @param needed The columns that no row may stop short of. Undefined where the layout answers for rows' shapes. */
  constructor(
    private readonly grid: Grid,
    private readonly reading: Reading,
    private readonly header: Header<string>,
    private readonly needed?: readonly string[],
  ) {
    const { cells } = header.row;
    this.headerKeys = cells.map(headerKey);
    this.width = cells.findLastIndex((cell) => cell !== "") + 1;
    this.unnamed = needed ? cells.flatMap((cell, index) => (cell === "" ? [index] : [])) : [];
  }

  /** Without notes, totals and repeated headers. */
  *dataRows(onNote?: (row: GridRow) => void): Generator<GridRow> {
    const end = this.header.end ?? this.header.row.number;
    let lastData = end;
    for (const row of this.grid.rows()) {
      if (row.number <= end) continue;
      const first = row.cells.findIndex((cell) => cell !== "");
      const lead = row.cells[first];
      const plainlyData = typeof lead === "number" || /^\d[\d./-]*$/.test(lead);
      if (!plainlyData && this.repeatsHeader(row, first)) continue;
      if (!plainlyData && this.isNote(row, first, row.number > lastData + 1)) onNote?.(row);
      else {
        lastData = row.number;
        yield row;
      }
    }
  }

  private repeatsHeader({ number, cells }: GridRow, first: number): boolean {
    if (!this.headerKeys.includes(headerKey(cells[first]))) return false;
    const keys = cells.map(headerKey);
    if (keys.every((key, index) => key === (this.headerKeys[index] ?? ""))) return true;
    const filled = keys.filter((key) => key !== "");
    if (filled.length < 2 || !filled.every((key) => this.headerKeys.includes(key))) return false;
    this.reading.problem(`Row ${number} repeats the header with other columns. Save each table as its own file.`);
    return true;
  }

  private isNote({ cells }: GridRow, first: number, standsApart: boolean): boolean {
    const lead = String(cells[first]);
    const filled = cells.filter((cell) => cell !== "");
    if (this.isTotal(cells, first) || LABELLED_NOTE.test(lead)) return true;
    if (NOTE.test(lead) && !isSpreadsheetError(lead) && filled.length < Math.max(this.width, 3)) return true;
    if (filled.length === 1)
      return this.width > 1 && !looksNumeric(lead) && !spellDate(lead) && !this.isUnsplitRow(lead);
    const wordsOnly = () => !filled.some((cell) => looksNumeric(cell) || spellDate(cell));
    return standsApart && filled.length < this.width / 2 && wordsOnly();
  }

  private isTotal(cells: readonly Cell[], first: number): boolean {
    const total = TOTAL.exec(String(cells[first]));
    if (!total && !SUBTOTAL.test(String(cells[first]))) return false;
    const inKeyColumn = KEY_COLUMNS.some((key) => this.indexOf(key) === first);
    const year = this.indexOf("year");
    const blank = this.needed?.filter((key) => cells[this.indexOf(key)] === "");
    // `Total Life` may be an insurer, but then its row has a year.
    if (!total || total.groups?.ofWhat) return inKeyColumn && (cells[year] === "" || first === year);
    return inKeyColumn || blank?.length !== 0;
  }

  /** A whole row in one cell, as when it is quoted or has another delimiter. */
  private isUnsplitRow(text: string): boolean {
    const pieces = text.split(/[,;\t|](?! )/);
    return pieces.length >= this.header.known.size + this.header.others.length && pieces.some(looksNumeric);
  }

  /** A row whose cells may have shifted is a problem. */
  fitsHeader({ number, cells }: GridRow): boolean {
    const usualLength = (this.usualLength ??= cells.length);
    for (const index of this.unnamed) if (cells[index]) this.warnUnnamed(index);
    if (!this.needed || cells.length === this.width) return true;
    const delimited = this.grid.delimiter !== undefined;
    const refuse = (advice: string) => {
      const shape = `Row ${number} has ${cells.length} cells where the header has ${this.width}`;
      this.reading.problem(`${shape}: ${quoted(cells.join(this.grid.delimiter))}. ${advice}`);
      return false;
    };
    if (cells.length < this.width) {
      if (!delimited) return true;
      if (this.needed.some((key) => this.indexOf(key) >= cells.length)) return refuse("Is one missing?");
      this.reading.warn("Some rows have fewer cells than the header. Their last columns were taken to be empty.");
      return true;
    }
    const stray = cells.findIndex((cell, index) => index >= this.width && cell !== "");
    const oddLength = cells.length > Math.max(this.headerKeys.length, usualLength);
    if (delimited && (oddLength || stray === this.width || stray >= this.headerKeys.length)) {
      return refuse(`Put quotes round any cell that holds ${quoted(this.grid.delimiter ?? "")}.`);
    }
    if (stray >= 0) this.warnUnnamed(stray);
    return true;
  }

  private warnUnnamed(index: number): void {
    this.reading.warn(`Column ${index + 1} has no header and was skipped.`);
  }

  private indexOf(key: string): number {
    return this.header.known.get(key) ?? -1;
  }
}
