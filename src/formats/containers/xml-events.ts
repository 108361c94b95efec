import { Parser } from "saxen";
import { Refusal } from "../../runtime/refusal.js";
import { encodingOf, textChunks } from "./text.js";

/** Element names come without their namespace prefix. */
export interface XmlHooks {
  open?(name: string, attributes: () => Partial<Record<string, string>>, decode: (text: string) => string): void;
  close?(name: string): void;
  text?(text: string): void;
}

const localName = (name: string) => name.slice(name.indexOf(":") + 1);

/** Parses one part of a workbook, pausing after each piece so that the caller can hand on what it has found. */
export function* streamXml(bytes: Uint8Array, hooks: XmlHooks, onShare?: (share: number) => void): Generator<void> {
  const parser = new Parser()
    .on("openTag", (name, attributes, decode) => hooks.open?.(localName(name), attributes, decode))
    .on("closeTag", (name) => hooks.close?.(localName(name)))
    .on("text", (text, decode) => hooks.text?.(decode(text)))
    .on("cdata", (text) => hooks.text?.(text))
    .on("error", (error) => {
      throw damagedWorkbook(error.message);
    });
  for (const chunk of textChunks(bytes, encodingOf(bytes), onShare)) yield void parser.write(chunk);
  yield void parser.end();
}

export function parseXml(bytes: Uint8Array, hooks: XmlHooks): void {
  Array.from(streamXml(bytes, hooks));
}

export function damagedWorkbook(cause: string): Refusal {
  return new Refusal(`The workbook is damaged (${cause.slice(0, 100)}). Open it in a spreadsheet and save it again.`);
}
