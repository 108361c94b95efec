import type { InputFile } from "../formats/records.js";
import type { ImportOptions } from "../imports/import-options.js";
import type { Assumptions } from "../methods/liabilities/assumptions.js";
import { EmbeddedDatabase } from "../store/embedded/embedded-database.js";
import { Client } from "./client.js";
import { note } from "./terminal.js";

async function read(files: readonly InputFile[], options: ImportOptions, assumptions: Assumptions) {
  const [{ readInThread }, { forNote }] = await Promise.all([
    import("../imports/read-in-thread.js"),
    import("./note-batch.js"),
  ]);
  return forNote(await readInThread(files, { ...options, keepPdf: false }, {}), assumptions);
}

async function open(embedded: EmbeddedDatabase) {
  const [{ LocalConnection }, { importBatch }] = await Promise.all([
    import("./local.js"),
    import("../imports/import-files.js"),
  ]);
  return { connection: await LocalConnection.beside({ embedded }), importBatch };
}

/**
 * Loads files into a store in memory, for a note. The database, the reader and the API start side by side.
 * @param work Is told which curve to use.
 */
export async function withFiles<T>(
  files: readonly InputFile[],
  options: ImportOptions,
  assumptions: Assumptions,
  work: (client: Client, curve: Assumptions["curve"]) => Promise<T>,
): Promise<T> {
  const embedded = EmbeddedDatabase.inMemory();
  const [reading, opening] = [read(files, options, assumptions), open(embedded)];
  try {
    const [{ batch, curve }, { connection, importBatch }] = await Promise.all([reading, opening]);
    const { warnings } = await importBatch(connection.analysis.store, batch, options);
    for (const warning of warnings) note(`warning: ${warning}`);
    return await work(new Client(connection), curve);
  } finally {
    await opening.then(
      ({ connection }) => connection.close(),
      () => embedded.close(),
    );
  }
}
