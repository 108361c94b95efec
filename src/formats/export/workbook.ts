// The workbook libraries hold every cell in memory before they write one. A single plain sheet needs very little.
import { Zip, ZipDeflate } from "fflate";
import { dayNumber } from "../../math/dates.js";
import { grouped } from "../../math/format.js";
import { Refusal } from "../../runtime/refusal.js";
import type { ExportBody, ExportCell, ExportColumn, ExportTable } from "./export-table.js";

const MOST_ROWS = 1_048_575;
/** 1970-01-01 as Excel counts days. */
const EPOCH = 25_569;

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;

function relationships(targets: Record<string, string>): string {
  const each = Object.entries(targets).map(
    ([type, target]) => `<Relationship Id="${type}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join("")}</Relationships>`;
}

function contentType(part: string, type: string): string {
  return `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
}

const FIXED_PARTS = {
  "[Content_Types].xml":
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    `${contentType("workbook", "sheet.main")}${contentType("worksheets/sheet1", "worksheet")}${contentType("styles", "styles")}</Types>`,
  "_rels/.rels": relationships({ officeDocument: "xl/workbook.xml" }),
  "xl/_rels/workbook.xml.rels": relationships({ worksheet: "worksheets/sheet1.xml", styles: "styles.xml" }),
  "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets><sheet name="data" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
  // Style 1 is the built-in date format.
  "xl/styles.xml":
    `<styleSheet ${MAIN}><fonts><font><sz val="11"/><name val="Calibri"/></font></fonts>` +
    '<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
    "<borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs>" +
    '<cellXfs><xf numFmtId="0"/><xf numFmtId="14" applyNumberFormat="1"/></cellXfs>' +
    '<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
};

function escaped(text: string): string {
  const code = (c: string) => c.charCodeAt(0);
  // The import takes one apostrophe off such a text, as it may be a guard.
  return text
    .replace(/^(?='+[-=+@])/, "'")
    .replace(/[\p{Cc}\ufffe\uffff]|_(?=x[\da-f]{4}_)/giu, (c) => `_x${code(c).toString(16).padStart(4, "0")}_`)
    .replace(/[&<>]/g, (c) => `&#${code(c)};`);
}

function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}

/** Text is an inline string, which is never run as a formula. */
function cellXml(at: string, cell: ExportCell, type: ExportColumn["type"]): string {
  if (cell === null) return "";
  if (type === "date") return `<c r="${at}" s="1"><v>${dayNumber(String(cell)) + EPOCH}</v></c>`;
  if (typeof cell === "string")
    return `<c r="${at}" t="inlineStr"><is><t xml:space="preserve">${escaped(cell)}</t></is></c>`;
  return `<c r="${at}"${typeof cell === "boolean" ? ' t="b"' : ""}><v>${Number(cell)}</v></c>`;
}

async function* zipped({ columns, pages }: ExportTable): ExportBody {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  const open = (name: string) => {
    // A fixed time, so that the same table gives the same bytes.
    const part = Object.assign(new ZipDeflate(name, { level: 1 }), { mtime: new Date(2000, 0, 1) });
    zip.add(part);
    return part;
  };
  for (const [name, xml] of Object.entries(FIXED_PARTS)) open(name).push(Buffer.from(XML + xml), true);

  const letters = columns.map((_, i) => columnLetters(i));
  let number = 0;
  const rowXml = (row: readonly ExportCell[]) => {
    number++;
    const cells = row.map((cell, i) => cellXml(letters[i] + number, cell, number === 1 ? "text" : columns[i].type));
    return `<row r="${number}">${cells.join("")}</row>`;
  };
  const sheet = open("xl/worksheets/sheet1.xml");
  const widths = `<cols><col min="1" max="${columns.length}" width="18" customWidth="1"/></cols>`;
  sheet.push(Buffer.from(`${XML}<worksheet ${MAIN}>${widths}<sheetData>${rowXml(columns.map(({ name }) => name))}`));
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
