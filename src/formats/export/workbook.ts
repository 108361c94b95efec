// The workbook libraries hold every cell in memory before they write one. A single plain sheet needs very little.
import { Zip, ZipDeflate } from "fflate";
import { dayNumber } from "../../math/dates.js";
import { grouped } from "../../math/format.js";
import { Refusal } from "../../runtime/refusal.js";
import {
  ABOUT_HEADING,
  ABOUT_SHEET,
  type ExportAbout,
  type ExportBody,
  type ExportCell,
  type ExportColumn,
  type ExportTable,
} from "./export-table.js";
import { cellXml, columnLetters, FIXED_TIME, packageParts, sheetPath, worksheetStart } from "./workbook-parts.js";

const MOST_ROWS = 1_048_575;
/** 1970-01-01 as Excel counts days. */
const EPOCH = 25_569;

function tableCell(at: string, cell: ExportCell, type: ExportColumn["type"]): string {
  return type === "date" && cell !== null ? cellXml(at, dayNumber(String(cell)) + EPOCH, "date") : cellXml(at, cell);
}

function aboutSheet(about: ExportAbout): string {
  const rows = Object.entries(about).map(
    ([name, value], i) => `<row r="${i + 2}">${cellXml(`A${i + 2}`, name)}${cellXml(`B${i + 2}`, value)}</row>`,
  );
  const heading = `<row r="1">${cellXml("A1", ABOUT_HEADING, "bold")}</row>`;
  return `${worksheetStart([36, 36])}${heading}${rows.join("")}</sheetData></worksheet>`;
}

async function* zipped({ columns, pages }: ExportTable, about?: ExportAbout): ExportBody {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  const open = (name: string) => {
    const part = Object.assign(new ZipDeflate(name, { level: 1 }), { mtime: FIXED_TIME });
    zip.add(part);
    return part;
  };
  for (const [name, xml] of packageParts(about ? ["data", ABOUT_SHEET] : ["data"]))
    open(name).push(Buffer.from(xml), true);

  const letters = columns.map((_, i) => columnLetters(i));
  let number = 0;
  const rowXml = (row: readonly ExportCell[]) => {
    number++;
    const cells = row.map((cell, i) => tableCell(letters[i] + number, cell, number === 1 ? "text" : columns[i].type));
    return `<row r="${number}">${cells.join("")}</row>`;
  };
  const sheet = open(sheetPath(0));

  sheet.push(Buffer.from(worksheetStart(columns.map(() => 18)) + rowXml(columns.map(({ name }) => name))));
  for await (const rows of pages) {
    sheet.push(Buffer.from(rows.map(rowXml).join("")));
    yield* ready.splice(0);
  }
  sheet.push(Buffer.from("</sheetData></worksheet>"), true);
  if (about) open(sheetPath(1)).push(Buffer.from(aboutSheet(about)), true);
  zip.end();
  yield* ready;
}

export function writeWorkbook(table: ExportTable, about?: ExportAbout): ExportBody {
  if (table.rowCount <= MOST_ROWS) return zipped(table, about);
  throw new Refusal(
    `${grouped(table.rowCount)} rows are past a workbook's limit of ${grouped(MOST_ROWS)}. Ask for fewer, or for .csv or .parquet.`,
  );
}
