import { extname } from "node:path";
import { Refusal } from "../../runtime/refusal.js";
import { asBuffer, decodeText } from "./text.js";

export type Format = "zip" | "gzip" | "pdf" | "xml" | "text" | "binary";

const SAVE_AGAIN = "Open it in a spreadsheet and save it as .xlsx or CSV.";

const startOf = (bytes: Uint8Array) => decodeText(bytes.subarray(0, 1024)).trimStart();

function isWebPage(start: string): boolean {
  return (
    /<(?:!doctype html|html|table[ >])|office:spreadsheet/i.test(start) && /^<(?!\?xml|XTbML)|spreadsheet/.test(start)
  );
}

/** What a file is, by its first bytes. Files that people take for spreadsheets are refused with what to do. */
export function formatOf(bytes: Uint8Array): Format {
  const magic = asBuffer(bytes).toString("hex", 0, 8);
  if (/^504b0(?:304|506)/.test(magic)) return "zip";
  if (magic.startsWith("1f8b")) return "gzip";
  if (magic === "d0cf11e0a1b11ae1") {
    if (asBuffer(bytes).includes("EncryptedPackage", 0, "utf16le")) {
      throw new Refusal("This workbook is protected by a password. Save a copy without one.");
    }
    throw new Refusal(`This is an old binary Office file, such as .xls, which cannot be read. ${SAVE_AGAIN}`);
  }
  const tar = asBuffer(bytes).toString("latin1", 257, 262) === "ustar" && bytes.subarray(0, 257).includes(0);
  if (tar || /^(?:377abcaf|526172211a|fd377a58|425a683.3141|28b52ffd)/.test(magic)) {
    throw new Refusal("Of archives, only .zip and single files in .gz can be read. Unpack this one first.");
  }
  const start = startOf(bytes);
  if (start.includes("%PDF-")) return "pdf";
  if (isWebPage(start)) {
    throw new Refusal(`This is a web page or an XML spreadsheet. If it shows the data: ${SAVE_AGAIN}`);
  }
  if (/^<[?!a-z]/i.test(start) && !/^<\w+>[,;\t]/.test(start)) return "xml";
  // eslint-disable-next-line no-control-regex -- text has next to none of these
  const controls = start.match(/[\x01-\x08\x0e-\x1f]/g)?.length ?? 0;
  return controls > 4 && controls > start.length / 50 ? "binary" : "text";
}

const PROMISED_BY_EXTENSION = new Map([
  [".pdf", { noun: "PDF", signature: /%PDF-/ }],
  // A workbook with a password, or an old one, starts with D0 CF, and `formatOf` explains those.
  [".xlsx", { noun: "workbook", signature: /^(?:PK|\xd0\xcf)/ }],
  [".zip", { noun: "zip archive", signature: /^PK/ }],
]);

/** Says so if a file is not what its name promises, as when a download saved an error page. */
export function misnaming(fileName: string, bytes: Uint8Array): string | undefined {
  const extension = extname(fileName).toLowerCase();
  const promised = PROMISED_BY_EXTENSION.get(extension);
  const magic = asBuffer(bytes).toString("latin1", 0, 1024);
  if (!promised || promised.signature.test(magic)) return undefined;
  const said = `It is named ${extension}, but is not a ${promised.noun}`;
  if (bytes.length === 0) return `${said}: it is empty.`;
  if (magic.includes("%PDF-")) return `${said}: it is a PDF.`;
  if (magic.startsWith("PK")) return `${said}: it is a workbook or a zip archive.`;
  return isWebPage(startOf(bytes)) ? `${said}: it is a web page.` : `${said}.`;
}
