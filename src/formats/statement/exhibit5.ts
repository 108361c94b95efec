import { grouped } from "../../math/format.js";
import { sumBy } from "../../math/sum.js";
import {
  CEDED_TOTAL,
  formatLine,
  GRAND_TOTAL_LINE,
  isTotal,
  sectionOf,
  totalLine,
} from "../../methods/exhibit5/lines.js";
import { netReserve, reconcile, sectionTotals } from "../../methods/exhibit5/reconcile.js";
import { Refusal } from "../../runtime/refusal.js";
import type { ReserveLine } from "../records.js";
import { linesOf } from "./exhibit5-lines.js";
import { exhibitColumns, type ExhibitRow, exhibitRows, hasNumberedLines } from "./exhibit5-rows.js";
import type { PageFinder } from "./finder.js";
import { fromHeading, partOf } from "./headings.js";
import type { Page } from "./pdf.js";
import { squash } from "./rows.js";

/** The first page of Exhibit 5. Other pages mention it, but have none of its lines. */
export async function findExhibit5(finder: PageFinder): Promise<Page | undefined> {
  const hasTable = (page: Page) =>
    hasNumberedLines(page) ||
    page.rows.some(({ text }) => /^(line(no)?)?valuationstandard|totalsgross/.test(squash(text)));
  const isExhibit = (page: Page) => {
    const exhibit = fromHeading(page, "reserves");
    return exhibit !== undefined && hasTable(exhibit);
  };
  let first = await finder.find("reserves", isExhibit, { thorough: true });
  for (let page = first; page && !page.rows.some(({ text }) => /^0?100001\b/.test(text));) {
    page = await finder.continuation("reserves", page, -1);
    if (page && isExhibit(page)) first = page;
  }
  return first;
}

/** The exhibit's lines, from its first page to the grand total or the next part. */
export async function readExhibit5(finder: PageFinder, first: Page): Promise<ReserveLine[]> {
  const start = fromHeading(first, "reserves") ?? first;
  let columns = exhibitColumns(start);
  if (columns.length === 0) {
    throw new Refusal(`Exhibit 5, on page ${first.number}, has no header that identifies its columns.`);
  }
  const rows: ExhibitRow[] = [];
  for (let page: Page | undefined = start; page; page = await finder.continuation("reserves", page)) {
    const own = exhibitColumns(page);
    if (own.length >= columns.length) columns = own;
    const found = exhibitRows(page, columns);
    // A page that was slipped in, such as a divider, has neither heading nor lines.
    if (partOf(page) === undefined && !found.some(({ line, hasAmounts }) => line !== null || hasAmounts)) continue;
    rows.push(...found);
    if (found.some(({ line }) => line === GRAND_TOTAL_LINE)) break;
  }
  const lines: ReserveLine[] = [];
  for (const line of linesOf(rows)) lines.push(...(await withOverflow(finder, line)));
  return lines;
}

/** A line that sums write-ins from the overflow page gives way to them, if they are found and add up to it. */
async function withOverflow(finder: PageFinder, summary: ReserveLine): Promise<ReserveLine[]> {
  const { line, reserve, text } = summary;
  if (!reserve || !/overflow page/i.test(text)) return [summary];
  const writeIns = (page: Page) => {
    const start = page.rows.findIndex((row) => /exhibit5(?!\d)/.test(squash(row.text)));
    if (partOf(page) !== "overflow" || start < 0) return [];
    const table = { ...page, rows: page.rows.slice(start) };
    const columns = exhibitColumns(table);
    const lines = columns.length > 0 ? linesOf(exhibitRows(table, columns)) : [];
    return lines.filter(
      (own) => sectionOf(own.line) === sectionOf(line) && !isTotal(own.line) && !/^summary of/i.test(own.text),
    );
  };
  const addsUp = (lines: ReserveLine[]) => Math.abs(sumBy(lines, (own) => own.reserve ?? 0) - reserve) < lines.length;
  const page = await finder.find("overflow", (each) => addsUp(writeIns(each)));
  return page ? writeIns(page) : [summary];
}

/**
 * Why the lines cannot be taken as read. This is stricter than for a table, which may be an excerpt: in a statement
 * a blank total is zero, and a total that is missing leaves amounts unchecked.
 */
export function checksumFailures(lines: readonly ReserveLine[], lifeReserve: number | undefined): string[] {
  if (!lines.some(({ reserve }) => reserve)) return ["it holds no amounts, or is marked NONE"];
  const filled = lines.map(({ line, reserve }) => ({ line, reserve: reserve ?? 0 }));
  const has = (number: number) => lines.some(({ line }) => line === number);
  const failures = reconcile(filled);
  for (const { section, details, gross, net } of sectionTotals(filled)) {
    const checked =
      gross !== null ||
      (net === null ? has(GRAND_TOTAL_LINE) : net === details || has(totalLine(section, CEDED_TOTAL)));
    if (details === 0 || checked) continue;
    failures.push(
      `section ${formatLine(totalLine(section, 0)).slice(0, 2)} has no total to check its ${grouped(details)} against`,
    );
  }
  if (!has(GRAND_TOTAL_LINE) && (lifeReserve === undefined || netReserve(filled) !== lifeReserve)) {
    failures.push(`it ends on page ${lines.at(-1)?.page} without line ${GRAND_TOTAL_LINE}, so pages may be missing`);
  }
  return failures;
}
