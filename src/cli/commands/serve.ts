import type { Command } from "commander";
import { storeLocation } from "../client.js";
import { command, integer, type StoreFlags } from "../flags.js";

export interface ServeFlags extends StoreFlags {
  readonly host: string;
  readonly port: number;
}

export function withServeFlags(target: Command): Command {
  return target
    .option("--port <number>", "0 takes any free one", integer, 4000)
    .option("--host <address>", "the address to listen on", "127.0.0.1");
}

export const serveCommand = withServeFlags(command("serve", "serve the API and the dashboard")).action(
  async (flags: ServeFlags) => {
    const [{ LocalConnection }, { serveUntilStopped }] = await Promise.all([
      import("../local.js"),
      import("../serving.js"),
    ]);
    const location = storeLocation(flags);
    await serveUntilStopped((await LocalConnection.open(location)).analysis, location, flags);
  },
);
