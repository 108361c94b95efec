import { setEnvironmentData } from "node:worker_threads";
import type { Logger } from "pino";
import type { Analysis } from "../analysis/analysis.js";
import { warmUpThreads } from "../analysis/liabilities/ledgers.js";
import { newSecret } from "../runtime/secrets.js";
import { YIELD_TO_REQUESTS } from "../runtime/task.js";
import { GRACE_MS } from "../server/listen.js";
import { describeFault, openLog } from "../server/log.js";
import { type RunningServer, type ServerOptions, startServer } from "../server/server.js";
import { AccessTokens } from "../store/access-tokens.js";
import type { StoreLocation } from "../store/store.js";
import type { ServeFlags } from "./commands/serve.js";
import { currentUser } from "./current-user.js";
import { announceServer, withdrawServer } from "./server-note.js";
import { stopSignal } from "./signals.js";
import { print } from "./terminal.js";

// On loading, as the demo starts threads before it serves.
setEnvironmentData(YIELD_TO_REQUESTS, true);

/** After the requests' grace, the time for handing jobs back and closing the store. */
const CLOSING_MS = 3_000;

const ACCESS = {
  write: "Anyone on this machine may read and write.",
  read: "Anyone who can reach it may read; writing needs a write token.",
  none: "Every caller needs a token.",
};

function serverOptions(flags: ServeFlags, log: Logger, secret?: string): ServerOptions {
  const { host, port, runJobs, requireTokens, trustProxy } = flags;
  const { maxCost, maxUpload, maxQueued, maxLong, timeLimit, rateLimit, responseCache } = flags;
  const owner = secret === undefined ? undefined : { secret, name: currentUser() };
  const sites = { allowHosts: flags.allowHost, allowOrigins: flags.allowOrigin };
  return {
    host,
    port,
    runJobs,
    log,
    access: { public: flags.public, requireTokens, trustProxy, owner, ...sites },
    limits: { maxCost, maxUpload, maxQueued, maxLong, timeLimit, rateLimit, responseCache },
    onFault: (fault, requestId) => log.error({ requestId, ...describeFault(fault) }, "fault"),
  };
}

async function greet({ url, anonymous }: RunningServer, { store }: Analysis, flags: ServeFlags): Promise<void> {
  const looksShared = anonymous === "write" && (flags.allowHost.length > 0 || (await AccessTokens.of(store.db).any()));
  const advice = looksShared ? " So may anyone who comes through a proxy, unless you add --require-tokens." : "";
  print(
    `lifepanel is at ${url}, with GraphQL at ${url}/graphql\nIt listens on ${flags.host}. ${ACCESS[anonymous]}${advice}`,
  );
}

/** Serves until the process is told to stop, and then closes the store. */
export async function serveUntilStopped(analysis: Analysis, location: StoreLocation, flags: ServeFlags): Promise<void> {
  const { log, close: closeLog } = openLog(flags.logLevel);
  const owned = "folder" in location ? { folder: location.folder, secret: newSecret() } : undefined;
  let server: RunningServer | undefined;
  try {
    server = await startServer(analysis, serverOptions(flags, log, owned?.secret));
    const stopped = stopSignal();
    warmUpThreads();
    if (owned) await announceServer(owned.folder, { url: server.url, secret: owned.secret, pid: process.pid });
    await greet(server, analysis, flags);
    await stopped;
    log.info("stopping");
    // Whatever is stuck by then is ended as a crash would end it, which loses nothing that was committed.
    setTimeout(() => process.exit(1), GRACE_MS + CLOSING_MS).unref();
    if (owned) await withdrawServer(owned.folder);
  } finally {
    await server?.stop();
    await analysis.close().finally(closeLog);
  }
}
