import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { crc32, gunzipSync } from "node:zlib";
import yauzl from "yauzl";
import { Refusal } from "../../runtime/refusal.js";
import { LIMITS, megabytes, pastLimit } from "../limits.js";
import { quoted } from "../reading.js";
import { asBuffer, decodeText } from "./text.js";

/** How much one file may still unpack to. The archives and workbooks inside it share the allowance. */
export class Allowance {
  private readonly bytes: number;
  private used = 0;
  private members = 0;

  constructor(packedBytes: number) {
    this.bytes = Math.min(
      LIMITS.unpackedBytes,
      Math.max(LIMITS.alwaysUnpackedBytes, packedBytes * LIMITS.packingRatio),
    );
  }

  get left(): number {
    return this.bytes - this.used;
  }

  take(bytes: number, members: number): void {
    if (bytes > this.left) throw this.refusal();
    this.used += bytes;
    this.members += members;
    if (this.members > LIMITS.members) throw pastLimit("The archive", LIMITS.members, "members");
  }

  refusal(): Refusal {
    const advice = "If it is genuine, unpack it, or save it as CSV, and import that.";
    return new Refusal(`It unpacks to more than ${megabytes(this.bytes)}, the limit for a file of its size. ${advice}`);
  }
}

export interface Member {
  readonly path: string;
  bytes(): Promise<Uint8Array>;
}

export function gunzip(bytes: Uint8Array, allowance: Allowance): Uint8Array {
  // The last four bytes state the size, which allows a refusal before any work. They can lie, so the cap stays.
  const stated = bytes.length > 4 ? asBuffer(bytes).readUInt32LE(bytes.length - 4) : 0;
  const maxOutputLength = Math.max(
    1,
    stated > allowance.left ? Math.min(allowance.left, LIMITS.alwaysUnpackedBytes) : allowance.left,
  );
  let unpacked: Uint8Array;
  try {
    unpacked = gunzipSync(bytes, { maxOutputLength });
  } catch (error) {
    throw error instanceof RangeError ? allowance.refusal() : damaged(error);
  }
  allowance.take(unpacked.length, 1);
  return unpacked;
}

/** The files in a zip, still packed. Their stated sizes are charged at once, and yauzl holds each to its own. */
export async function zipMembers(bytes: Uint8Array, allowance: Allowance): Promise<Member[]> {
  const members: Member[] = [];
  try {
    const zip = await yauzl.fromBufferPromise(asBuffer(bytes), { decodeStrings: false });
    allowance.take(0, zip.entryCount);
    for await (const entry of zip.eachEntry()) {
      const path = decodeText(entry.fileNameRaw).replaceAll("\\", "/");
      allowance.take(entry.uncompressedSize, 0);
      if (!path.endsWith("/")) members.push({ path, bytes: () => inflate(zip, entry, path) });
    }
  } catch (error) {
    throw error instanceof Refusal ? error : damaged(error);
  }
  return members;
}

async function inflate(zip: yauzl.ZipFile, entry: yauzl.Entry, path: string): Promise<Uint8Array> {
  if (entry.isEncrypted()) throw new Refusal(`${quoted(path)} is protected by a password. Unpack the archive first.`);
  const open = promisify<yauzl.Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip));
  const bytes = await open(entry)
    .then(buffer)
    .catch((error: unknown) => Promise.reject(damaged(error)));
  // yauzl leaves the checksum to its caller.
  if (crc32(bytes) !== entry.crc32) throw damaged(new Error(`${quoted(path)} fails its checksum`));
  return bytes;
}

function damaged(error: unknown): Refusal {
  const cause = error instanceof Error ? error.message : String(error);
  return new Refusal(`It is damaged or cut short (${cause}). Save or download it again.`);
}
