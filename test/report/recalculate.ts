import { createRequire } from "node:module";
import { XMLParser } from "fast-xml-parser";
import { strFromU8, unzipSync } from "fflate";

const calculate = createRequire(import.meta.url)("xlsx-calc");

type Cell = { v?: string | number; f?: string };
export type Sheets = Record<string, Record<string, Cell>>;

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: "",
  parseTagValue: false,
  htmlEntities: true,
  isArray: (name) => ["sheet", "row", "c"].includes(name),
});

/** The cells of each sheet by address, with the values and formulas that the file holds. */
export function readCells(bytes: Uint8Array): Sheets {
  const files = unzipSync(bytes);
  const parse = (path: string) => parser.parse(strFromU8(files[path]), true);
  const sheets: Sheets = {};
  for (const { name, sheetId } of parse("xl/workbook.xml").workbook.sheets.sheet) {
    sheets[name] = {};
    for (const row of parse(`xl/worksheets/sheet${sheetId}.xml`).worksheet.sheetData.row) {
      for (const { r, v, f, is } of row.c ?? [])
        sheets[name][r] = is ? { v: is.t["#text"] ?? "" } : { v: Number(v), ...(f && { f }) };
    }
  }
  return sheets;
}

/** By another program, which is not shown the cached values. */
export function recalculated(sheets: Sheets): Sheets {
  const copy = structuredClone(sheets);
  for (const cell of Object.values(copy).flatMap(Object.values)) if (cell.f) delete cell.v;
  calculate({ Sheets: copy, SheetNames: Object.keys(copy) });
  return copy;
}

/** The values of the first row that starts with this name, by column letter. */
export function rowNamed(sheet: Sheets[string], name: string) {
  const row = Object.keys(sheet)
    .find((at) => /^A\d/.test(at) && sheet[at].v === name)!
    .slice(1);
  return Object.fromEntries([..."ABCDEFGHI"].map((column) => [column, sheet[column + row]?.v]));
}
