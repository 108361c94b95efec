import { type IsoDate, yearOf } from "../../math/dates.js";
import { quoted } from "../reading.js";
import type { InsurerRef } from "../records.js";
import { isSpreadsheetError } from "./cell-errors.js";
import type { RateRules } from "./conventions.js";
import { type DateRules, type DateSpelling, parseYear } from "./dates.js";
import { type Cell, type GridRow, isBlank, isNil } from "./grid.js";
import { markOf, scaled, shiftDecimal, spell, type Spelling } from "./numbers.js";
import type { ColumnRef, Table } from "./table.js";
import { RATE_PLACES } from "./units.js";

const CURRENCY_SIGNS = new Map(Object.entries({ $: "USD", us$: "USD", "€": "EUR", euro: "EUR", "£": "GBP" }));
const WHOLE_NUMBER = /^-?\d{1,15}$/;
const ROUNDED_BY_EXCEL = /^-?\d[.,]\d{2,5}E\+\d\d$/;
const FIRST_YEAR = 1900;
const LAST_YEAR = 2100;
/** Beyond any insurer's books, and the last power of ten at which whole units are exact. */
const LARGEST_AMOUNT = 1e15;

/** One row of data. Each reader gives null for a blank cell or an absent column, and null with a problem for a bad cell. */
export class TableRow<Key extends string> {
  /** The row's number in its file. */
  readonly row: number;
  readonly cells: readonly Cell[];

  constructor(
    private readonly table: Table<Key>,
    source: GridRow,
  ) {
    this.row = source.number;
    this.cells = source.cells;
  }

  cell(column: ColumnRef<Key>): Cell {
    const index = this.table.indexOf(column);
    return index < 0 ? "" : (this.cells[index] ?? "");
  }

  isBlank(column: ColumnRef<Key>): boolean {
    return isBlank(this.cell(column));
  }

  isNil(column: ColumnRef<Key>): boolean {
    return isNil(this.cell(column));
  }

  hasPercentSign(column: ColumnRef<Key>): boolean {
    const cell = this.cell(column);
    return typeof cell === "string" && cell.includes("%");
  }

  /** Reports a bad cell. The cause follows its value: "is not a number". */
  problem(column: ColumnRef<Key>, cause: string): null {
    const cell = this.cell(column);
    const place = `Row ${this.row}, column ${this.table.label(column)}`;
    this.table.reading.problem(`${place}: ${cell === "" ? "the cell" : quoted(cell)} ${cause}.`);
    return null;
  }

  /** Whether all of these cells hold something. Each that does not is a problem. */
  require(...columns: ColumnRef<Key>[]): boolean {
    const blank = columns.filter((column) => this.isBlank(column));
    for (const column of blank) this.problem(column, "needs a value");
    return blank.length === 0;
  }

  /** Whether the cell is anything but a spreadsheet's error. An error, `#N/A` included, is a problem. */
  requireNoError(column: ColumnRef<Key>): boolean {
    if (!isSpreadsheetError(this.cell(column))) return true;
    this.problem(column, "is a spreadsheet error");
    return false;
  }

  /** As written, `NA` and dashes included. */
  text(column: ColumnRef<Key>): string | null {
    const cell = this.cell(column);
    return cell === "" ? null : this.table.textOf(cell);
  }

  /** A percentage is a fraction: `4.5%` is 0.045. */
  number(column: ColumnRef<Key>): number | null {
    return this.numeric(column, "number");
  }

  /**
   * In whole units, after `--scale` or a unit that the header or a title states. Amounts get added up, so one
   * that is marked as unknown is a problem: it would count as zero.
   */
  money(column: ColumnRef<Key>): number | null {
    const written = this.numeric(column, "money");
    if (written === null) {
      if (this.isBlank(column) && !this.isNil(column) && this.requireNoError(column))
        this.problem(column, "is not an amount. Give the amount, or leave the cell empty if there is none");
      return null;
    }
    const amount = scaled(written, this.table.conventions.scale(this.table.indexOf(column)));
    return Math.abs(amount) < LARGEST_AMOUNT ? amount : this.problem(column, "is too large to be an amount");
  }

  /** As a fraction. The unit comes from a sign, `--rate-unit`, the header, the rules or the column's size. */
  rate(column: ColumnRef<Key>, rules: RateRules = {}): number | null {
    const written = this.numeric(column, "rate");
    if (written === null || this.hasPercentSign(column)) return written;
    const unit = this.table.conventions.rateUnit(this.table.indexOf(column), rules);
    return unit ? shiftDecimal(written, RATE_PLACES[unit]) : null;
  }

  date(column: ColumnRef<Key>, rules?: DateRules): IsoDate | null {
    if (this.isBlank(column)) return null;
    const spelling = this.table.dateOf(this.cell(column), rules);
    if (!spelling) return this.problem(column, "is not a date");
    const { mdy, dmy } = spelling;
    if (mdy === dmy) return mdy;
    const shown = mdy && dmy ? undefined : mdy ? "mdy" : "dmy";
    const order = this.table.conventions.dateOrder(this.table.indexOf(column), shown);
    if (!order) return this.ambiguous(column, `${mdy} or ${dmy}. Pass --date-order mdy or --date-order dmy`);
    const first = order === "mdy" ? "month" : "day";
    return spelling[order] ?? this.problem(column, `is not a date with the ${first} first, as the others are read`);
  }

  /** A year, or the year of a date. */
  yearIn(column: ColumnRef<Key>): number | null {
    if (this.isBlank(column)) return null;
    const cell = this.cell(column);
    const year = parseYear(cell) ?? yearOfDate(cell, this.table.dateOf(cell));
    if (year !== null && year >= FIRST_YEAR && year <= LAST_YEAR) return year;
    return this.problem(column, `is not a year from ${FIRST_YEAR} to ${LAST_YEAR}`);
  }

  /** From the column `year`, or else `--year` or the sheet's name. Having none is a problem. */
  year(): number | null {
    const column = this.table.indexOf("year");
    if (column < 0) return this.table.yearOfTable();
    if (this.isBlank(column)) return this.problem(column, "needs a year");
    const cell = this.cell(column);
    const date = parseYear(cell) === null ? this.table.dateOf(cell) : undefined;
    if (date && !(date.mdy ?? date.dmy)?.includes("-12-")) {
      this.table.reading.warn("Some dates are not in December. Each was taken to stand for the end of its year.");
    }
    return this.yearIn(column);
  }

  /** From `INSURER_COLUMNS`, or else `--insurer`. Having none is a problem. Equal insurers are one object. */
  insurer(): InsurerRef | null {
    const [idColumn, nameColumn] = [this.table.indexOf("insurer_id"), this.table.indexOf("insurer_name")];
    // As a code, ND is North Dakota.
    const id = this.isBlank(idColumn) && this.cell(idColumn) !== "ND" ? "" : this.cell(idColumn);
    const name = this.isBlank(nameColumn) ? "" : this.cell(nameColumn);
    if (id !== "" && !this.requireNoError(idColumn)) return null;
    if (name !== "" && !this.requireNoError(nameColumn)) return null;
    if (id !== "" || name !== "") return this.table.insurers.find(id, name, this.currency());
    if (idColumn >= 0 || nameColumn >= 0) return this.problem(idColumn < 0 ? nameColumn : idColumn, "needs an insurer");
    return this.table.insurers.ofTable();
  }

  private currency(): string | undefined {
    const column = this.table.indexOf("reporting_currency");
    if (column < 0 || this.isBlank(column)) return undefined;
    const written = String(this.cell(column));
    if (/^[a-z]{3}$/i.test(written)) return written.toUpperCase();
    return (
      CURRENCY_SIGNS.get(written.toLowerCase()) ??
      this.problem(column, "is not a currency code, such as USD") ??
      undefined
    );
  }

  private numeric(column: ColumnRef<Key>, use: "number" | "money" | "rate"): number | null {
    const cell = this.cell(column);
    if (typeof cell === "number") return cell;
    if (WHOLE_NUMBER.test(cell)) return Number(cell) || 0;
    if (isBlank(cell)) return null;
    const spelling = spell(cell);
    if (!spelling || (spelling.percent && use === "money")) {
      if (!this.requireNoError(column)) return null;
      return this.problem(column, use === "money" ? "is not an amount" : "is not a number");
    }
    if (use === "money" && ROUNDED_BY_EXCEL.test(cell)) {
      this.table.reading.warn(
        "Amounts such as 1.23457E+11 were rounded when the file was saved. Import the workbook instead.",
      );
    }
    const value = spelling.point === spelling.comma ? spelling.point : this.underMark(column, spelling, use);
    return value !== null && spelling.percent ? shiftDecimal(value, -2) : value;
  }

  private underMark(column: ColumnRef<Key>, spelling: Spelling, use: "number" | "money" | "rate"): number | null {
    const { point, comma } = spelling;
    const { conventions, grid, reading } = this.table;
    // No rate runs to thousands, so its one mark is a decimal mark.
    const asRate = Math.abs(point) < Math.abs(comma) ? "point" : "comma";
    const shown = markOf(spelling) ?? (use === "rate" ? asRate : undefined);
    const mark = conventions.decimalMark(this.table.indexOf(column), shown);
    if (mark) {
      if (!Number.isNaN(spelling[mark])) return spelling[mark];
      return this.problem(column, `is not a number with a decimal ${mark}, as the others are read (see --decimal)`);
    }
    // Commas between cells, or a dollar sign, point to a decimal point; but money with three decimals is suspect.
    const english = grid.delimiter === "," || /[$£]/.test(String(this.cell(column)));
    if (!english || (use === "money" && asRate === "point")) {
      return this.ambiguous(column, `${point} or ${comma}. Pass --decimal point or --decimal comma`);
    }
    reading.warn(
      "The numbers do not show which decimal mark they use, so a point was assumed. --decimal comma overrides this.",
    );
    return point;
  }

  /** One flag settles the whole column, so only its first such cell is reported. */
  private ambiguous(column: ColumnRef<Key>, readings: string): null {
    const index = this.table.indexOf(column);
    if (this.table.ambiguousColumns.has(index)) return null;
    this.table.ambiguousColumns.add(index);
    return this.problem(column, `is ambiguous: it could be ${readings}`);
  }
}

function yearOfDate(cell: Cell, spelling?: DateSpelling): number | null {
  const date = spelling?.mdy ?? spelling?.dmy;
  // A bare five-digit number is more often a mistyped year than a serial, unless it ends a quarter.
  if (!date || (/^\d{5}$/.test(String(cell)) && !/-(?:03-31|06-30|09-30|12-31)$/.test(date))) return null;
  return yearOf(date);
}
