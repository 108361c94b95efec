import { type Cells, cellsOf, type Column, columnsOf } from "./columns.js";
import { FOLIO, withoutFooter } from "./footer.js";
import type { Page } from "./pdf.js";
import { type Row, squash, textOf } from "./rows.js";

/** A printed row of Exhibit 5. A line of the exhibit takes one or more. */
export interface ExhibitRow {
  /** The line number, if the row begins with one. */
  readonly line: number | null;
  readonly text: string;
  /** The amount in the column "Total". */
  readonly reserve: number | null;
  /** Whether any column has an amount. */
  readonly hasAmounts: boolean;
  readonly hasLeader: boolean;
  /** Where the text begins, in font sizes from the left of the page. */
  readonly indent: number;
  readonly page: number;
}

const LINE_NUMBER = /^(0?[1-7]\d{5}|9999999)(?:\.(?!\d+%) ?| |$)/;
const HEADER_WORDS = /valuationstandard|exhibit[58]|aggregatereserve|statement(forthe|asof)|^continued$/;
const AMOUNT_CAPTION = /total|industrial|ordinary|^(reserve|amount)/;
const END_OF_TABLE = /^(detailsofwritein|exhibit5a?(interrogatories|changesin)|interrogatories)/;
const FOOTNOTE = /^(\([a-d]\)|\*+|Notes?:) ?[A-Z][a-z]* [a-z]+ [a-z]+ /;

export function hasNumberedLines({ rows }: Page): boolean {
  return rows.some(({ text }) => LINE_NUMBER.test(text));
}

/** The columns of a page's own header, if it has one. Those before the amounts hold the line's text. */
export function exhibitColumns({ rows }: Page): Column[] {
  const columns = columnsOf(rows.slice(0, firstLine(rows)));
  const first = columns.findIndex(({ caption }) => AMOUNT_CAPTION.test(caption));
  return first < 0 ? columns.filter(({ number, numbered }) => !numbered || number > 1) : columns.slice(first);
}

/** The rows between a page's header and its footnotes. */
export function exhibitRows(page: Page, columns: readonly Column[]): ExhibitRow[] {
  const total = (columns.find(({ caption }) => caption.includes("total")) ?? columns[0]).number;
  return bodyOf(page.rows, columns[0]).map((row) => toExhibitRow(row, cellsOf(row, columns), total, page.number));
}

function toExhibitRow(row: Row, { words, amounts }: Cells, total: number, page: number): ExhibitRow {
  const text = textOf(words);
  const number = LINE_NUMBER.exec(text);
  const { left, size } = words.at(number ? 1 : 0) ?? row.words[0];
  return {
    line: number && Number(number[1]),
    text: text.slice(number?.[0].length),
    reserve: amounts.get(total) ?? null,
    hasAmounts: amounts.size > 0,
    hasLeader: row.hasLeader,
    indent: left / size,
    page,
  };
}

function firstLine(rows: readonly Row[]): number {
  const index = rows.findIndex(({ text }) => LINE_NUMBER.test(text) || /\d,\d{3}\b|\d%|^totals? \(gross/i.test(text));
  return index < 0 ? rows.length : index;
}

function bodyOf(rows: readonly Row[], firstColumn: Column): Row[] {
  // What stands between the header and the first line may be the end of a line from the page before.
  const isHeader = (row: Row) => HEADER_WORDS.test(squash(row.text)) || isCaptions(row, firstColumn);
  const body = rows.slice(rows.slice(0, firstLine(rows)).findLastIndex(isHeader) + 1);
  const end = body.findIndex(({ text }) => END_OF_TABLE.test(squash(text)) || FOOTNOTE.test(text));
  return withoutFooter(end < 0 ? body : body.slice(0, end));
}

/** Words or column numbers that stand over the amounts. */
function isCaptions({ words, text }: Row, { anchor }: Column): boolean {
  if (FOLIO.test(text) || /^\(?1\)? \(?2\)?( \(?\d\)?)*$/.test(text)) return true;
  return words.some((word) => word.right > anchor && /^\(?(total|indus|ordin|credit|group|indiv)/i.test(word.text));
}
