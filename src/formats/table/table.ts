import { quoted, type Reading, someOf } from "../reading.js";
import { Conventions } from "./conventions.js";
import { parseYear, spellDate } from "./dates.js";
import { type Cell, type Grid, type GridRow, rowText } from "./grid.js";
import { type Column, findHeader, type Header, headerKey, type TableSpec } from "./header.js";
import { Insurers } from "./insurers.js";
import { looksNumeric } from "./numbers.js";
import { TableRow } from "./table-row.js";
import { statedScale } from "./units.js";

/** A column by the layout's name for it, or by its index from 0. */
export type ColumnRef<Key extends string> = Key | number;

/** The table whose header has the required columns, wherever it starts; undefined if there is none. */
export function findTable<Key extends string>(grid: Grid, reading: Reading, spec: TableSpec<Key>) {
  const header = findHeader(grid, reading, spec);
  const needed = spec.required.flatMap((need) => (typeof need === "string" ? [need] : need));
  return header && new Table<Key>(grid, reading, header, needed);
}

/** The rows below a header that the layout found itself (the last, if it has several). Columns go by index. */
export function tableBelow(grid: Grid, reading: Reading, row: GridRow): Table<never> {
  const others = row.cells.map((cell, index) => ({ index, header: String(cell) })).filter(({ header }) => header);
  return new Table<never>(grid, reading, { row, known: new Map<never, number>(), others });
}

const NOTE =
  /^(?:#(?!\d|[\w/]+[!?]?$)|\*+ |©|(?:sources?|notes?|quelle|hinweis|anmerkung)\s*:|copyright\b|\(?\d+ rows\b)/i;
const TOTAL = /^(?:(?:grand |sub-?)?totals?|sum|summe|gesamt|insgesamt):?$/i;
const KEY_COLUMNS = ["insurer_id", "insurer_name", "year", "date"];
/** Equal texts are shared up to this many; a column of unique texts gains nothing from it. */
const SHARED_TEXTS = 500_000;

/** A header and the data under it. */
export class Table<Key extends string> {
  /** By column index; "" where there is none. */
  readonly headers: readonly string[];
  /** The columns with a header that the layout does not name. */
  readonly others: readonly Column[];
  /** The rows above the header, each as one text. */
  readonly titles: readonly string[];
  /** The notes among and below the data, once `rows` has passed them. */
  readonly notes: string[] = [];
  readonly conventions: Conventions;
  readonly insurers: Insurers;
  readonly ambiguousColumns = new Set<number>();
  private readonly known: ReadonlyMap<string, number>;
  private readonly texts = new Map<Cell, string>();
  private readonly headerKeys: readonly string[];
  /** Up to the last column with a header. */
  private readonly width: number;

  /** @param needed The columns that no row may stop short of. Undefined where the layout answers for rows' shapes. */
  constructor(
    readonly grid: Grid,
    readonly reading: Reading,
    private readonly header: Header<Key>,
    private readonly needed?: readonly Key[],
  ) {
    this.known = header.known;
    this.others = header.others;
    this.headers = header.row.cells.map(String);
    this.headerKeys = this.headers.map(headerKey);
    this.width = this.headers.findLastIndex((text) => text !== "") + 1;
    this.titles = grid.head.filter((row) => row.number < header.row.number).map(rowText);
    const { headers, titles } = this;
    this.conventions = new Conventions({ grid, headers, titles, rows: () => this.dataRows() }, reading);
    this.insurers = new Insurers(reading, (cell) => this.textOf(cell));
  }

  has(column: Key): boolean {
    return this.known.has(column);
  }

  /** −1 for an absent column. */
  indexOf(column: string | number): number {
    return typeof column === "number" ? column : (this.known.get(column) ?? -1);
  }

  /** A column as a message names it. */
  label(column: ColumnRef<Key>): string {
    const index = this.indexOf(column);
    return index < 0 ? String(column) : this.headers[index] ? quoted(this.headers[index]) : String(index + 1);
  }

  /** The data, without notes, totals and repeated headers. A row whose cells may have shifted is a problem. */
  *rows(): Generator<TableRow<Key>> {
    const passedOver: string[] = [];

    const unnamed = this.needed ? this.headers.flatMap((text, index) => (text === "" ? [index] : [])) : [];
    let usualLength: number | undefined;
    const onNote = (row: GridRow) => {
      passedOver.push(`${row.number} (${quoted(rowText(row))})`);
      this.notes.push(rowText(row));
    };
    for (const row of this.dataRows(onNote)) {
      usualLength ??= row.cells.length;
      for (const index of unnamed) if (row.cells[index]) this.warnUnnamed(index);
      if (this.fitsHeader(row, usualLength)) yield new TableRow(this, row);
    }
    if (passedOver.length > 0) this.reading.warn(`Passed over as notes or totals: row ${someOf(passedOver, 3)}.`);
    for (const note of this.conventions.tookMoneyAsWritten ? this.notes.filter(statedScale) : []) {
      this.reading.problem(`A note says ${quoted(note)}. Pass --scale ${statedScale(note)}, or 1 for whole units.`);
    }
  }

  /** Names the columns that the layout has no use for, since one may be a column of its own, misspelt. */
  warnUnread(columns = this.others): void {
    if (columns.length > 0)
      this.reading.warn(`These columns were not read: ${someOf(columns.map(({ header }) => quoted(header)))}.`);
  }

  /** A cell as text,  without the apostrophe that guards a spreadsheet against formulas. */
  textOf(cell: Cell): string {
    let text = this.texts.get(cell);
    if (text === undefined) {
      // A copy, because a slice would keep alive the whole piece of the file that it was cut from.
      const copy = typeof cell === "number" ? cell : Buffer.from(cell).toString();
      text = String(copy)
        .replace(/^'(?=[-=+@\t\r\n])/, "")
        .replace(/^="(.*)"$/, "$1")
        .replace(/\u00a0/g, " ");
      if (this.texts.size < SHARED_TEXTS) this.texts.set(copy, text);
    }
    return text;
  }

  /** The year of a table that has no column for it. */
  yearOfTable(): number | null {
    if (this.reading.options.year !== undefined) return this.reading.options.year;
    const year = parseYear(this.grid.sheet ?? "");
    if (year === null)
      this.reading.problem('No column gives the year. Add one, or pass --year or --map "HEADER=year".');
    else this.reading.warn(`The year ${year} was taken from the sheet's name.`);
    return year;
  }

  private warnUnnamed(index: number): void {
    this.reading.warn(`Column ${index + 1} has no header and was passed over.`);
  }

  private *dataRows(onNote?: (row: GridRow) => void): Generator<GridRow> {
    let lastData = this.header.row.number;
    for (const row of this.grid.rows()) {
      if (row.number <= this.header.row.number) continue;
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
    if (TOTAL.test(lead)) {
      const inKeyColumn = KEY_COLUMNS.some((key) => this.indexOf(key) === first);
      return inKeyColumn || (this.needed?.some((key) => cells[this.indexOf(key)] === "") ?? true);
    }
    if (NOTE.test(lead) && filled.length < Math.max(this.width, 3)) return true;
    if (filled.length === 1)
      return this.width > 1 && !looksNumeric(lead) && !spellDate(lead) && !this.isUnsplitRow(lead);
    const wordsOnly = () => !filled.some((cell) => looksNumeric(cell) || spellDate(cell));
    return standsApart && filled.length < this.width / 2 && wordsOnly();
  }

  /** A whole row in one cell, as when it is quoted or has another delimiter. */
  private isUnsplitRow(text: string): boolean {
    const pieces = text.split(/[,;\t|](?! )/);
    return pieces.length >= this.known.size + this.others.length && pieces.some(looksNumeric);
  }

  private fitsHeader({ number, cells }: GridRow, usualLength: number): boolean {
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
    const oddLength = cells.length > Math.max(this.headers.length, usualLength);
    if (delimited && (oddLength || stray === this.width || stray >= this.headers.length)) {
      return refuse(`Put quotes round any cell that holds ${quoted(this.grid.delimiter ?? "")}.`);
    }
    if (stray >= 0) this.warnUnnamed(stray);
    return true;
  }
}
