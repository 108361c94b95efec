import { join } from "node:path";
import { Client, type Connection } from "../client.js";
import { command } from "../flags.js";
import { withProgressBar } from "../progress-bar.js";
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

export const demoCommand = withServeFlags(
  command("demo", "serve simulated data, from a database of its own in <dir>/demo"),
).action(async (flags: ServeFlags) => {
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
    print(`\nOther commands reach the demo with --data ${location.folder}`);
  } catch (error) {
    await connection.close();
    throw error;
  }
  await serveUntilStopped(connection.analysis, location, flags);
});
