// PGlite runs here, so that a long statement never holds up the thread that answers requests.
import { existsSync, fsyncSync, renameSync, rmSync } from "node:fs";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { PGlite } from "@electric-sql/pglite";

/** Whole wire-protocol messages, or null to shut down. The thread answers each with the bytes of the reply. */
export type PgliteRequest = Uint8Array | null;

interface NodeFileSystem {
  NODEFS: { stream_ops: { fsync?: (stream: { nfd?: number }) => number } };
}

// A kill during the first start would leave a folder that never opens, so it takes its name only when complete.
async function create(dataDir: string): Promise<void> {
  const draft = `${dataDir}.new`;
  rmSync(draft, { recursive: true, force: true });
  await (await PGlite.create(draft)).close();
  renameSync(draft, dataDir);
}

async function open(dataDir: string): Promise<PGlite> {
  if (!existsSync(dataDir)) await create(dataDir);
  // PGlite turns fsync off (-F), and its file system has no such call until we add one.
  const settings = ["wal_sync_method=fsync", "DateStyle=ISO", "max_wal_size=256MB", "work_mem=32MB"];
  const startParams = [...PGlite.defaultStartParams.filter((p) => p !== "-F"), ...settings.flatMap((s) => ["-c", s])];
  const db = await PGlite.create(dataDir, { startParams });
  (db.Module as unknown as NodeFileSystem).NODEFS.stream_ops.fsync = ({ nfd }) => {
    if (nfd !== undefined) fsyncSync(nfd);
    return 0;
  };
  return db;
}

async function answer(db: PGlite, port: MessagePort, request: PgliteRequest): Promise<void> {
  if (request === null) {
    await db.close();
    port.close();
    return;
  }
  // execProtocolRaw keeps every result for ever; the streaming form lends each piece, so it is copied.
  const pieces: Uint8Array[] = [];
  const onRawData = (piece: Uint8Array) => void pieces.push(piece.slice());
  // The start-up message alone has no type byte, and is answered by return value.
  if (request[0] === 0) onRawData(await db.execProtocolRaw(request));
  else await db.execProtocolRawStream(request, { onRawData });
  const reply = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  pieces.reduce((offset, piece) => (reply.set(piece, offset), offset + piece.length), 0);
  port.postMessage(reply, [reply.buffer]);
}

if (parentPort) {
  const port = parentPort;
  const db = await open(workerData as string);
  let last = Promise.resolve();
  port.on("message", (request: PgliteRequest) => {
    last = last.then(() => answer(db, port, request));
  });
  port.postMessage(new Uint8Array());
}
