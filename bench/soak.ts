// Two real servers on one PostgreSQL database, under readers, imports, hang-ups and kills, with every answer checked.
import { parseArgs } from "node:util";
import { SERVER_URL, scratchStore } from "../test/support/stores.js";
import { report } from "./soak/report.js";
import { Soak } from "./soak/soak.js";

const FLAGS = {
  seconds: { type: "string", default: "600" },
  clients: { type: "string", default: "50" },
  /** A client's mean pause between requests. 0 takes all the processor there is. */
  "pause-ms": { type: "string", default: "500" },
  "import-every": { type: "string", default: "3" },
  "kill-every": { type: "string", default: "40" },
  /** Callers who keep abandoning heavy queries, and as many who abandon uploads. */
  "hang-ups": { type: "string", default: "1" },
  "cache-mb": { type: "string", default: "8" },
} as const;

const { values } = parseArgs({ options: FLAGS });

function flag(name: keyof typeof FLAGS, least: number, most: number): number {
  const value = Number(values[name]);
  if (!(value >= least && value <= most)) throw new Error(`--${name} must be from ${least} to ${most}.`);
  return value;
}

const plan = {
  seconds: flag("seconds", 10, 86_400),
  clients: flag("clients", 1, 500),
  pauseMs: flag("pause-ms", 0, 60_000),
  importEverySeconds: flag("import-every", 0, 600),
  killEverySeconds: flag("kill-every", 1, 86_400),
  hangUps: flag("hang-ups", 0, 50),
  cacheMegabytes: flag("cache-mb", 1, 1000),
};
if (!SERVER_URL) throw new Error("Set TEST_DATABASE_URL to a PostgreSQL server that may create databases.");

const scratch = await scratchStore("server");
try {
  const soak = new Soak(scratch.location, plan);
  process.once("SIGINT", () => soak.stop());
  process.exitCode = report(await soak.run(), plan.seconds) ? 0 : 1;
} finally {
  await scratch.remove();
}
