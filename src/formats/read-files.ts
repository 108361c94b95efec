import { createHash } from "node:crypto";
import type { OnProgress } from "../runtime/task.js";
import { decodeText } from "./containers/text.js";
import { LAYOUTS } from "./layouts.js";
import type { ReadOptions } from "./read-options.js";
import { readDocument, readGrid, refused } from "./recognise.js";
import type { InputFile, ReadFile } from "./records.js";
import { delimitedGrid } from "./table/delimited.js";

/** Reads a batch of files of any kind. A bad file never throws: it comes back with its problems. */
export async function readFiles(
  files: readonly InputFile[],
  options: ReadOptions,
  onProgress?: OnProgress,
): Promise<ReadFile[]> {
  let read: ReadFile[] = [];
  for (const file of files) {
    const sha256 = createHash("sha256").update(file.bytes).digest("hex");
    const start = decodeText(file.bytes.subarray(0, 1024)).trimStart();
    const format = start.includes("%PDF-") ? "pdf" : start.startsWith("<") ? "xml" : undefined;
    const { foreign: _, ...outcome } = await (async () =>
      format
        ? readDocument({ ...file, format, text: () => decodeText(file.bytes) }, options, onProgress)
        : readGrid(
            delimitedGrid(file, () => undefined),
            options,
          ))().catch(refused);
    read.push({ name: file.name, sha256, ...outcome });
  }
  for (const { name, combine } of LAYOUTS) {
    const own = read.filter((file) => file.layout === name);
    if (combine && own.length > 0) read = [...read.filter((file) => file.layout !== name), ...combine(own, options)];
  }
  return read;
}
