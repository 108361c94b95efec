import { mkdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { Refusal } from "../../runtime/refusal.js";
import { Client, type Connection } from "../client.js";
import { command } from "../flags.js";
import { withProgressBar } from "../progress-bar.js";
import { saveFile } from "../save-file.js";
import { print } from "../terminal.js";
import { printExposures } from "./exposure/print.js";
import { requestExposures, USUAL_SHIFTS } from "./exposure/request.js";
import { printDurations, requestDurations } from "./liabilities/durations.js";
import { type ServeFlags, withServeFlags } from "./serve.js";

const INSURERS_SHOWN = 8;

/** Loads what the store lacks, so that a start which was cut short is finished by the next. */
async function seed(connection: Connection, loaded: number): Promise<void> {
  const { demoImports } = await import("../../../seeds/demo.js");
  const imports = demoImports();
  await withProgressBar(async (onProgress) => {
    for (let done = loaded; done < imports.length; done++) {
      onProgress({ stage: "Loading simulated data", done, total: imports.length });
      await connection.importFiles(imports[done].files, { ...imports[done].options, simulated: true });
    }
  });
}

/** A demo folder that was made without product lines has no exposure to show. */
async function printOpening(client: Client, year: number): Promise<void> {
  const rows = (await requestExposures(client, { from: year })).filter(({ unavailable }) => !unavailable);
  if (rows.length === 0) return;
  print("What simulated insurers gain or lose when rates move (`lifepanel exposure`):\n");
  printExposures(rows.slice(0, INSURERS_SHOWN), false, USUAL_SHIFTS);
  print();
}

/** Never over another file of the same name, which may be a real statement. */
async function writeFiles(folder: string): Promise<void> {
  const files = await (await import("../../../seeds/statement/demo.js")).demoFiles();
  const paths = files.map(({ name }) => join(folder, name));
  for (const [i, path] of paths.entries()) {
    const there = await readFile(path).catch(() => null);
    if (there?.equals(files[i].bytes) === false)
      throw new Refusal(`${path} already exists, so nothing was written. Name another folder.`);
  }
  await mkdir(folder, { recursive: true }).catch((error: NodeJS.ErrnoException) => {
    throw new Refusal(`${folder}: the folder cannot be made (${error.code}).`);
  });
  for (const [i, path] of paths.entries()) await saveFile([files[i].bytes], path);
  print(`Wrote a simulated statement and curve. Try:\n\n  lifepanel report ${paths.join(" ")} --output note.html`);
}

export const demoCommand = withServeFlags(
  command("demo", "try the dashboard and the API on simulated data, kept apart from your own").option(
    "--files <dir>",
    "write a simulated statement and curve to this folder instead of serving",
  ),
).action(async (flags: ServeFlags & { files?: string }) => {
  if (flags.files !== undefined) return writeFiles(flags.files);
  const [{ LocalConnection }, { serveUntilStopped }] = await Promise.all([
    import("../local.js"),
    import("../serving.js"),
  ]);
  const { DEMO } = await import("../../../seeds/demo-panel.js");
  const location = { folder: join(flags.data, "demo") };
  const connection = await LocalConnection.open(location);
  try {
    await seed(connection, (await connection.analysis.store.revisions()).length);
    const client = new Client(connection);
    await printOpening(client, DEMO.lastYear);
    const rows = await requestDurations(client, undefined, { from: DEMO.lastYear });
    print("Liability durations of simulated insurers:\n");
    printDurations(rows.slice(0, INSURERS_SHOWN), false);
    print(`\nTo use the demo's store in other commands, add --data ${location.folder}`);
  } catch (error) {
    await connection.close();
    throw error;
  }
  await serveUntilStopped(connection.analysis, location, flags);
});
