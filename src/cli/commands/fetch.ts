import { Argument, type Command, InvalidArgumentError, Option } from "commander";
import { formatOf } from "../../formats/containers/format.js";
import { decodeText } from "../../formats/containers/text.js";
import type { ReadOptions } from "../../formats/read-options.js";
import type { InputFile } from "../../formats/records.js";
import { Refusal } from "../../runtime/refusal.js";
import { importInto } from "../client.js";
import { refusalForFlags, withoutOtherFlags } from "../fetch/advice.js";
import { download } from "../fetch/download.js";
import { type RemoteFile, SOURCES } from "../fetch/sources.js";
import { choice, command, integer, number, type StoreFlags } from "../flags.js";
import { printImportReport } from "../import-report.js";
import { note } from "../terminal.js";
import { basedOnOption } from "./revisions.js";

/** The Fed's file, the largest, has about 16 MB. */
const MAX_BYTES = 128 * 1024 * 1024;
const PAUSE_MS = 500;

interface FetchFlags extends StoreFlags, Pick<ReadOptions, "rateUnit"> {
  readonly baseUrl?: string;
  readonly timeout: number;
  readonly retries: number;
  readonly dryRun?: boolean;
  readonly skipBad?: boolean;
  readonly basedOn?: number;
  readonly json?: boolean;
}

function baseUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search || url.hash) {
    throw new InvalidArgumentError("Expected an http or https address with no login or query.");
  }
  return url.href.replace(/\/$/, "");
}

function within(parse: (text: string) => number, least: number, most: number) {
  return (text: string): number => {
    const value = parse(text);
    if (value < least || value > most) throw new InvalidArgumentError(`Expected ${least} to ${most}.`);
    return value;
  };
}

function filesAskedFor(source: keyof typeof SOURCES, items: readonly string[], self: Command): RemoteFile[] {
  try {
    return SOURCES[source].files([...new Set(items)]);
  } catch (error) {
    if (error instanceof InvalidArgumentError) self.error(`error: ${error.message}`);
    throw error;
  }
}

/** A year that has no trading day yet comes as nothing, or as a header alone. */
function isEmpty({ bytes }: InputFile): boolean {
  return bytes.length < 4096 && formatOf(bytes) === "text" && !decodeText(bytes).trim().includes("\n");
}

async function downloadAll(remoteFiles: readonly RemoteFile[], origin: string, flags: FetchFlags) {
  const { baseUrl = origin, timeout, retries } = flags;
  const onRetry = (cause: string) => note(`Trying again: ${cause}`);
  const rules = { timeoutSeconds: timeout, retries, pauseMs: PAUSE_MS, maxBytes: MAX_BYTES, onRetry };
  const files: InputFile[] = [];
  for (const { name, path } of remoteFiles) {
    const url = new URL(baseUrl + path);
    note(`Downloading ${name} from ${url.host}`);
    files.push({ name, bytes: await download(url, rules) });
  }
  return files;
}

async function fetchAndImport(source: keyof typeof SOURCES, items: string[], flags: FetchFlags, self: Command) {
  const { origin, options } = SOURCES[source];
  const { data, dryRun, basedOn, skipBad, rateUnit, json } = flags;
  const downloaded = await downloadAll(filesAskedFor(source, items, self), origin, flags);
  const files = downloaded.filter((file) => !isEmpty(file));
  const empty = downloaded.filter(isEmpty).map(({ name }) => `${name}: the server sent an empty file, with no data.`);
  if (files.length === 0) throw new Refusal("Nothing was stored:", empty);

  const ownFlags = self.options.flatMap(({ long }) => long ?? []);
  const importOptions = { ...options, dryRun, basedOn, skipBad, rateUnit };
  const report = await importInto({ data }, files, importOptions).catch((error: unknown) => {
    throw error instanceof Refusal ? refusalForFlags(error, ownFlags) : error;
  });
  const warnings = [...empty, ...report.warnings.map((warning) => withoutOtherFlags(warning, ownFlags))];
  printImportReport({ ...report, warnings }, json);
}

const fetchCommand = command("fetch", "download a public curve or market series and import it")
  .addArgument(
    new Argument("<source>", "choose the Fed's zero curve, the Treasury's par yields or a FRED series").choices(
      Object.keys(SOURCES),
    ),
  )
  .argument("[items...]", "give series codes for fred, such as DGS10, or years for treasury (default: last year)")
  .option("--dry-run", "show what would change, and store nothing")
  .addOption(basedOnOption())
  .option("--skip-bad", "skip files that cannot be read")
  .option("--json", "print the result as JSON")
  .addOption(choice("--rate-unit <unit>", "read an unknown series as a rate in this unit", ["percent", "fraction"]))
  .option("--timeout <seconds>", "give up an attempt after this long", within(number, 0.1, 3600), 60)
  .option("--retries <count>", "retry this many times after a temporary failure", within(integer, 0, 10), 2)
  .addOption(
    new Option("--base-url <url>", "download from this mirror instead of the publisher")
      .env("LIFEPANEL_FETCH_BASE_URL")
      .argParser(baseUrl),
  )
  .action(fetchAndImport);

export const FETCH_COMMANDS: readonly Command[] = [fetchCommand];
