import { randomBytes } from "node:crypto";
import { once } from "node:events";
import type { Analysis } from "../analysis/analysis.js";
import { Refusal } from "../runtime/refusal.js";
import { startServer } from "../server/server.js";
import type { StoreLocation } from "../store/store.js";
import type { ServeFlags } from "./commands/serve.js";
import { announceServer } from "./remote.js";
import { note, print } from "./terminal.js";

/** Serves until the process is told to stop, and then closes the store. */
export async function serveUntilStopped(
  analysis: Analysis,
  location: StoreLocation,
  { host, port }: ServeFlags,
): Promise<void> {
  try {
    const onFault = (fault: unknown) => note(String(fault));
    const runJobs = process.env.LIFEPANEL_RUN_JOBS !== "false";
    const server = await startServer(analysis, { host, port, onFault, runJobs }).catch(
      (error: NodeJS.ErrnoException) => {
        throw error.code === "EADDRINUSE" ? new Refusal(`Port ${port} is in use. Choose another with --port.`) : error;
      },
    );
    const secret = randomBytes(32).toString("base64url");
    const withdraw =
      "folder" in location
        ? await announceServer(location.folder, { url: server.url, secret, pid: process.pid })
        : undefined;
    print(`lifepanel is at ${server.url}, with GraphQL at ${server.url}/graphql`);
    await Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
    await withdraw?.();
    await server.stop();
  } finally {
    await analysis.close();
  }
}
