import { MemoryFS, PGlite, type PGliteOptions } from "@electric-sql/pglite";
import { readTemplate, type TemplateEntry } from "./template.js";

/** Where PGlite keeps a database in its own file system. */
const DATA_FOLDER = "/pglite/data";

/** The two databases that PostgreSQL copies new ones from. They are two thirds of the files, and are never opened. */
const UNUSED = /^base\/[14]\//;

/** Takes the template's bytes as they are. PGlite's own loader would copy them three times. */
class TemplateFileSystem extends MemoryFS {
  constructor(private readonly entries: readonly TemplateEntry[]) {
    super();
  }

  override initialSyncFs(): Promise<void> {
    const files = this.pg?.Module.FS;
    files?.mkdirTree(DATA_FOLDER, 0o700);
    for (const { name, data } of this.entries.filter(({ name }) => !UNUSED.test(name))) {
      if (data) files?.createDataFile(DATA_FOLDER, name, data, true, true, true);
      else files?.mkdir(`${DATA_FOLDER}/${name}`);
    }
    return Promise.resolve();
  }
}

/** An empty store that touches no disk. */
export function openInMemory(options: PGliteOptions): Promise<PGlite> {
  const template = readTemplate();
  return PGlite.create({ ...options, fs: template ? new TemplateFileSystem(template) : undefined });
}
