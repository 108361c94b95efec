import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
import type { PDFDocumentLoadingTask } from "pdfjs-dist";

const MANIFEST = createRequire(import.meta.url).resolve("pdfjs-dist/package.json");
const PARSER = join(dirname(MANIFEST), "legacy", "build", "pdf.worker.mjs");

/**
 * Two lines of pdf.js's parser that keep V8 from optimising its work on each glyph, and what is run in their place.
 * Neither changes a result. A statement has millions of dots in its leaders.
 */
export const PARSER_TUNING = [
  // Each copy of the text state has the one before as its prototype, and so a shape of its own.
  [
    "Object.assign(Object.create(this), this);\n    clone.textMatrix",
    "Object.assign(new TextState(), this);\n    clone.textMatrix",
  ],
  // The shared matrix product meets every kind of array, and is called four times for each glyph.
  [
    "return Util.transform(textState.ctm, Util.transform(textState.textMatrix, tsm));",
    `const m = textState.ctm, t = textState.textMatrix;
    const a = t[0] * tsm[0], b = t[1] * tsm[0], c = t[2] * tsm[3], d = t[3] * tsm[3];
    const x = t[2] * tsm[5] + t[4], y = t[3] * tsm[5] + t[5];
    return [m[0] * a + m[2] * b, m[1] * a + m[3] * b, m[0] * c + m[2] * d, m[1] * c + m[3] * d,
      m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]];`,
  ],
] as const;

let library: ReturnType<typeof loadLibrary> | undefined;

export function pdfjs() {
  return (library ??= loadLibrary());
}

/**
 * Only the parser is loaded. A PDF's own scripts need the viewer, its annotation layer and its sandbox to run, and
 * nothing else in the file is evaluated as code either.
 */
export async function openDocument(bytes: Uint8Array): Promise<PDFDocumentLoadingTask> {
  const { getDocument, VerbosityLevel } = await pdfjs();
  return getDocument({
    // pdf.js takes over the buffer that it is given, so it gets a copy.
    data: new Uint8Array(bytes),
    isEvalSupported: false,
    enableXfa: false,
    // Text in a font with one of Adobe's predefined encodings is dropped without these. The slash is due on Windows too.
    cMapUrl: `${join(dirname(MANIFEST), "cmaps")}/`,
    maxImageSize: 0,
    verbosity: VerbosityLevel.ERRORS,
  });
}

async function loadLibrary() {
  // The canvas package that pdf.js brings in would read every font of the system, and nothing is drawn here.
  process.env.DISABLE_SYSTEM_FONTS_LOAD ??= "1";
  // pdf.js swaps these built-ins for much slower polyfills, of corner cases that it never meets. The thread goes on
  // to read other files, so they are put back.
  const { push } = Array.prototype;
  const { parse, stringify } = JSON;
  const { warn } = console;
  if (!hasCanvas()) {
    // pdf.js makes one matrix as it loads, for drawing, and warns that it cannot draw.
    Reflect.set(globalThis, "DOMMatrix", Reflect.get(globalThis, "DOMMatrix") ?? function DOMMatrix() {});
    console.warn = () => undefined;
  }
  try {
    const loaded = await import("pdfjs-dist/legacy/build/pdf.mjs");
    await loadParser();
    process.on("unhandledRejection", ignoreParserRejection);
    return loaded;
  } finally {
    Array.prototype.push = push;
    Object.assign(JSON, { parse, stringify });
    console.warn = warn;
  }
}

/** The parser makes itself known to the rest of pdf.js through a global. A version with other lines runs as it is. */
async function loadParser(): Promise<void> {
  const url = pathToFileURL(PARSER).href;
  let source = await readFile(PARSER, "utf8");
  if (!PARSER_TUNING.every(([line]) => source.includes(line))) return import(url);
  for (const [line, tuned] of PARSER_TUNING) source = source.replace(line, tuned);
  const script = source
    .replaceAll("import.meta.url", JSON.stringify(url))
    .replace("export { WorkerMessageHandler };", "");
  runInThisContext(`(() => { "use strict"; ${script}\n})()`, { filename: PARSER });
}

/** The package is optional, and has no build for some systems. */
function hasCanvas(): boolean {
  try {
    createRequire(MANIFEST)("@napi-rs/canvas");
    return true;
  } catch {
    return false;
  }
}

/**
 * pdf.js fetches pages ahead and leaves a failure unhandled, which would end the thread. The same failure comes back
 * when that page is read. Any other rejection goes its usual way.
 */
function ignoreParserRejection(reason: unknown): void {
  const fromParser = reason instanceof Error && reason.stack?.includes("pdf.worker.mjs");
  if (!fromParser && process.listenerCount("unhandledRejection") === 1) throw reason;
}
