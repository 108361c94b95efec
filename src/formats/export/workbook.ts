// The workbook libraries hold every cell in memory before they write one. A single plain sheet needs very little.
import { Zip, ZipDeflate } from "fflate";
import { dayNumber } from "../../math/dates.js";
import { grouped } from "../../math/format.js";
import { Refusal } from "../../runtime/refusal.js";
import type { ExportBody, ExportCell, ExportColumn, ExportTable } from "./export-table.js";
import { cellXml, columnLetters, FIXED_TIME, packageParts, sheetPath, worksheetStart } from "./workbook-parts.js";

const MOST_ROWS = 1_048_575;
/** 1970-01-01 as Excel counts days. */
const EPOCH = 25_569;

function tableCell(at: string, cell: ExportCell, type: ExportColumn["type"]): string {
  return type === "date" && cell !== null ? cellXml(at, dayNumber(String(cell)) + EPOCH, "date") : cellXml(at, cell);
}

async function* zipped({ columns, pages }: ExportTable): ExportBody {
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
  for (const [name, xml] of packageParts(["data"])) open(name).push(Buffer.from(xml), true);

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
  zip.end();
  yield* ready;
}

export function writeWorkbook(table: ExportTable): ExportBody {
  if (table.rowCount <= MOST_ROWS) return zipped(table);
  throw new Refusal(
    `${grouped(table.rowCount)} rows are past a workbook's limit of ${grouped(MOST_ROWS)}. Ask for fewer, or for .csv or .parquet.`,
  );
}
