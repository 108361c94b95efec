import { count, grouped } from "../../math/format.js";
import { sumBy } from "../../math/sum.js";
import { netReserve } from "../../methods/exhibit5/reconcile.js";
import { Refusal } from "../../runtime/refusal.js";
import type { ReadOptions } from "../read-options.js";
import type { FigureRecord, FilingRecord, ProductLineRecord } from "../records.js";
import { SIMULATED_MARK } from "../simulated-mark.js";
import { isDamaged } from "./damage.js";
import { checksumFailures, findExhibit5, readExhibit5 } from "./exhibit5.js";
import { PageFinder } from "./finder.js";
import type { PrintedFigures } from "./findings.js";
import { partOf } from "./headings.js";
import { identify, refuseOtherStatements } from "./identity.js";
import { readParts } from "./parts.js";
import { DAMAGED, type Page, withPdf } from "./pdf.js";

export interface Statement {
  readonly filing: FilingRecord;
  readonly figures: readonly FigureRecord[];
  readonly productLines: readonly ProductLineRecord[];
  readonly simulated: boolean;
  readonly warnings: readonly string[];
}

/** The cover and the jurat page are among these. */
const FRONT_PAGES = 4;

/** Reads a life insurer's annual statement: Exhibit 5, which it must have, and the figures of the other parts. */
export async function readStatement(bytes: Uint8Array, options: ReadOptions = {}): Promise<Statement> {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const corrupt = isDamaged(file);
  if (corrupt && !options.force) throw new Refusal(`${DAMAGED} To load what can still be read, add --force.`);
  return withPdf(bytes, async (pdf) => {
    const finder = new PageFinder(pdf);
    const front = await frontPages(finder);
    refuseOtherStatements(front);
    const exhibit = await findExhibit5(finder);
    refuseOtherStatements(exhibit ? [exhibit] : finder.pagesRead.slice(0, 3 * FRONT_PAGES));
    if (!exhibit) throw new Refusal(corrupt ? DAMAGED : whyNoExhibit(finder.pagesRead, pdf.pageCount, file));

    const lines = await readExhibit5(finder, exhibit);
    const { insurer, year, groupCode } = await identify(finder, { front, exhibit, title: pdf.title }, options);
    const warnings: string[] = [];
    const warn = (message: string) => void warnings.push(message);
    const { figures, earlier, productLines } = await readParts({ finder, year, reserves: lines, warn }, corrupt);
    const failures = checksumFailures(lines, figures.lifeReserve?.value);
    if (failures.length > 0 && !options.force) {
      const summary = `Exhibit 5, from page ${exhibit.number}, does not add up and may have been misread.`;
      throw new Refusal(`${summary} To load it as read, add --force.`, failures);
    }
    warnings.unshift(...failures.map((failure) => `Exhibit 5 was loaded by force: ${failure}.`));
    if (corrupt) warnings.unshift("The PDF is damaged and was loaded by force: its texts may be garbled.");
    else warnings.unshift(...damagedPagesWarning(finder.pagesRead));
    warnings.push(...reserveWarning(netReserve(lines), figures));
    return {
      filing: { insurer, year, lines },
      figures: [
        ...recordsOf(figures, { insurer, year }),
        ...(groupCode ? [{ insurer, year, name: "naicGroupCode", ...groupCode }] : []),
        // The company may have had another name then.
        ...Array.from(earlier).flatMap(([past, own]) =>
          recordsOf(own, { insurer: { id: insurer.id }, year: past, statementYear: year }),
        ),
      ],
      productLines,
      simulated: front.some(({ rows }) => rows.some(({ text }) => text.includes(SIMULATED_MARK))),
      warnings,
    };
  });
}

/** The pages before the statement's first part, and that part's first page for its running head. */
async function frontPages(finder: PageFinder): Promise<Page[]> {
  for (let number = 1; number <= FRONT_PAGES; number++) {
    const page = await finder.page(number);
    if (!page || partOf(page)) break;
  }
  return finder.pagesRead;
}

function whyNoExhibit(pages: readonly Page[], pageCount: number, file: Buffer): string {
  if (pages.some(({ damaged }) => damaged) || !file.subarray(-2048).includes("%%EOF")) return DAMAGED;
  // A scanned page may still carry a stamp or a folio as text.
  const most = file.includes("/Image") ? 15 : 0;
  const pictures = pages.filter(({ rows }) => sumBy(rows, ({ words }) => words.length) <= most).length;
  if (pictures > pages.length / 2) {
    return "The PDF is a scan: its pages hold no text. Ask for the PDF as filed, or load Exhibit 5 as a table.";
  }
  return [
    "The PDF has no Exhibit 5 (Aggregate Reserve for Life Contracts)",
    pages.length < pageCount ? ` on the ${count(pages.length, "page")} searched` : "",
    pictures > 0 ? `, unless on the ${count(pictures, "page")} without text, which may be scanned` : "",
    ". Load a life insurer's annual statement.",
  ].join("");
}

function recordsOf(figures: PrintedFigures, of: Omit<FigureRecord, "name" | "value">): FigureRecord[] {
  return Object.entries(figures).flatMap(([name, figure]) => (figure ? [{ ...of, name, ...figure }] : []));
}

function damagedPagesWarning(pages: readonly Page[]): string[] {
  const damaged = pages.filter((page) => page.damaged);
  if (damaged.length === 0) return [];
  const lost = `${count(damaged.length, "page")} could not be read, from page ${damaged[0].number}`;
  return [`The PDF is damaged: ${lost}. Download it again.`];
}

function reserveWarning(net: number | null, { lifeReserve }: PrintedFigures): string[] {
  if (net === null || !lifeReserve || Math.abs(net - lifeReserve.value) <= 1e-4 * Math.abs(net) + 1) return [];
  return [
    `Exhibit 5 totals ${grouped(net)} net, but the balance sheet's life reserve is ${grouped(lifeReserve.value)}.`,
  ];
}
