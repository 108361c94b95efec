import { constants, inflateRawSync, inflateSync } from "node:zlib";
import { LIMITS, MB, pastLimit } from "../limits.js";

/**
 * Whether a stretch of the file is garbled or gone. pdf.js reads on regardless, and gives garbled text, or an empty
 * page, as if it were sound.
 */
export function isDamaged(file: Buffer): boolean {
  // Encrypted streams cannot be unpacked without their key.
  const encrypted = file.includes("/Encrypt");
  let damaged = false;
  for (const stream of streamsOf(file)) {
    if (!stream || (!encrypted && isCompressedContent(stream) && !unpacks(stream.data))) damaged = true;
  }
  return damaged || lacksListedObject(file);
}

interface Stream {
  readonly dictionary: string;
  readonly data: Buffer;
}

/** Null stands for a stream that has lost its beginning. */
function* streamsOf(file: Buffer): Generator<Stream | null> {
  for (let from = 0, at = file.indexOf("stream"); at >= 0; at = file.indexOf("stream", from)) {
    const before = file.toString("latin1", Math.max(from, at - 1024), at);
    const after = file.toString("latin1", at, at + 20);
    const opening = /^stream *(\r\n|\r|\n)/.exec(after);
    from = at + "stream".length;
    if (before.endsWith("end") && /^stream\s+endobj/.test(after)) yield null;
    if (!opening || !/>>\s*$/.test(before)) continue;
    const end = file.indexOf("endstream", at);
    if (end < 0) return;
    from = end + "endstream".length;
    const dictionary = before.slice(before.lastIndexOf(" obj") + 1);
    yield { dictionary, data: file.subarray(at + opening[0].length, end) };
  }
}

/** Pictures are never read. */
function isCompressedContent({ dictionary, data }: Stream): boolean {
  const compressed = /\/Filter\s*\[?\s*\/FlateDecode/.test(dictionary) && data.length > "\r\n".length;
  return compressed && !/\/Subtype\s*\/Image/.test(dictionary);
}

/** pdf.js unpacks a stream of any size, outside the heap and its limit, so too large a one is refused here. */
function unpacks(data: Buffer): boolean {
  const limit = { maxOutputLength: LIMITS.pdfStreamBytes };
  const succeeds = (inflate: () => unknown) => {
    try {
      inflate();
      return true;
    } catch (error) {
      if (!(error instanceof RangeError)) return false;
      throw pastLimit("A page of the PDF", LIMITS.pdfStreamBytes / MB, "MB of content");
    }
  };
  if (succeeds(() => inflateSync(data, limit))) return true;
  // Some writers leave out the checksum, or end on a flush, which is no damage. Data that never ends is.
  const flushed = data.subarray(-6).includes(Buffer.from([0, 0, 0xff, 0xff]));
  return (
    succeeds(() => inflateSync(data, { ...limit, finishFlush: constants.Z_SYNC_FLUSH })) &&
    (flushed || succeeds(() => inflateRawSync(data.subarray(2), limit)))
  );
}

/** Whether a cross-reference table lists an object that is nowhere in the file. A wrong offset alone does no harm. */
function lacksListedObject(file: Buffer): boolean {
  const misplaced = Array.from(listedObjects(file)).filter(
    ([number, offset]) => parseInt(file.toString("latin1", offset, offset + 12)) !== number,
  );
  if (misplaced.length === 0) return false;
  const headers = file.toString("latin1").matchAll(/(?<!\d)(\d{1,10})\s+\d{1,5}\s+obj/g);
  const present = new Set(Array.from(headers, ([, number]) => Number(number)));
  return misplaced.some(([number]) => !present.has(number));
}

function* listedObjects(file: Buffer): Generator<[number: number, offset: number]> {
  for (let from = 0, end = file.indexOf("trailer"); end >= 0; from = end, end = file.indexOf("trailer", end + 1)) {
    const start = file.subarray(from, end).lastIndexOf("xref");
    const table = start < 0 ? "" : file.toString("latin1", from + start + "xref".length, end);
    if (/[^\d\sfn]/.test(table)) continue;
    let number = 0;
    for (const [, first, , use] of table.matchAll(/(?<!\d)(\d+) +(\d+) *([fn])?/g)) {
      if (!use) number = Number(first);
      // Some writers count the table's first entry, which is that of object 0, as 1.
      else if (use === "f" && number === 1 && table.trimStart().startsWith("1 ")) continue;
      else if (use === "n" && Number(first) > 0) yield [number++, Number(first)];
      else number++;
    }
  }
}
