import { LIMITS, pastLimit } from "../limits.js";
import { dateOfSerial } from "../table/dates.js";
import { type Cell, type GridRow, gridRow } from "../table/grid.js";
import { shiftDecimal } from "../table/numbers.js";
import type { NumberFormat } from "./number-format.js";
import { damagedWorkbook, streamXml, type XmlHooks } from "./xml-events.js";

interface SheetContext {
  readonly strings: readonly string[];
  readonly formats: readonly NumberFormat[];
  readonly from1904: boolean;
}

const DAYS_FROM_1900_TO_1904 = 1462;
/** Excel keeps this many; further digits are binary noise. */
const SIGNIFICANT_DIGITS = 15;

/** A workbook writes control characters as `_x000D_`. */
export function unescapeText(text: string): string {
  if (!text.includes("_x")) return text;
  return text
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replaceAll("\0", "");
}

export function* sheetRows(bytes: Uint8Array, context: SheetContext, onShare: (share: number) => void) {
  const finished: GridRow[] = [];
  const pieces = streamXml(bytes, rowHooks(context, finished, LIMITS.emptyCells + bytes.length), onShare);
  while (!pieces.next().done) yield* finished.splice(0);
}

function rowHooks(context: SheetContext, finished: GridRow[], mostEmpty: number): XmlHooks {
  let empty = 0;
  let [rowNumber, column] = [0, -1];
  let cells: Cell[] = [];
  let attributesOfCell: Partial<Record<string, string>> = {};
  let value = "";
  let [inValue, inPhonetics, hasFormula] = [false, false, false];
  return {
    open(name, attributes) {
      inPhonetics ||= name === "rPh";
      inValue = name === "v" || (name === "t" && !inPhonetics);
      if (name === "c") {
        attributesOfCell = attributes();
        column = attributesOfCell.r ? columnIndex(attributesOfCell.r) : column + 1;
        [value, hasFormula] = ["", false];
      } else if (name === "f") hasFormula = true;
      else if (name === "row") [rowNumber, column, cells] = [Number(attributes().r) || rowNumber + 1, -1, []];
    },
    text(piece) {
      if (inValue) value += piece;
    },
    close(name) {
      inValue = false;
      inPhonetics &&= name !== "rPh";
      if (name === "row") {
        const row = gridRow(rowNumber, cells);
        if (row) finished.push(row);
      } else if (name === "c") {
        // A program can write a formula without its result, which is not a blank.
        const unworked = hasFormula && value === "" && attributesOfCell.t !== "str";
        if (value === "" && !unworked) return;
        if (column >= LIMITS.columns) throw pastLimit(`Row ${rowNumber}`, LIMITS.columns, "columns");
        empty += Math.max(column - cells.length, 0);
        if (empty > mostEmpty) throw pastLimit("The sheet", mostEmpty, "empty cells between its filled ones");
        while (cells.length < column) cells.push("");
        cells[column] = unworked ? "#UNCALCULATED!" : cellOf(value, attributesOfCell, context);
      }
    },
  };
}

/** 27 for `AB12`. */
function columnIndex(address: string): number {
  let number = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) number = number * 26 + (address.charCodeAt(at) & 31);
  if (number === 0) throw damagedWorkbook("a cell has no column");
  return number - 1;
}

function cellOf(
  value: string,
  { t: type = "n", s: styleIndex }: Partial<Record<string, string>>,
  context: SheetContext,
): Cell {
  if (type === "s") {
    const text: string | undefined = context.strings[Number(value)];
    if (text === undefined) throw damagedWorkbook("a cell's text is missing");
    return text;
  }
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  if (type === "d") return value.slice(0, 10);
  if (type !== "n" || !Number.isFinite(Number(value))) return unescapeText(value);

  const number = Number(value) || 0;
  const style = context.formats[Number(styleIndex ?? 0)]?.(number);
  if (style === "date") return dateOfSerial(number + 1e-7 + (context.from1904 ? DAYS_FROM_1900_TO_1904 : 0)) ?? number;
  if (typeof style === "number" && /^\d+$/.test(value)) return value.padStart(style, "0");
  if (style !== "percent") return number;
  // A fourth decimal keeps 4.125% from looking like a number in thousands.
  return `${shiftDecimal(Number(number.toPrecision(SIGNIFICANT_DIGITS)), 2)}%`.replace(/(\.\d{3})%/, "$10%");
}
