import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { PDFDocumentLoadingTask } from "pdfjs-dist";

const MANIFEST = createRequire(import.meta.url).resolve("pdfjs-dist/package.json");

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
    const parser = "pdfjs-dist/legacy/build/pdf.worker.mjs";
    await import(parser);
    process.on("unhandledRejection", ignoreParserRejection);
    return loaded;
  } finally {
    Array.prototype.push = push;
    Object.assign(JSON, { parse, stringify });
    console.warn = warn;
  }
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
