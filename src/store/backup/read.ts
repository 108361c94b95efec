import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { Refusal } from "../../runtime/refusal.js";
import { systemReason } from "../../runtime/system-error.js";
import { type BackupHeader, END, FORMAT, FORMAT_VERSION, HEADER, TABLE } from "./format.js";

/** Far more than any row has. */
const LONGEST_LINE = 64 * 2 ** 20;
const BATCH_LENGTH = 2 ** 20;

export interface RowBatch {
  readonly table: string;
  /** Each is a JSON object. */
  readonly rows: readonly string[];
}

const damaged = (path: string) => new Refusal(`${path} is cut short or damaged, or is not a lifepanel backup.`);

/** The lines, many at a time. */
async function* readLines(path: string): AsyncGenerator<string[]> {
  const text = pipeline(createReadStream(path), createGunzip({ chunkSize: BATCH_LENGTH }), () => undefined);
  let rest = "";
  try {
    for await (const piece of text.setEncoding("utf8") as AsyncIterable<string>) {
      const lines = (rest + piece).split("\n");
      rest = lines.pop() ?? "";
      if (rest.length > LONGEST_LINE) break;
      if (lines.length > 0) yield lines;
    }
  } catch (error) {
    const fromDisk = (error as NodeJS.ErrnoException).syscall !== undefined;
    throw fromDisk ? new Refusal(`Cannot read ${path}: ${systemReason(error)}.`) : damaged(path);
  }
  if (rest !== "") throw damaged(path);
}

function parseHeader(path: string, line: string): BackupHeader {
  let given: Partial<BackupHeader> | null;
  try {
    given = JSON.parse(line) as Partial<BackupHeader> | null;
  } catch {
    throw damaged(path);
  }
  if (given?.format === FORMAT && Number(given.formatVersion) > FORMAT_VERSION) throw tooNew(path);
  const { data } = HEADER.safeParse(given);
  if (!data) throw damaged(path);
  return data;
}

export function tooNew(path: string): Refusal {
  return new Refusal(`${path} was written by a newer version of lifepanel. Upgrade lifepanel to restore it.`);
}

export async function readHeader(path: string): Promise<BackupHeader> {
  for await (const [first] of readLines(path)) return parseHeader(path, first);
  throw damaged(path);
}

/** The rows, in order. It throws at the end, if not before, unless the file is whole. */
export async function* readRows(path: string): AsyncGenerator<RowBatch> {
  const hash = createHash("sha256");
  let table: string | undefined;
  let whole = false;
  for await (const lines of readLines(path)) {
    let rows: string[] = [];
    for (const line of lines) {
      if (whole) throw damaged(path);
      if (line.startsWith(END)) whole = line === END + hash.copy().digest("hex");
      else if (line.startsWith(TABLE)) {
        if (table && rows.length > 0) yield { table, rows };
        [table, rows] = [line.slice(TABLE.length), []];
      } else rows.push(line);
      hash.update(`${line}\n`);
    }
    if (table && rows.length > 0) yield { table, rows };
  }
  if (!whole) throw damaged(path);
}

export interface BackupSummary extends BackupHeader {
  readonly rows: number;
}

/** Reads the whole file, and refuses it unless it is a complete backup. */
export async function verifyBackup(path: string): Promise<BackupSummary> {
  const header = await readHeader(path);
  let rows = 0;
  for await (const batch of readRows(path)) rows += batch.rows.length;
  return { ...header, rows };
}
