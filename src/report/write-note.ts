import { WORKBOOK_TYPE } from "../formats/export/workbook-parts.js";
import { type NoteChoice, requestNote, type Send } from "../requests/rate-note.js";
import { Refusal } from "../runtime/refusal.js";
import { renderHtml } from "./html/document.js";
import { Note } from "./note.js";
import { renderWorkbook } from "./workbook/document.js";

const FORMATS = {
  html: { mediaType: "text/html; charset=utf-8", render: (note: Note) => Buffer.from(renderHtml(note)) },
  xlsx: { mediaType: WORKBOOK_TYPE, render: renderWorkbook },
};

export type NoteFormat = keyof typeof FORMATS;

export const isNoteFormat = (ending: string): ending is NoteFormat => Object.hasOwn(FORMATS, ending);

export interface WrittenNote {
  readonly note: Note;
  readonly bytes: Uint8Array;
  readonly mediaType: string;
}

/** Every note is made here, whoever answers its requests: a server, a store or a throw-away database. */
export async function writeNote(send: Send, choice: NoteChoice, format: NoteFormat): Promise<WrittenNote> {
  const result = await requestNote(send, choice, format !== "html");
  if (!result) {
    const when = typeof choice.year === "number" ? ` for ${choice.year}` : "";
    throw new Refusal(`There is no statement${when} to write a note on. Load one, or choose another year.`);
  }
  const note = new Note(result);
  const currencies = [...new Set(note.members.map(({ currency }) => currency))].sort();
  if (currencies.length > 1) {
    throw new Refusal(
      `These insurers report in ${currencies.join(" and ")}, and a note has one currency. Write a note on each.`,
    );
  }
  const { mediaType, render } = FORMATS[format];
  return { note, mediaType, bytes: render(note) };
}
