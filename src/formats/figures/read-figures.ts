import { groupBy } from "../../math/group.js";
import { LARGEST_FIGURE } from "../../methods/figure-size.js";
import { quoted } from "../reading.js";
import type { FigureRecord, InsurerRef } from "../records.js";
import { insurerKey } from "../table/insurers.js";
import { looksNumeric, scaled } from "../table/numbers.js";
import type { TableRow } from "../table/table-row.js";
import type { Table } from "../table/table.js";
import { withUnit } from "../table/units.js";
import { figureNames } from "./names.js";
import { FigureUnits } from "./units.js";

/** Where one insurer-year's value stands. */
export interface FigureCell {
  readonly row: TableRow<string>;
  readonly column: number;
  readonly insurer: InsurerRef;
  readonly year: number;
}

/** Every cell under one header, whatever the table's shape. */
export interface WrittenFigure {
  readonly header: string;
  /** From a row or a column of units. */
  readonly unit?: string;
  readonly cells: () => readonly FigureCell[];
}

type Valued = FigureCell & { readonly value: number | string | null };

const TOO_LARGE = `is too large: the limit for a figure is ${LARGEST_FIGURE.toExponential()}`;
/** Past the range of numbers, and so liable to pass for text. */
const OVERFLOWN = /^[-+]?(?:inf(?:inity)?|∞|\d(?:[.,]\d+)?e\+\d{3,}|\de\d{3})$/i;

/** Decides for each figure whether it is numbers or text and in what unit, and finds values that contradict another. */
export function readFigures(table: Table<string>, written: readonly WrittenFigure[]): FigureRecord[] {
  const units = new FigureUnits(table.reading, [...table.titles, ...table.notes]);
  const names = figureNames(
    written.map(({ header }) => header),
    table.reading,
  );
  const byName = groupBy(written, ({ header }) => names.get(header) ?? header);
  const records = [...byName].flatMap(([name, figures]) => {
    const values = figures.flatMap(({ header, unit, cells }) => {
      const filled = filledCells(cells());
      return isText(filled) ? filled.map(asText) : asNumbers(filled, withUnit(header, unit), name, units);
    });
    return distinctRecords(name, values);
  });
  units.report();
  return records;
}

function filledCells(cells: readonly FigureCell[]): FigureCell[] {
  const filled = cells.filter(({ row, column }) => !row.isBlank(column));
  // Among numbers, NM is a vendor's "not meaningful".
  if (filled.some(({ row, column }) => looksNumeric(row.cell(column)))) {
    return filled.filter(({ row, column }) => !/^n[./]?m\.?$/i.test(String(row.cell(column))));
  }
  // Among states of domicile, ND is North Dakota.
  const states = filled.length > 0 && filled.every(({ row, column }) => /^[A-Z]{2}$/.test(String(row.cell(column))));
  return states ? cells.filter(({ row, column }) => !row.isBlank(column) || row.cell(column) === "ND") : filled;
}

/** Mostly words, or codes of one length whose leading zeros a number would lose. */
function isText(cells: readonly FigureCell[]): boolean {
  const written = cells.map(({ row, column }) => row.cell(column));
  const padded = written.find((cell) => typeof cell === "string" && /^0\d+$/.test(cell));
  if (padded && written.every((cell) => String(cell).length === String(padded).length)) return true;
  return written.length === 0 || written.filter(looksNumeric).length < written.length / 2;
}

function asText(cell: FigureCell): Valued {
  const { row, column } = cell;
  if (OVERFLOWN.test(String(row.cell(column)))) return { ...cell, value: row.problem(column, TOO_LARGE) };
  return { ...cell, value: row.requireNoError(column) ? row.text(column) : null };
}

function asNumbers(cells: readonly FigureCell[], header: string, name: string, units: FigureUnits): Valued[] {
  const numbers = cells.map(({ row, column }) => row.number(column));
  const signed = cells.map(({ row, column }) => row.hasPercentSign(column));
  const withSign = (sign: boolean) =>
    numbers.filter((value, i): value is number => value !== null && signed[i] === sign);
  const factor = units.factor({ header, name, values: withSign(false), percentages: withSign(true) });
  return cells.map(({ row, column, insurer, year }, index) => {
    const written = numbers[index];
    const value = written === null || signed[index] ? written : scaled(written, factor);
    const overflows = value !== null && !(Math.abs(value) < LARGEST_FIGURE);
    return { row, column, insurer, year, value: overflows ? row.problem(column, TOO_LARGE) : value };
  });
}

function distinctRecords(name: string, values: readonly Valued[]): FigureRecord[] {
  const records = new Map<string, FigureRecord>();
  for (const { row, column, insurer, year, value } of values) {
    if (value === null) continue;
    const key = `${year} ${insurerKey(insurer)}`;
    const first = records.get(key);
    if (!first) records.set(key, { row: row.row, insurer, year, name, value });
    else if (first.value !== value) {
      const subject = `${quoted(name)} of ${quoted(insurer.id ?? insurer.name ?? "")} in ${year}`;
      row.problem(column, `contradicts row ${first.row}, which gives ${quoted(first.value)} as the figure ${subject}`);
    }
  }
  return [...records.values()];
}
