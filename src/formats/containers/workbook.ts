import { posix } from "node:path";
import { Refusal } from "../../runtime/refusal.js";
import type { GridRow } from "../table/grid.js";
import type { Member } from "./archive.js";
import { type NumberFormat, numberFormat } from "./number-format.js";
import { sheetRows, unescapeText } from "./sheet.js";
import { damagedWorkbook, parseXml } from "./xml-events.js";

// Workbook libraries hand over an error cell as a blank, which would be a reserve of zero, and drop the percent format
// that gives a rate its unit. So the parts are read here, and a sheet only when it is wanted.

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  /** Unpacks the sheet, and returns a way to pass over its rows. */
  open(onShare: (share: number) => void): Promise<() => Iterable<GridRow>>;
}

/** The sheets of an .xlsx, in order; undefined for a zip that is no workbook. */
export async function workbookSheets(members: readonly Member[]): Promise<Sheet[] | undefined> {
  const parts = new Map(members.map((member) => [member.path.toLowerCase(), member]));
  const main = await mainPart(parts);
  if (main.endsWith(".bin") || parts.has("xl/workbook.bin") || (parts.has("mimetype") && parts.has("content.xml"))) {
    throw new Refusal("An .xlsb or .ods file cannot be read. Open it in a spreadsheet and save it as .xlsx or CSV.");
  }
  const workbook = await parts.get(main)?.bytes();
  if (!workbook || elements(workbook, "workbook").length === 0) return undefined;

  async function part(target: string) {
    const member = parts.get(partName(posix.dirname(main), target));
    if (!member) throw damagedWorkbook(`it lacks ${target}`);
    return member.bytes();
  }

  const links = elements(await part(`_rels/${posix.basename(main)}.rels`), "Relationship");
  async function linked<T>(type: string, read: (bytes: Uint8Array) => T[]): Promise<T[]> {
    const target = targetOfType(links, type);
    return target ? read(await part(target)) : [];
  }

  const context = {
    strings: await linked("sharedStrings", sharedStrings),
    formats: await linked("styles", numberFormats),
    from1904: elements(workbook, "workbookPr").some((settings) => /^(?:1|true)$/.test(settings.get("date1904") ?? "")),
  };
  const targets = new Map(links.map((link) => [link.get("Id"), link.get("Target")]));
  const sheets = elements(workbook, "sheet");
  if (new Set(sheets.map((sheet) => targets.get(sheet.get("id")))).size < sheets.length) {
    throw damagedWorkbook("two sheets share one part");
  }
  return sheets.map((sheet) => ({
    name: sheet.get("name") ?? "",
    hidden: /hidden/i.test(sheet.get("state") ?? ""),
    async open(onShare) {
      const bytes = await part(targets.get(sheet.get("id")) ?? "a sheet");
      return () => sheetRows(bytes, context, onShare);
    },
  }));
}

/** The package's own links name its main part, which only by custom is `xl/workbook.xml`. */
async function mainPart(parts: ReadonlyMap<string, Member>): Promise<string> {
  const links = await parts.get("_rels/.rels")?.bytes();
  const target = links && targetOfType(elements(links, "Relationship"), "officeDocument");
  return target && parts.has(partName("", target)) ? partName("", target) : "xl/workbook.xml";
}

function targetOfType(links: readonly Map<string, string>[], type: string): string | undefined {
  return links.find((link) => link.get("Type")?.endsWith(`/${type}`))?.get("Target");
}

function partName(folder: string, target: string): string {
  return posix.resolve("/", folder, target.replaceAll("\\", "/")).slice(1).toLowerCase();
}

/** The attributes, without prefixes, of every element of one name. */
function elements(bytes: Uint8Array, wanted: string): Map<string, string>[] {
  const found: Map<string, string>[] = [];
  parseXml(bytes, {
    open(name, attributes, decode) {
      if (name !== wanted) return;
      const entries = Object.entries(attributes());
      found.push(new Map(entries.map(([key, value = ""]) => [key.replace(/^\w+:/, ""), decode(value)])));
    },
  });
  return found;
}

function sharedStrings(bytes: Uint8Array): string[] {
  const strings: string[] = [];
  let text = "";
  let inText = false;
  let inPhonetics = false;
  parseXml(bytes, {
    open(name) {
      inPhonetics ||= name === "rPh";
      inText = name === "t" && !inPhonetics;
      if (name === "si") text = "";
    },
    text(piece) {
      if (inText) text += piece;
    },
    close(name) {
      inText = false;
      inPhonetics &&= name !== "rPh";
      if (name === "si") strings.push(unescapeText(text));
    },
  });
  return strings;
}

/** By the index that a cell's `s` gives. */
function numberFormats(bytes: Uint8Array): NumberFormat[] {
  const codes = new Map<number, string>();
  const formats: NumberFormat[] = [];
  let inCellFormats = false;
  parseXml(bytes, {
    open(name, attributes, decode) {
      inCellFormats ||= name === "cellXfs";
      const id = Number(attributes().numFmtId ?? 0);
      if (name === "numFmt") codes.set(id, decode(attributes().formatCode ?? ""));
      else if (name === "xf" && inCellFormats) formats.push(numberFormat(id, codes.get(id)));
    },
    close(name) {
      inCellFormats &&= name !== "cellXfs";
    },
  });
  return formats;
}
