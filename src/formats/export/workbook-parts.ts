// The XML that every workbook is made of.
import type { ExportCell } from "./export-table.js";

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;

/** So that the same contents give the same bytes. */
export const FIXED_TIME = new Date(2000, 0, 1);

const numbers = (format: number, font = 0) =>
  `<xf numFmtId="${format}" fontId="${font}" applyNumberFormat="1" applyFont="1"/>`;

/** Formats under 164 are built in. Font 1 is bold, and font 2 is the blue of a cell that is there to be changed. */
const STYLES = {
  plain: '<xf numFmtId="0"/>',
  date: numbers(14),
  bold: numbers(0, 1),
  heading:
    '<xf numFmtId="0" fontId="1" fillId="2" applyFont="1" applyFill="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>',
  money: numbers(3),
  boldMoney: numbers(3, 1),
  decimal: numbers(2),
  percent: numbers(10),
  rate: numbers(164),
  factor: numbers(165),
  entry: numbers(0, 2),
};

export type Style = keyof typeof STYLES;

const STYLE_NUMBERS = new Map(Object.keys(STYLES).map((name, i) => [name, i]));

const font = (extra = "", colour = "") => `<font>${extra}<sz val="11"/>${colour}<name val="Calibri"/></font>`;

const STYLE_SHEET =
  `<styleSheet ${MAIN}><numFmts><numFmt numFmtId="164" formatCode="0.0000%"/><numFmt numFmtId="165" formatCode="0.000000"/></numFmts>` +
  `<fonts>${font()}${font("<b/>")}${font("<b/>", '<color rgb="FF0000FF"/>')}</fonts>` +
  '<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>' +
  '<fill><patternFill patternType="solid"><fgColor rgb="FFDCE8F4"/></patternFill></fill></fills>' +
  "<borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs>" +
  `<cellXfs>${Object.values(STYLES).join("")}</cellXfs>` +
  '<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>';

function relationships(targets: readonly (readonly [type: string, target: string])[]): string {
  const each = targets.map(
    ([type, target], i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join("")}</Relationships>`;
}

function contentType(path: string, type: string): string {
  return `<Override PartName="/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
}

const sheetFile = (index: number) => `worksheets/sheet${index + 1}.xml`;

export const sheetPath = (index: number) => `xl/${sheetFile(index)}`;

/** All the files but the sheets, by their paths. */
export function packageParts(sheetNames: readonly string[]): [path: string, xml: string][] {
  const sheets = sheetNames.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`);
  const parts = {
    "[Content_Types].xml":
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      contentType("xl/workbook.xml", "sheet.main") +
      sheetNames.map((_, i) => contentType(sheetPath(i), "worksheet")).join("") +
      `${contentType("xl/styles.xml", "styles")}</Types>`,
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/_rels/workbook.xml.rels": relationships([
      ...sheetNames.map((_, i) => ["worksheet", sheetFile(i)] as const),
      ["styles", "styles.xml"],
    ]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>${sheets.join("")}</sheets></workbook>`,
    "xl/styles.xml": STYLE_SHEET,
  };
  return Object.entries(parts).map(([path, xml]) => [path, XML + xml]);
}

/** A sheet up to its first row. */
export function worksheetStart(widths: readonly number[], frozenRows = 0): string {
  const pane = `<pane ySplit="${frozenRows}" topLeftCell="A${frozenRows + 1}" activePane="bottomLeft" state="frozen"/>`;
  const views = frozenRows > 0 ? `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>` : "";
  const columns = widths.map((width, i) => `<col min="${i + 1}" max="${i + 1}" width="${width}" customWidth="1"/>`);
  return `${XML}<worksheet ${MAIN}>${views}<cols>${columns.join("")}</cols><sheetData>`;
}

function escaped(text: string): string {
  const code = (c: string) => c.charCodeAt(0);
  // The import takes one apostrophe off such a text, as it may be a guard.
  return text
    .replace(/^(?='+[-=+@])/, "'")
    .replace(/[\p{Cc}\ufffe\uffff]|_(?=x[\da-f]{4}_)/giu, (c) => `_x${code(c).toString(16).padStart(4, "0")}_`)
    .replace(/[&<>]/g, (c) => `&#${code(c)};`);
}

export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}

/** Text is an inline string, which is never run as a formula. */
export function cellXml(at: string, cell: ExportCell, style?: Style, formula?: string): string {
  if (cell === null) return "";
  const start = style ? `<c r="${at}" s="${STYLE_NUMBERS.get(style)}"` : `<c r="${at}"`;
  if (typeof cell === "string")
    return `${start} t="inlineStr"><is><t xml:space="preserve">${escaped(cell)}</t></is></c>`;
  const working = formula ? `<f>${escaped(formula)}</f>` : "";
  return `${start}${typeof cell === "boolean" ? ' t="b"' : ""}>${working}<v>${Number(cell)}</v></c>`;
}

export const WORKBOOK_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
