import type { PDFDocumentProxy, PDFPageProxy } from "pdfjs-dist";
import { groupBy } from "../../math/group.js";
import { sumBy } from "../../math/sum.js";
import { Refusal } from "../../runtime/refusal.js";
import { LIMITS, pastLimit } from "../limits.js";
import { glyphsOf, type Painted } from "./glyphs.js";
import { looksOverprinted, paintedOnce } from "./overprint.js";
import { openDocument } from "./pdfjs.js";
import { type Row, rowsOf, type Run } from "./rows.js";

export interface Page {
  /** Counted from 1, as a PDF viewer does. */
  readonly number: number;
  readonly rows: readonly Row[];
  readonly damaged?: boolean;
}

export interface Bookmark {
  readonly title: string;
  readonly page: number;
}

export interface Pdf {
  readonly pageCount: number;
  readonly title: string;
  readonly bookmarks: readonly Bookmark[];
  page(number: number): Promise<Page>;
}

export const DAMAGED = "The PDF is damaged or incomplete. Download it again.";

/** Opens a PDF for the length of `use`. */
export async function withPdf<T>(bytes: Uint8Array, use: (pdf: Pdf) => Promise<T>): Promise<T> {
  const task = await openDocument(bytes);
  try {
    const document = await task.promise.catch(refuseUnopened);
    const pageCount = document.numPages;
    if (pageCount > LIMITS.pdfPages) throw pastLimit("The PDF", LIMITS.pdfPages, "pages");
    // Title and bookmarks are only hints, so damaged ones count as absent.
    const title = await titleOf(document).catch(() => "");
    const bookmarks = await bookmarksOf(document).catch(() => []);
    return await use({ pageCount, title, bookmarks, page: (number) => readPage(document, number) });
  } finally {
    await task.destroy();
  }
}

function refuseUnopened(error: unknown): never {
  if (error instanceof Error && error.name === "PasswordException") {
    throw new Refusal("The PDF is encrypted. Open it with its password and save a copy that needs none.");
  }
  throw new Refusal(DAMAGED);
}

async function titleOf(document: PDFDocumentProxy): Promise<string> {
  const { info } = await document.getMetadata();
  return "Title" in info && typeof info.Title === "string" ? info.Title : "";
}

async function bookmarksOf(document: PDFDocumentProxy): Promise<Bookmark[]> {
  const entries = (await document.getOutline()) ?? [];
  const bookmarks: Bookmark[] = [];
  for (const { title, dest, items } of entries) {
    if (entries.length < LIMITS.pdfPages) entries.push(...items);
    const target = (typeof dest === "string" ? await document.getDestination(dest) : dest)?.[0];
    const index = typeof target === "number" ? target : await document.getPageIndex(target).catch(() => -1);
    if (index >= 0 && index < document.numPages) bookmarks.push({ title, page: index + 1 });
  }
  return bookmarks;
}

async function readPage(document: PDFDocumentProxy, number: number): Promise<Page> {
  const runs = await document
    .getPage(number)
    .then(runsOf)
    .catch(() => null);
  return runs ? { number, rows: rowsOf(runs) } : { number, rows: [], damaged: true };
}

async function runsOf(page: PDFPageProxy): Promise<Run[]> {
  const { items, styles } = await page.getTextContent();
  const runs = uprightRuns(
    items.flatMap((item) =>
      "str" in item ? { ...item, monospace: styles[item.fontName]?.fontFamily === "monospace" } : [],
    ),
  );
  return looksOverprinted(runs) ? paintedOnce(uprightRuns(await glyphsOf(page))) : runs;
}

/** The page is turned the way most of its text runs. Text at other angles is a stamp or a folio in the margin. */
function uprightRuns(items: readonly Painted[]): Run[] {
  const printed = items.filter(({ str }) => str.trim() !== "");
  const byAngle = groupBy(
    printed,
    ({ transform: [a, b] }) => (Math.round((Math.atan2(b, a) * 180) / Math.PI) + 360) % 360,
  );
  const length = (group: Painted[]) => sumBy(group, ({ str }) => str.length);
  const [degrees, upright] = Array.from(byAngle).sort((a, b) => length(b[1]) - length(a[1]))[0] ?? [0, []];
  const cos = Math.cos((degrees * Math.PI) / 180);
  const sin = Math.sin((degrees * Math.PI) / 180);
  return upright.map(({ str, width, height, monospace, transform: [, , , , x, y] }) => ({
    text: str.replace(/[\u00ad\u2010\u2011]/g, "-").replace(/\p{Cc}/gu, " "),
    left: x * cos + y * sin,
    right: x * cos + y * sin + width,
    baseline: x * sin - y * cos,
    size: height,
    monospace,
  }));
}
