import { destination, type Logger, pino, stdTimeFunctions } from "pino";
import { StoreUnavailable } from "../store/store-unavailable.js";
import { MB } from "./limits.js";

export type LogLevel = "info" | "warn" | "error" | "silent";

const LAST_LINES_MS = 1_000;

/** Lines of JSON on stderr, written in batches off the main thread. If nothing reads them, they are dropped. */
export function openLog(level: LogLevel): { log: Logger; close: () => Promise<void> } {
  let open = true;
  const batching = { sync: false, minLength: 4096, maxLength: 4 * MB, periodicFlush: 200 };
  const stream = destination({ dest: 2, ...batching, retryEAGAIN: () => open });
  // A log on a full disk must not end the server.
  stream.on("error", () => undefined);
  const formatters = { level: (label: string) => ({ level: label }) };
  return {
    log: pino({ level, formatters, timestamp: stdTimeFunctions.isoTime }, stream),
    // Left to itself, pino keeps the process from ending until every line has been read.
    close: async () => {
      await new Promise<void>((resolve) => {
        const deadline = setTimeout(resolve, LAST_LINES_MS);
        stream.once("close", () => (clearTimeout(deadline), resolve())).end();
      });
      open = false;
      stream.destroy();
    },
  };
}

/** Addresses with a user in them, tokens, and the owner's secret. */
const SECRETS = /\b\w+:\/\/\S*@\S*|\bpostgres(ql)?:\S+|\blp_\w+|\b[\da-f]{64}\b/gi;

/** What may be logged of a fault. A database's message can quote SQL, data or its address, so only its code is kept. */
export function describeFault(fault: unknown): { error: string; code?: string; detail?: string } {
  if (!(fault instanceof Error)) return { error: typeof fault };
  if (fault instanceof StoreUnavailable)
    return { ...describeFault(fault.cause), error: "StoreUnavailable", detail: fault.message };
  const { name: error, code, message } = fault as NodeJS.ErrnoException;
  const fromDatabase = "severity" in fault || "address" in fault || "hostname" in fault || ("query" in fault && code);
  if (fromDatabase) return { error, code };
  return { error, code, detail: message.split("\n")[0].replace(SECRETS, "[hidden]").slice(0, 300) };
}
