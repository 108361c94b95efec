import { readdir, readFile, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { LIMITS, megabytes } from "../formats/limits.js";
import { isClutter } from "../formats/file-names.js";
import type { InputFile } from "../formats/records.js";
import { Refusal } from "../runtime/refusal.js";
import { note } from "./terminal.js";

/** What a folder's data files end in. Its other files, such as a README, are passed over. */
const DATA_FILE = /\.(csv|tsv|txt|dat|psv|tab|xlsx|xlsm|xls|xml|pdf|zip|gz)$/i;

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission to read it is denied",
};

async function* filesAt(path: string, name: string, inFolder: boolean): AsyncGenerator<InputFile> {
  const found = await stat(path);
  if (found.isDirectory()) {
    const entries = (await readdir(path, { withFileTypes: true })).filter((entry) => !isClutter(entry.name));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      // A linked folder could lead in a circle.
      const isLinkedFolder = entry.isSymbolicLink() && (await stat(join(path, entry.name))).isDirectory();
      if (!isLinkedFolder) yield* filesAt(join(path, entry.name), `${name}/${entry.name}`, true);
    }
  } else if (inFolder && !(found.isFile() && DATA_FILE.test(name))) {
    note(`${name}: skipped, as it is not a table, a workbook, a PDF or an archive.`);
  } else if (found.size > LIMITS.fileBytes) {
    throw new Refusal(`${name}: the file is larger than the limit of ${megabytes(LIMITS.fileBytes)}.`);
  } else {
    yield { name, bytes: await readFile(path) };
  }
}

/** The files named, and those in the folders named, by name. */
export async function readPaths(paths: readonly string[]): Promise<InputFile[]> {
  const files: InputFile[] = [];
  for (const path of paths) {
    const before = files.length;
    try {
      for await (const file of filesAt(path, basename(resolve(path)), false)) files.push(file);
    } catch (error) {
      const { code, path: failed = path } = error as NodeJS.ErrnoException;
      throw code ? new Refusal(`${failed}: ${CAUSES[code] ?? `it cannot be read (${code})`}.`) : error;
    }
    if (files.length === before) throw new Refusal(`${path}: the folder holds no file to import.`);
  }
  return files;
}
