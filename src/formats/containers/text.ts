import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";

const CHUNK_BYTES = 1 << 16;
const PROGRESS_BYTES = 32 * CHUNK_BYTES;

export const asBuffer = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export type Encoding = "utf8" | "utf16le" | "utf16be" | "utf32" | "windows1252";

export function encodingOf(bytes: Uint8Array): Encoding {
  const mark = asBuffer(bytes).toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") return "utf32";
  if (mark.startsWith("fffe")) return "utf16le";
  if (mark.startsWith("feff")) return "utf16be";
  // Without a mark, UTF-16 shows in the zero half of every Latin character.
  const start = bytes.subarray(0, 512);
  const zeros = [0, 0];
  start.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.abs(zeros[0] - zeros[1]) > start.length / 4) return zeros[1] > zeros[0] ? "utf16le" : "utf16be";
  return mark.startsWith("efbbbf") || isUtf8(bytes) ? "utf8" : "windows1252";
}

/** The text piece by piece, as a large file exceeds the longest string. Lines end in `\n`; NULs and marks are gone. */
export function* textChunks(
  bytes: Uint8Array,
  encoding: Encoding,
  onShare?: (share: number) => void,
): Generator<string, void> {
  const decoder = iconv.getDecoder(encoding);
  const buffer = asBuffer(bytes);
  let held = "";
  for (let start = 0; start < buffer.length; start += CHUNK_BYTES) {
    if (start > 0 && start % PROGRESS_BYTES === 0) onShare?.(start / buffer.length);
    const text = held + decoder.write(buffer.subarray(start, start + CHUNK_BYTES));
    // The `\n` of a final `\r` may open the next piece.
    held = text.endsWith("\r") ? "\r" : "";
    yield tidy(held ? text.slice(0, -1) : text);
  }
  yield tidy(held + (decoder.end() ?? ""));
}

function tidy(text: string): string {
  // eslint-disable-next-line no-control-regex -- NUL, and the end-of-file mark of DOS
  return text.replace(/\r\n?/g, "\n").replace(/[\0\x1a\ufeff]/g, "");
}

export function decodeText(bytes: Uint8Array): string {
  return [...textChunks(bytes, encodingOf(bytes))].join("");
}
