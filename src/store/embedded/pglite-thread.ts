// PGlite runs here, so that a long statement never holds up the thread that answers requests.
import { existsSync, rmSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { PGlite } from "@electric-sql/pglite";
import { flushFolder, flushTree } from "../../runtime/flush.js";
import { optimiseLess } from "../../runtime/optimise-less.js";
import { renamePatiently } from "../../runtime/rename.js";
import { fileSystemExtension } from "./file-system.js";
import { openInMemory } from "./in-memory.js";
import { readTemplate, unpackTemplate } from "./template.js";
import { Upkeep } from "./upkeep.js";

export interface EngineOptions {
  /** The database's folder, or null for one in memory. */
  readonly cluster: string | null;
  /** It will hold little data and run for seconds, so a quick start matters more than quick work. */
  readonly brief: boolean;
}

/** Whole wire-protocol messages, or null to shut down. */
export type PgliteRequest = Uint8Array | null;

/** The bytes that answer a request, or why the thread is about to end. */
export type PgliteReply = Uint8Array | string;

const SETTINGS = [
  "wal_sync_method=fsync",
  // These bound only what a checkpoint keeps for reuse. `Upkeep` starts the checkpoints.
  "min_wal_size=32MB",
  "max_wal_size=64MB",
  "work_mem=32MB",
  // So that the log holds only what `stopIfFatal` looks for, and never a user's text.
  "log_min_messages=fatal",
  "log_min_error_statement=panic",
];

/** Clearing the usual 128 MB of buffers takes a quarter of a start. */
const BRIEF_SETTINGS = [...SETTINGS, "shared_buffers=8MB"];

/** Emscripten's number for ENOSPC. */
const NO_SPACE = 51;

const IDLE = "I".charCodeAt(0);

const upkeep = new Upkeep();
const extensions = { fileSystem: fileSystemExtension((bytes) => upkeep.countLogged(bytes)) };

/** Ends this thread at once, as a crash ends a PostgreSQL server. PGlite would swallow an error and carry on. */
function crash(cause: string): never {
  parentPort?.postMessage(cause satisfies PgliteReply);
  process.exit(1);
}

function stopIfFatal(logLine: string): boolean {
  const fatal = /\b(?:FATAL|PANIC): +(.*)/.exec(logLine);
  return fatal ? crash(fatal[1]) : false;
}

function stopOnTrap(db: PGlite): void {
  const { _PostgresMainLoopOnce: step } = db.Module;
  db.Module._PostgresMainLoopOnce = () => {
    try {
      step();
    } catch (error) {
      if (error instanceof Error && ["RuntimeError", "RangeError"].includes(error.name)) crash(error.message);
      throw error;
    }
  };
}

// A kill during the first start would leave a folder that never opens, so it takes its name only when complete.
async function create(dataDir: string): Promise<void> {
  const draft = `${dataDir}.new`;
  const discard = () => rmSync(draft, { recursive: true, force: true, maxRetries: 5 });
  discard();
  try {
    const template = readTemplate();
    if (template) unpackTemplate(template, draft);
    else await (await PGlite.create(draft, { onStderr: stopIfFatal, extensions })).close();
  } catch (error) {
    discard();
    throw (error as { errno?: number }).errno === NO_SPACE ? new Error("No space left on device") : error;
  }
  flushTree(draft);
  renamePatiently(draft, dataDir);
  flushFolder(dirname(dataDir));
}

async function open({ cluster, brief }: EngineOptions): Promise<PGlite> {
  // By default V8 optimises so much of PostgreSQL's start-up code that opening takes twice the processor time.
  // A brief run is not worth optimising at all. Set as late as this, since Node's own modules load slower afterwards.
  setFlagsFromString(`--wasm-lazy-validation --wasm-tiering-budget=${brief ? 2_000_000_000 : 30_000_000}`);
  if (brief) optimiseLess();
  // Absolute, or PGlite would read a name such as memory:// as a choice of file system.
  const dataDir = cluster === null ? null : resolve(cluster);
  if (dataDir !== null && !existsSync(dataDir)) await create(dataDir);
  const settings = (brief ? BRIEF_SETTINGS : SETTINGS).flatMap((setting) => ["-c", setting]);
  // -F turns fsync off.
  const startParams = [...PGlite.defaultStartParams.filter((flag) => flag !== "-F"), ...settings];
  const options = { startParams, onStderr: stopIfFatal };
  const db = await (dataDir === null ? openInMemory(options) : PGlite.create(dataDir, { ...options, extensions }));
  stopOnTrap(db);
  return db;
}

async function answer(db: PGlite, port: MessagePort, request: PgliteRequest): Promise<void> {
  if (request === null) {
    await upkeep.beforeClosing(db);
    await db.close();
    // This ends only the thread, which left to itself would linger for a tenth of a second.
    process.exit(0);
  }
  // execProtocolRaw keeps every result for ever; the streaming form lends each piece, so it is copied.
  const pieces: Uint8Array[] = [];
  const onRawData = (piece: Uint8Array) => void pieces.push(piece.slice());
  // The start-up message alone has no type byte, and is answered by return value.
  if (request[0] === 0) onRawData(await db.execProtocolRaw(request));
  else await db.execProtocolRawStream(request, { onRawData });
  const reply = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  pieces.reduce((offset, piece) => (reply.set(piece, offset), offset + piece.length), 0);
  // The reply ends with the state of the transaction.
  const idle = reply.at(-1) === IDLE;
  port.postMessage(reply, [reply.buffer]);
  await upkeep.afterRequest(db, idle);
}

if (parentPort) {
  const port = parentPort;
  const db = await open(workerData as EngineOptions);
  let last = Promise.resolve();
  port.on("message", (request: PgliteRequest) => {
    last = last.then(() => answer(db, port, request));
  });
}
