import { grouped } from "../../math/format.js";
import { groupBy } from "../../math/group.js";
import { sumBy } from "../../math/sum.js";
import {
  type Amount,
  CEDED_TOTAL,
  formatLine,
  GRAND_TOTAL_LINE,
  GROSS_TOTAL,
  isTotal,
  NET_TOTAL,
  sectionOf,
  totalLine,
} from "./lines.js";

/** A section's detail lines added up, beside the totals filed for it. A total that is absent or blank is null. */
export interface SectionTotals {
  readonly section: number;
  readonly detailCount: number;
  readonly details: number;
  readonly gross: number | null;
  readonly ceded: number | null;
  readonly net: number | null;
}

function filed(lines: readonly Amount[], line: number): number | null {
  return lines.findLast((amount) => amount.line === line)?.reserve ?? null;
}

export function sectionTotals(lines: readonly Amount[]): SectionTotals[] {
  const sections = groupBy(
    lines.filter(({ line }) => line !== GRAND_TOTAL_LINE),
    ({ line }) => sectionOf(line),
  );
  return Array.from(sections, ([section, own]) => {
    const details = own.filter(({ line }) => !isTotal(line));
    return {
      section,
      detailCount: details.length,
      details: sumBy(details, ({ reserve }) => reserve ?? 0),
      gross: filed(own, totalLine(section, GROSS_TOTAL)),
      ceded: filed(own, totalLine(section, CEDED_TOTAL)),
      net: filed(own, totalLine(section, NET_TOTAL)),
    };
  }).sort((a, b) => a.section - b.section);
}

/** The grand total; failing that the sections' net totals, if every section that holds a reserve has one. */
export function netReserve(lines: readonly Amount[], sections = sectionTotals(lines)): number | null {
  const complete = sections.some(({ net }) => net !== null) && sections.every((s) => s.net !== null || s.details === 0);
  return filed(lines, GRAND_TOTAL_LINE) ?? (complete ? sumBy(sections, ({ net }) => net ?? 0) : null);
}

/**
 * Where the filed totals disagree with what they total, each with both figures.
 * Every amount is rounded to a dollar, so a sum may be off by one for each line in it.
 */
export function reconcile(lines: readonly Amount[], sections = sectionTotals(lines)): string[] {
  const mismatches: string[] = [];
  const check = (line: number, total: number | null, what: string, found: number, summed: number) => {
    if (total === null || Math.abs(total - found) <= Math.max(summed, 1)) return;
    mismatches.push(`line ${formatLine(line)} is ${grouped(total)}, but ${what} ${grouped(found)}`);
  };
  for (const { section, detailCount, details, gross, ceded, net } of sections) {
    check(totalLine(section, GROSS_TOTAL), gross, "its detail lines add up to", details, detailCount);
    // An excerpt may leave the ceded line out; a blank one means that nothing is ceded.
    if (!lines.some(({ line }) => line === totalLine(section, CEDED_TOTAL))) continue;
    const summed = gross === null ? detailCount + 1 : 2;
    check(totalLine(section, NET_TOTAL), net, "gross less ceded is", (gross ?? details) - (ceded ?? 0), summed);
  }
  const nets = sumBy(sections, (s) => s.net ?? (s.gross ?? s.details) - (s.ceded ?? 0));
  const summed = sumBy(sections, (s) => (s.net === null ? s.detailCount + 1 : 1));
  check(GRAND_TOTAL_LINE, filed(lines, GRAND_TOTAL_LINE), "the sections' net totals add up to", nets, summed);
  return mismatches;
}
