import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import type { ExportBody } from "../formats/export/export-table.js";
import { writeThroughDraft } from "../runtime/draft-file.js";
import { Refusal } from "../runtime/refusal.js";
import { exitOnStop } from "./signals.js";

/** The file takes its name only when it is whole. */
export async function saveFile(body: ExportBody | readonly Uint8Array[], path: string): Promise<void> {
  exitOnStop();
  try {
    await writeThroughDraft(path, (draft) => pipeline(body, createWriteStream(draft)));
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    throw syscall ? new Refusal(`${path}: it cannot be written (${code}).`) : error;
  }
}
