import { sum } from "../../math/sum.js";
import {
  CEDED_TOTAL,
  GRAND_TOTAL_LINE,
  GROSS_TOTAL,
  isTotal,
  LAST_SECTION,
  NET_TOTAL,
  sectionOf,
  totalLine,
} from "../../methods/exhibit5/lines.js";
import type { ReserveLine } from "../records.js";
import type { ExhibitRow } from "./exhibit5-rows.js";
import { squash } from "./rows.js";

/** Squashed, from section 01 on. The longer headings wrap, so they match from their first row. */
const SECTION_HEADINGS = [
  /^lifeinsurance$/,
  /^annuities($|excl)/,
  /^supplementarycontracts($|with)/,
  /^accidentaldeathbenefits?$/,
  /^disabilityactivelives$/,
  /^disabilitydisabledlives$/,
  /^miscellaneous(reserves)?$/,
];
const END_OF_HEADING = /^(supplementary)?(contracts)?(with)?(life)?contingencies$/;
/** After a total comes a heading or a note, unless its own caption wraps. */
const END_OF_TOTAL = /^(totals?)?(net|gross|lives|page|line|\d$)/;

/** The rows of one line, or a section's heading. */
interface Entry {
  readonly rows: ExhibitRow[];
  readonly heads?: number;
}

/** Puts wrapped rows together into lines, and numbers the lines that the filer left unnumbered. */
export function linesOf(rows: readonly ExhibitRow[]): ReserveLine[] {
  const amountFirst = putsAmountFirst(rows);
  const entries: Entry[] = [];
  for (const row of withNumbersFirst(rows)) {
    const open = entries.at(-1);
    const heads = sectionHeadedBy(row, open);
    if (heads) entries.push({ rows: [row], heads });
    else if (open && continues(open, row, amountFirst)) open.rows.push(row);
    else if (open?.rows[0].line === GRAND_TOTAL_LINE) break;
    else entries.push({ rows: [row] });
  }
  return numbered(entries);
}

function sectionHeadedBy(row: ExhibitRow, open: Entry | undefined): number | undefined {
  if (row.line !== null || row.hasAmounts) return undefined;
  // The same words can be the wrapped end of a detail line, which is indented like its first row.
  const first = open?.heads ? undefined : open?.rows[0];
  if (first?.line && !isTotal(first.line) && first.page === row.page && row.indent > first.indent - 1) return undefined;
  const caption = squash(row.text.replace(/^[A-G]\. /, "")).replace(/continued$/, "");
  return SECTION_HEADINGS.findIndex((heading) => heading.test(caption)) + 1 || undefined;
}

function continues({ rows, heads }: Entry, row: ExhibitRow, amountFirst: boolean): boolean {
  if (row.line !== null) return false;
  if (heads) return !row.hasAmounts && END_OF_HEADING.test(squash(row.text));
  const [first] = rows;
  const hasAmounts = rows.some((own) => own.hasAmounts);
  if (hasAmounts && row.hasAmounts) return false;
  const indented = row.indent > first.indent - 1;
  if (first.line !== null && !isTotal(first.line)) {
    // A filer's own subheading ends in a colon, or is in words alone at the margin.
    return row.hasAmounts || (!row.text.endsWith(":") && (indented || /\d|^[a-z]/.test(row.text)));
  }
  if (first.line !== null) return hasAmounts ? END_OF_TOTAL.test(squash(row.text)) : indented;
  if (totalNamed(first.text)) return END_OF_TOTAL.test(squash(row.text)) && !totalNamed(row.text);
  if (totalNamed(row.text)) return false;
  if (amountFirst) return !row.hasAmounts && !row.hasLeader;
  return !hasAmounts && !rows[rows.length - 1].hasLeader;
}

const breaksOff = ({ text }: ExhibitRow) => /[,-]$/.test(text);
const onlyYears = ({ text }: ExhibitRow) => /^[\d,\s-]+$/.test(text);

/** Where a filer sets the number beside a line's last row, or midway between two, moves it to the first. */
function withNumbersFirst(printed: readonly ExhibitRow[]): ExhibitRow[] {
  const rows = [...printed];
  const isText = (row: ExhibitRow | undefined) =>
    row?.line === null && !row.hasAmounts && !sectionHeadedBy(row, undefined) && !END_OF_HEADING.test(squash(row.text));
  const isDetail = ({ line }: ExhibitRow) => line !== null && !isTotal(line);
  const numbersLast = vote(rows, (above, row) => {
    if (!breaksOff(above) && !onlyYears(row)) return 0;
    return isText(above) && isDetail(row) ? 1 : isDetail(above) && row.line === null ? -1 : 0;
  });
  for (const [index, row] of printed.entries()) {
    if (!isDetail(row)) continue;
    let first = index;
    if (row.text === "" && row.hasAmounts && isText(rows[index - 1]) && isText(rows[index + 1])) first--;
    else while (numbersLast && isText(rows[first - 1])) first--;
    rows[index] = { ...row, line: null };
    rows[first] = { ...rows[first], line: row.line };
  }
  return rows;
}

/** Whether the pairs of adjacent rows that speak for something outnumber those that speak against it. */
function vote(rows: readonly ExhibitRow[], ballot: (above: ExhibitRow, row: ExhibitRow) => number): boolean {
  return sum(rows.slice(1).map((row, index) => ballot(rows[index], row))) > 0;
}

/**
 * Without line numbers, a row of text alone may end the line above or begin the one below. A filer keeps to one way,
 * and shows which by a row that breaks off at a comma or a hyphen, or by a hanging indent.
 */
function putsAmountFirst(rows: readonly ExhibitRow[]): boolean {
  return vote(rows, (above, row) => {
    if (above.hasAmounts === row.hasAmounts || row.line !== null || sectionHeadedBy(above, undefined)) return 0;
    if (totalNamed(above.text) || END_OF_HEADING.test(squash(above.text))) return 0;
    const hangs = row.page === above.page && row.indent > above.indent + 0.4;
    if (!hangs && !onlyYears(row) && !breaksOff(above)) return 0;
    return above.hasAmounts ? 1 : -1;
  });
}

function totalNamed(text: string): number | undefined {
  const caption = squash(text);
  if (/^(grand)?totals?net(page3|allsections)|^grandtotal/.test(caption)) return GRAND_TOTAL_LINE;
  if (/totals?gross$/.test(caption)) return GROSS_TOTAL;
  if (/^(less)?reinsuranceceded$/.test(caption)) return CEDED_TOTAL;
  return /totals?net$/.test(caption) ? NET_TOTAL : undefined;
}

function numbered(entries: readonly Entry[]): ReserveLine[] {
  const lines: ReserveLine[] = [];
  let section = 1;
  for (const [index, { rows, heads }] of entries.entries()) {
    section = heads ?? section;
    const text = rows.map((row) => row.text).reduce(unwrap);
    const { reserve, page } = rows.find((row) => row.hasAmounts) ?? rows[0];
    let line = rows[0].line;
    if (line === null) {
      const total = totalNamed(text);
      // Text with neither number nor amount is a line only in the company of others without a number.
      const isRemark = reserve === null && !total && (!rows.some((row) => row.hasLeader) || text === "");
      if (heads || isRemark) continue;
      const next = entries.slice(index).find((entry) => entry.heads || entry.rows[0].line !== null)?.rows[0].line;
      if (next && next !== GRAND_TOTAL_LINE) section = sectionOf(next);
      const previous = lines.at(-1)?.line ?? 0;
      if (total) line = total === GRAND_TOTAL_LINE ? total : totalLine(section, total);
      else line = sectionOf(previous) === section && !isTotal(previous) ? previous + 1 : totalLine(section, 1);
    }
    lines.push({ line, text, reserve, page });
    if (line === GRAND_TOTAL_LINE) break;
    section = Math.min(sectionOf(line) + (line % 100_000 === NET_TOTAL ? 1 : 0), LAST_SECTION);
  }
  return lines;
}

/** A row breaks at a space, which is lost, or within a range or a list of years, where there was none. */
function unwrap(text: string, next: string): string {
  if (text === "" || next === "") return text + next;
  const inRange = /\S[-–/]$/.test(text) || (/\d$/.test(text) && /^[-,]\d/.test(next));
  const inTightList = /\d,$/.test(text) && /\d,\d/.test(text + " " + next) && !/\d, \d/.test(text + "|" + next);
  return inRange || inTightList ? text + next : `${text} ${next}`;
}
