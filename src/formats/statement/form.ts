import { type Cells, cellsOf, type Column, columnsOf } from "./columns.js";
import { withoutFooter } from "./footer.js";
import { partBegunBy } from "./headings.js";
import type { Page } from "./pdf.js";
import { type Row, squash, textOf } from "./rows.js";
import type { Location } from "./table.js";

/** A line of a printed form, with all the rows over which it wraps. */
export interface FormLine {
  /** 24 for lines 24, 24.01 and 24.02. The numbers vary between years, so they only group lines. */
  readonly item: number | null;
  /** Its number or letter; failing that, its caption. */
  readonly label: string;
  /** The caption as printed. */
  text: string;
  /** Squashed. */
  caption: string;
  amounts: ReadonlyMap<number, number>;
  page: number;
}

/** A table whose lines the blank prescribes, unlike those of Exhibit 5. */
export interface Form {
  readonly columns: readonly Column[];
  readonly lines: readonly FormLine[];
}

const LINE_NUMBER = /^(\d{1,2})(\.\d{0,2})?\.?(?: |(?=[A-Z]))(?=\(?[A-Za-z$])(?!year)/i;
const LINE_LETTER = /^(?:(?:\(?(?:[A-Za-z]|\d)(?:\)\.?|\.)|[a-e\d](?= )) ?)+(?=[A-Z][A-Za-z])/;

interface FormRow extends Cells {
  readonly page: number;
}

/** A page that does not repeat the header has the columns of the page before. */
export function readForm(pages: readonly Page[], { first, lettered, firstColumn }: Location): Form {
  let columns: Column[] = [];
  let begun = false;
  const isLine = ({ text, words: [number, next] }: Row) => {
    if (/\d,\d{3}/.test(text)) return true;
    // A header can begin with a column's number and, far to its right, a caption.
    if (!lettered)
      return LINE_NUMBER.test(text) && !(/^\d+$/.test(number.text) && next.left - number.right > 8 * number.size);
    // The headings of a note are lettered too.
    return first.test(squash(text.replace(LINE_LETTER, ""))) || (begun && LINE_LETTER.test(text));
  };
  const body = pages.flatMap(({ rows, number }): FormRow[] => {
    const start = rows.findIndex(isLine);
    // A note's header may be alone at the foot of a page.
    const own =
      start < 0 && !lettered ? [] : columnsOf(start < 0 ? withoutFooter(rows) : rows.slice(0, start), firstColumn);
    if (own.length >= columns.length) columns = own;
    if (start < 0 || columns.length === 0) return [];
    begun = true;
    const end = rows.findIndex((row, index) => index > start && endsForm(row));
    return withoutFooter(rows.slice(start, end < 0 ? undefined : end)).map((row) => ({
      ...cellsOf(row, columns),
      page: number,
    }));
  });
  return { columns, lines: lettered ? letteredLines(body) : numberedLines(body) };
}

/** Write-ins repeat amounts that the lines above already hold. */
function endsForm(row: Row): boolean {
  return squash(row.text).startsWith("detailsofwritein") || partBegunBy(row) !== undefined;
}

function numberedLines(rows: readonly FormRow[]): FormLine[] {
  const lines: FormLine[] = [];
  let captionLeft = Infinity;
  for (const row of rows) {
    const { words } = row;
    const number = LINE_NUMBER.exec(textOf(words));
    // A wrapped caption can begin with a number too, as in "Lines / 1 to 25", but never left of its first row.
    const outdented = number && words[0].left < captionLeft - words[0].size / 2;
    if (number && (outdented || (number[2] && Number(number[1]) >= (lines.at(-1)?.item ?? 0)))) {
      lines.push(newLine(row, number[0], Number(number[1])));
      captionLeft = (words.at(1) ?? words[0]).left;
    } else addUnmarked(lines, row);
  }
  return lines;
}

/** Where a filer leaves the letters out, a line begins with a capital. */
function letteredLines(rows: readonly FormRow[]): FormLine[] {
  const lines: FormLine[] = [];
  const start = rows.some(({ words }) => LINE_LETTER.test(textOf(words))) ? LINE_LETTER : /^(?=[A-Z][a-z])/;
  for (const row of rows) {
    const letter = start.exec(textOf(row.words));
    if (letter) lines.push(newLine(row, letter[0]));
    else addUnmarked(lines, row);
  }
  return lines;
}

function newLine({ words, amounts, page }: FormRow, mark = "", item: number | null = null): FormLine {
  const text = textOf(words).slice(mark.length);
  return { item, label: mark.replace(/\.? ?$/, "") || `"${text}"`, text, caption: squash(text), amounts, page };
}

/** A row with no number continues the line above, unless both have amounts. */
function addUnmarked(lines: FormLine[], row: FormRow): void {
  const { words, amounts, page } = row;
  const open = lines.at(-1);
  if (!open || (open.amounts.size > 0 && amounts.size > 0)) {
    if (words.length > 0) lines.push(newLine(row));
    return;
  }
  open.text += ` ${textOf(words)}`;
  open.caption = squash(open.text);
  if (amounts.size > 0) Object.assign(open, { amounts, page });
}
