import { randomUUID } from "node:crypto";
import { readSync } from "node:fs";
import { type FileHandle, open, unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Up to this many bytes never touch the disk. */
export const UNSPOOLED_BYTES = 256 * 1024;

export interface Extent {
  readonly start: number;
  readonly length: number;
}

/** Bytes on disk, which any thread can read while their spool is open. */
export interface SpooledBytes extends Extent {
  readonly descriptor: number;
}

export function loadBytes(bytes: Uint8Array | SpooledBytes): Uint8Array {
  if (!("descriptor" in bytes)) return bytes;
  const { descriptor, start, length } = bytes;
  const loaded = Buffer.allocUnsafeSlow(length);
  for (let done = 0; done < length;) {
    const read = readSync(descriptor, loaded, done, length - done, start + done);
    if (read === 0) throw new Error("A spool is shorter than what was written to it.");
    done += read;
  }
  return loaded;
}

/** With no name, the file is freed when its descriptor closes, even by a crash. Node allows that on Windows too. */
async function openNameless(): Promise<FileHandle> {
  const path = join(tmpdir(), `lifepanel-spool-${randomUUID()}`);
  const file = await open(path, "wx+", 0o600);
  try {
    await unlink(path);
    return file;
  } catch (error) {
    await file.close();
    throw error;
  }
}

/** Holds bytes that arrive in pieces, in a temporary file once they are many. It must be closed. */
export class Spool {
  length = 0;
  private pieces: Uint8Array[] = [];
  private joined?: Buffer;
  private file?: FileHandle;
  private writing: Promise<unknown> = Promise.resolve();
  private closed = false;

  /** One call at a time, and all of them before anything is read. */
  async append(bytes: Uint8Array): Promise<void> {
    if (this.closed) throw new Error("The spool is closed.");
    this.length += bytes.length;
    // A copy: a small piece may be a view that keeps a large buffer alive.
    if (this.length <= UNSPOOLED_BYTES) this.pieces.push(new Uint8Array(bytes));
    else await (this.writing = this.write(bytes));
  }

  slice({ start, length }: Extent): Uint8Array | SpooledBytes {
    if (this.file) return { descriptor: this.file.fd, start, length };
    return (this.joined ??= Buffer.concat(this.pieces)).subarray(start, start + length);
  }

  /** Everything, in parts of this many bytes. */
  *parts(partBytes: number): Generator<Uint8Array> {
    for (let start = 0; start < this.length; start += partBytes) {
      yield loadBytes(this.slice({ start, length: Math.min(partBytes, this.length - start) }));
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.writing.catch(() => undefined);
    await this.file?.close();
  }

  private async write(bytes: Uint8Array): Promise<void> {
    this.file ??= await openNameless();
    await this.file.writeFile(this.pieces.length > 0 ? Buffer.concat([...this.pieces.splice(0), bytes]) : bytes);
  }
}
