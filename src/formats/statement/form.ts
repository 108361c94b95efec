import { type Cells, cellsOf, type Column, columnsOf } from "./columns.js";
import { NotFound } from "./figures.js";
import type { PageFinder, Search } from "./finder.js";
import { withoutFooter } from "./footer.js";
import { fromHeading, type Part, partBegunBy } from "./headings.js";
import type { Page } from "./pdf.js";
import { type Row, squash, textOf } from "./rows.js";

/** A line of a printed form, with all the rows over which it wraps. */
export interface FormLine {
  /** 24 for lines 24, 24.01 and 24.02. The numbers vary between years, so they only group lines. */
  readonly item: number | null;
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
const MAX_FORM_PAGES = 3;

/**
 * The form in `part`, from the page that has the line `first` through the one that has `last`.
 * An excerpt may have only the latter.
 */
export async function findForm(finder: PageFinder, part: Part, first: RegExp, last: RegExp, search?: Search) {
  const has = ({ lines }: Form, line: RegExp) => lines.some(({ caption }) => line.test(caption));
  const pageHas = (line: RegExp) => (page: Page) => {
    const own = fromHeading(page, part);
    return own !== undefined && has(readForm([own]), line);
  };
  // A final line with no amounts may go on overleaf.
  const ends = (form: Form) => has(form, last) && form.lines[form.lines.length - 1].amounts.size > 0;
  const found = (await finder.find(part, pageHas(first), search)) ?? finder.pagesRead.find(pageHas(last));
  const start = found && fromHeading(found, part);
  if (!start) throw new NotFound();
  const pages = [start];
  while (pages.length < MAX_FORM_PAGES && !ends(readForm(pages))) {
    const next = await finder.continuation(part, pages[pages.length - 1]);
    if (!next) break;
    pages.push(next);
  }
  return readForm(pages);
}

interface FormRow extends Cells {
  readonly page: number;
}

/** A page that does not repeat the header has the columns of the page before. */
export function readForm(pages: readonly Page[]): Form {
  let columns: Column[] = [];
  const body = pages.flatMap(({ rows, number }): FormRow[] => {
    const start = rows.findIndex(({ text }) => LINE_NUMBER.test(text) || /\d,\d{3}/.test(text));
    const own = columnsOf(rows.slice(0, Math.max(start, 0)));
    if (own.length >= columns.length) columns = own;
    if (start < 0 || columns.length === 0) return [];
    const end = rows.findIndex((row, index) => index > start && endsForm(row));
    return withoutFooter(rows.slice(start, end < 0 ? undefined : end)).map((row) => ({
      ...cellsOf(row, columns),
      page: number,
    }));
  });
  return { columns, lines: linesOf(body) };
}

/** Write-ins repeat amounts that the lines above already hold. */
function endsForm(row: Row): boolean {
  return squash(row.text).startsWith("detailsofwritein") || partBegunBy(row) !== undefined;
}

function linesOf(rows: readonly FormRow[]): FormLine[] {
  const lines: FormLine[] = [];
  let captionLeft = Infinity;
  for (const { words, amounts, page } of rows) {
    const text = textOf(words);
    const open = lines.at(-1);
    const number = LINE_NUMBER.exec(text);
    // A wrapped caption can begin with a number too, as in "Lines / 1 to 25", but never left of its first row.
    const outdented = number && words[0].left < captionLeft - words[0].size / 2;
    if (number && (outdented || (number[2] && Number(number[1]) >= (open?.item ?? 0)))) {
      lines.push({ item: Number(number[1]), caption: squash(text.slice(number[0].length)), amounts, page });
      captionLeft = (words.at(1) ?? words[0]).left;
    } else if (!open || (open.amounts.size > 0 && amounts.size > 0)) {
      if (text) lines.push({ item: null, caption: squash(text), amounts, page });
    } else {
      open.caption += squash(text);
      if (amounts.size > 0) Object.assign(open, { amounts, page });
    }
  }
  return lines;
}
