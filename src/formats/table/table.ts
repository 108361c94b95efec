import { quoted, type Reading, someOf } from "../reading.js";
import { Body } from "./body.js";
import { Conventions } from "./conventions.js";
import { type DateRules, type DateSpelling, parseYear, spellDate } from "./dates.js";
import { type Cell, type Grid, type GridRow, rowText } from "./grid.js";
import { headerKey } from "./header-key.js";
import { type Column, findHeader, type Header, type TableSpec } from "./header.js";
import { Insurers } from "./insurers.js";
import { fillOutline } from "./outline.js";
import { TableRow } from "./table-row.js";
import { statedScale, withUnit } from "./units.js";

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

/** Of texts and of dates. A column of unique values gains nothing from more. */
const REMEMBERED = 500_000;

const UNIT_HEADERS = ["unit", "units", "scale", "magnitude", "einheit"];
const KEYS = [["insurer_id", "insurer_name"], ["year"], ["date"]];

/** A header and the data under it. */
export class Table<Key extends string> {
  /** By column index, each with its unit in brackets; "" where there is none. */
  readonly headers: readonly string[];
  /** By column index, as written. */
  readonly headerCells: readonly Cell[];
  /** By column index, from a row of units under the header. */
  readonly units: readonly string[];
  /** A column that gives each row's unit. */
  readonly unitColumn?: number;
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
  private readonly dates = new Map<Cell, { latestYear?: number; spelling?: DateSpelling }>();
  private readonly body: Body;

  constructor(
    readonly grid: Grid,
    readonly reading: Reading,
    header: Header<Key>,
    needed?: readonly Key[],
  ) {
    this.known = header.known;
    this.others = header.others;
    this.headerCells = header.row.cells;
    this.units = header.units?.cells.map(String) ?? [];
    this.headers = header.row.cells.map((cell, index) => withUnit(String(cell), this.units[index]));
    this.unitColumn = header.others.find((other) => UNIT_HEADERS.includes(headerKey(other.header)))?.index;
    this.body = new Body(grid, reading, header, needed);
    this.titles = grid.head.filter((row) => row.number < header.row.number).map(rowText);
    const { headers, titles } = this;
    this.conventions = new Conventions({ headers, titles, rows: () => this.body.dataRows() }, reading);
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

  /**
   * The data, without notes, totals and repeated headers. A row whose cells may have shifted is a problem.
   * In a workbook, an insurer, year or date that is written once for several rows is filled in.
   */
  *rows({ fillKeys = this.grid.sheet !== undefined } = {}): Generator<TableRow<Key>> {
    this.warnOfUnusedFlags();
    const passedOver: string[] = [];
    const rowUnits = new Set<Cell>();
    const onNote = (row: GridRow) => {
      passedOver.push(`${row.number} (${quoted(rowText(row))})`);
      this.notes.push(rowText(row));
    };
    const rows = this.body.dataRows(onNote);
    for (const row of fillKeys ? this.withKeysFilled(rows) : rows) {
      if (this.unitColumn !== undefined) rowUnits.add(row.cells[this.unitColumn] ?? "");
      if (this.body.fitsHeader(row)) yield new TableRow(this, row);
    }
    if (passedOver.length > 0) this.reading.warn(`Skipped as notes or totals: row ${someOf(passedOver, 3)}.`);
    if (!this.conventions.tookMoneyAsWritten) return;
    for (const note of [...this.notes, ...rowUnits].map(String).filter(statedScale)) {
      this.reading.problem(`A note says ${quoted(note)}. Pass --scale ${statedScale(note)}, or 1 for whole units.`);
    }
  }

  private withKeysFilled(rows: Iterable<GridRow>): Iterable<GridRow> {
    const keys = KEYS.map((key) => key.flatMap((name) => this.known.get(name) ?? [])).filter((key) => key.length > 0);
    const onFill = ([column]: readonly number[]) =>
      this.reading.warn(`Blanks in column ${this.label(column)} were taken to repeat the cell above.`);
    return fillOutline(rows, () => this.body.dataRows(), keys, onFill);
  }

  /** Names the columns that the layout has no use for, since one may be a column of its own, misspelt. */
  warnUnread(columns = this.others): void {
    if (columns.length > 0)
      this.reading.warn(`These columns were not read: ${someOf(columns.map(({ header }) => quoted(header)))}.`);
  }

  /** A cell as text, without the apostrophe that guards a spreadsheet against formulas. */
  textOf(cell: Cell): string {
    // Codes such as CUSIPs are too short to be slices, and too many to be worth sharing.
    if (typeof cell === "string" && /^\w{1,12}$/.test(cell)) return cell;
    let text = this.texts.get(cell);
    if (text === undefined) {
      // A copy, because a slice would keep alive the whole piece of the file that it was cut from.
      const copy = typeof cell === "number" ? cell : Buffer.from(cell).toString();
      text = String(copy)
        .replace(/^'(?='*[-=+@\t\r\n])/, "")
        .replace(/^="(.*)"$/, "$1")
        .replace(/\u00a0/g, " ");
      if (this.texts.size < REMEMBERED) this.texts.set(copy, text);
    }
    return text;
  }

  /** Remembered, since dates repeat and are slow to read. */
  dateOf(cell: Cell, rules?: DateRules): DateSpelling | undefined {
    const known = this.dates.get(cell);
    if (known && known.latestYear === rules?.latestYear) return known.spelling;
    const spelling = spellDate(cell, rules);
    if (this.dates.size < REMEMBERED) this.dates.set(cell, { latestYear: rules?.latestYear, spelling });
    return spelling;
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

  private warnOfUnusedFlags(): void {
    const { insurer, year } = this.reading.options;
    if (year !== undefined && this.known.has("year"))
      this.reading.warn("The table gives its own years, so --year was not used.");
    if (insurer && (this.known.has("insurer_id") || this.known.has("insurer_name")))
      this.reading.warn("The table names its own insurers, so --insurer was not used.");
  }
}
