import { createHash } from "node:crypto";
import type { ReserveLine } from "../../formats/records.js";
import { sumBy } from "../../math/sum.js";
import { formatLine, isTotal, LAST_SECTION, NET_TOTAL, totalLine } from "../../methods/exhibit5/lines.js";
import { netReserve, reconcile, type SectionTotals, sectionTotals } from "../../methods/exhibit5/reconcile.js";
import type { Filing } from "../../store/entities/filing.js";

export type FilingSummary = Omit<Filing, "id" | "validFrom" | "validTo" | "sourceId" | "insurerId" | "year">;

/** In line order, without placeholders. A text with no amount is a line with a reserve of zero. */
export function tidied<Line extends ReserveLine>(lines: readonly Line[]): Line[] {
  return lines
    .filter(({ line, text, reserve }) => isTotal(line) || text !== "" || reserve !== null)
    .map((line) => (line.reserve === null && !isTotal(line.line) ? { ...line, reserve: 0 } : line))
    .sort((a, b) => a.line - b.line);
}

/** Sums of cents pick up binary noise. */
function exact(amount: number): number {
  return Number.isInteger(amount) ? amount : Number(amount.toPrecision(15));
}

function netRatio(totals: SectionTotals | undefined, lines: readonly ReserveLine[]): number | null {
  if (!totals || totals.gross === null) return null;
  const { section, gross, ceded, net } = totals;
  if (gross <= 0) return 1;
  if (net !== null) return net / gross;
  // A wholly ceded section prints a blank net total, which is a zero and not a gap.
  const blank = lines.some(({ line }) => line === totalLine(section, NET_TOTAL));
  return blank && ceded !== null ? (gross - ceded) / gross : null;
}

function repeatedLines(lines: readonly ReserveLine[]): string[] {
  const repeated = new Set(lines.filter(({ line }, i) => line === lines[i - 1]?.line).map(({ line }) => line));
  return Array.from(repeated, (line) => `line ${formatLine(line)} occurs more than once; every row is kept`);
}

/** @param lines Tidied. */
export function summarize(lines: readonly ReserveLine[]): FilingSummary {
  const sections = sectionTotals(lines);
  const bySection = Array.from({ length: LAST_SECTION }, (_, i) => sections.find(({ section }) => section === i + 1));
  let content = "";
  for (const { line, text, reserve } of lines) content += `${line}\0${isTotal(line) ? "" : text}\0${reserve}\n`;
  const net = netReserve(lines, sections);
  return {
    digest: createHash("sha256").update(content).digest("base64url"),
    lineCount: sumBy(sections, ({ detailCount }) => detailCount),
    grossReserve: exact(sumBy(sections, ({ details }) => details)),
    netReserve: net === null ? null : exact(net),
    sectionReserves: bySection.map((totals) => exact(totals?.details ?? 0)),
    netRatios: bySection.map((totals) => netRatio(totals, lines)),
    warnings: [...repeatedLines(lines), ...reconcile(lines, sections)],
  };
}
