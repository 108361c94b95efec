import { constants, inflateSync } from "node:zlib";
import { LIMITS, MB, pastLimit } from "../limits.js";

/**
 * Whether a compressed stream fails its own checksum. pdf.js reads on regardless, and gives garbled text as if it
 * were sound. It also unpacks a stream of any size, outside the heap and its limit, so too large a one is refused here.
 */
export function hasCorruptStream(file: Buffer): boolean {
  // Encrypted streams cannot be unpacked without their key.
  if (file.includes("/Encrypt")) return false;
  let corrupt = false;
  for (const stream of compressedStreams(file)) {
    try {
      // Some writers leave the checksum out, which is no damage.
      inflateSync(stream, { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength: LIMITS.pdfStreamBytes });
    } catch (error) {
      if (error instanceof RangeError) {
        throw pastLimit("A page of the PDF", LIMITS.pdfStreamBytes / MB, "MB of content");
      }
      corrupt = true;
    }
  }
  return corrupt;
}

/** All but pictures, which are never read. */
function* compressedStreams(file: Buffer): Generator<Buffer> {
  for (let from = 0, at = file.indexOf("stream"); at >= 0; at = file.indexOf("stream", from)) {
    const before = file.toString("latin1", Math.max(from, at - 1024), at);
    const opening = /^stream\r?\n/.exec(file.toString("latin1", at, at + 8));
    from = at + "stream".length;
    if (!opening || !/>>\s*$/.test(before)) continue;
    const end = file.indexOf("endstream", at);
    if (end < 0) return;
    from = end + "endstream".length;
    const dictionary = before.slice(before.lastIndexOf(" obj") + 1);
    if (/\/Filter\s*\[?\s*\/FlateDecode/.test(dictionary) && !/\/Subtype\s*\/Image/.test(dictionary)) {
      const stream = file.subarray(at + opening[0].length, end);
      if (stream.length > "\r\n".length) yield stream;
    }
  }
}
