import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_LIMITS, DEFAULT_RATE_LIMIT, type Limits } from "../../server/limits.js";
import type { LogLevel } from "../../server/log.js";
import { WRITE_WAIT_SECONDS } from "../../store/write-wait.js";
import { storeLocation } from "../client.js";
import { command, number, type StoreFlags } from "../flags.js";

export interface ServeFlags extends StoreFlags, Limits {
  readonly host: string;
  readonly port: number;
  readonly public: boolean;
  readonly requireTokens: boolean;
  readonly allowHost: readonly string[];
  readonly allowOrigin: readonly string[];
  readonly trustProxy: boolean;
  readonly runJobs: boolean;
  readonly writeWait: number;
  readonly logLevel: LogLevel;
}

/** A flag that is also an environment variable: `--max-cost` is LIFEPANEL_MAX_COST. An empty one counts as unset. */
function setting<T>(flags: string, description: string, parse: (text: string, earlier: T) => T, usual?: T): Option {
  const option = new Option(flags, description).default(usual);
  return option
    .env(`LIFEPANEL_${option.name().toUpperCase().replaceAll("-", "_")}`)
    .argParser((text, earlier: T | undefined = usual) => (text === "" ? earlier : parse(text.trim(), earlier as T)));
}

function yesOrNo(text: string): boolean {
  if (!/^(true|1|false|0)$/i.test(text)) throw new InvalidArgumentError("Expected true or false.");
  return /^(true|1)$/i.test(text);
}

/** It takes a value, as a plain switch would be on whenever its variable is set, even to "false". */
function toggle(flag: string, description: string, usual = false): Option {
  return setting(`${flag} [boolean]`, description, yesOrNo, usual).preset("true");
}

function upTo(most: number, { whole = true } = {}) {
  return (text: string): number => {
    const value = number(text);
    if (value >= 0 && value <= most && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Expected a ${whole ? "whole " : ""}number from 0 to ${most}.`);
  };
}

function commaList(text: string, earlier: string[]): string[] {
  return [...earlier, ...text.split(/[\s,]+/).filter(Boolean)];
}

function logLevel(text: string): LogLevel {
  if (text === "info" || text === "warn" || text === "error" || text === "silent") return text;
  throw new InvalidArgumentError("Expected info, warn, error or silent.");
}

function settings(): Record<string, Option[]> {
  const { maxCost, maxUpload, maxQueued, maxLong, timeLimit, responseCache } = DEFAULT_LIMITS;
  const rate = `(default: ${DEFAULT_RATE_LIMIT}, or no limit on a local address without tokens)`;
  return {
    "Server:": [
      setting("--port <number>", "listen on this port, or on any free port if it is 0", upTo(65_535), 4000),
      setting(
        "--host <address>",
        "listen on this address; unless it is local, callers need tokens",
        String,
        "127.0.0.1",
      ),
      toggle("--run-jobs", "run jobs here; set false to leave them to `lifepanel worker`", true),
      setting(
        "--response-cache <megabytes>",
        "use this much memory for repeated queries, or 0 for none",
        upTo(1e5),
        responseCache,
      ),
      setting(
        "--log-level <level>",
        "log at the level info, warn, error or silent",
        logLevel,
        process.stderr.isTTY ? "warn" : "info",
      ).default(process.stderr.isTTY ? "warn" : "info", "warn in a terminal, otherwise info"),
    ],
    "Access:": [
      toggle("--public", "let anyone read without a token"),
      toggle("--require-tokens", "require tokens on a local address too, as you should behind a proxy"),
      setting("--allow-host <name>", "accept requests for this host name (repeatable)", commaList, []),
      setting("--allow-origin <origin>", "let this site's pages use the API (repeatable)", commaList, []),
      toggle("--trust-proxy", "take a caller's address from X-Forwarded-For"),
    ],
    "Limits (0 means no limit):": [
      setting("--rate-limit <requests>", `limit each caller's requests a minute ${rate}`, upTo(1e9)),
      setting(
        "--time-limit <seconds>",
        "stop a query or an export after this long",
        upTo(86_400, { whole: false }),
        timeLimit,
      ),
      setting("--max-cost <points>", "refuse a query that costs more than this", upTo(1e15), maxCost),
      setting("--max-queued <requests>", "limit how many requests one caller has running", upTo(1e6), maxQueued),
      setting("--max-long <requests>", "limit how many long requests one caller has running", upTo(1e6), maxLong),
      setting("--max-upload <megabytes>", "refuse an upload larger than this", upTo(1e6), maxUpload),
      setting(
        "--write-wait <seconds>",
        "let a change to the store wait this long for its turn",
        upTo(86_400, { whole: false }),
        WRITE_WAIT_SECONDS,
      ),
    ],
  };
}

export function withServeFlags(target: Command): Command {
  for (const [heading, options] of Object.entries(settings())) {
    for (const option of options) target.addOption(option.helpGroup(heading));
  }
  return target;
}

export const serveCommand = withServeFlags(command("serve", "serve the API and the dashboard")).action(
  async (flags: ServeFlags) => {
    const [{ LocalConnection }, { serveUntilStopped }] = await Promise.all([
      import("../local.js"),
      import("../serving.js"),
    ]);
    const location = storeLocation(flags);
    await serveUntilStopped(
      (await LocalConnection.open(location, { writeWait: flags.writeWait })).analysis,
      location,
      flags,
    );
  },
);
