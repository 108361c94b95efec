import { grouped } from "../../math/format.js";
import { sumBy } from "../../math/sum.js";
import { cellsOf, type Column, columnsOf, pickColumn } from "./columns.js";
import type { PageFinder, Search } from "./finder.js";
import { type Part, partOf } from "./headings.js";
import type { Page } from "./pdf.js";
import { type Row, squash, textOf } from "./rows.js";

/** A line of a printed form, with all the rows over which it wraps. */
export interface FormLine {
  /** 24 for lines 24, 24.01 and 24.02. The numbers vary between years, so they only group lines. */
  readonly item: number | null;
  /** Squashed. */
  caption: string;
  amounts: ReadonlyMap<number, number>;
  readonly page: number;
}

/** A table whose lines the blank prescribes, unlike those of Exhibit 5. */
export interface Form {
  readonly columns: readonly Column[];
  readonly lines: readonly FormLine[];
}

/** Why the figures of one part are left out. The rest of the statement is still read. */
export class Doubt extends Error {}

const LINE_NUMBER = /^(\d{1,2})(\.\d{0,2})?\.?(?: |(?=[A-Z]))(?=\(?[A-Za-z$])(?!year)/i;
const MAX_FORM_PAGES = 3;

/** The form in `part` from the page that has the line `first` through the one that has `last`. */
export async function findForm(finder: PageFinder, part: Part, first: RegExp, last: RegExp, search?: Search) {
  const has = ({ lines }: Form, caption: RegExp) => lines.some((line) => caption.test(line.caption));
  let page = await finder.find(part, (each) => partOf(each) === part && has(readForm(each), first), search);
  if (!page) throw new Doubt("not found");
  let form = readForm(page);
  for (let pages = 1; pages < MAX_FORM_PAGES && !has(form, last); pages++) {
    page = await finder.continuation(part, page);
    if (!page) break;
    form = { ...form, lines: [...form.lines, ...readForm(page, form.columns).lines] };
  }
  return form;
}

export function readForm({ rows, number }: Page, inherited: readonly Column[] = []): Form {
  const start = rows.findIndex(({ text }) => LINE_NUMBER.test(text) || /\d,\d{3}/.test(text));
  const own = columnsOf(rows.slice(0, Math.max(start, 0)));
  const columns = own.length >= inherited.length ? own : inherited;
  if (start < 0 || columns.length === 0) return { columns, lines: [] };
  const end = rows.findIndex(({ text }) => squash(text).startsWith("detailsofwritein"));
  return { columns, lines: linesOf(rows.slice(start, end < 0 ? undefined : end), columns, number) };
}

function linesOf(rows: readonly Row[], columns: readonly Column[], page: number): FormLine[] {
  const lines: FormLine[] = [];
  let captionLeft = Infinity;
  for (const row of rows) {
    const { words, amounts } = cellsOf(row, columns);
    const text = textOf(words);
    const open = lines.at(-1);
    const number = LINE_NUMBER.exec(text);
    // A wrapped caption can begin with a number too, as in "Lines / 1 to 25", but never left of its first row.
    const outdented = row.words[0].left < captionLeft - row.words[0].size / 2;
    if (number && (outdented || (number[2] && Number(number[1]) >= (open?.item ?? 0)))) {
      lines.push({ item: Number(number[1]), caption: squash(text.slice(number[0].length)), amounts, page });
      captionLeft = (words.at(1) ?? words[0]).left;
    } else if (!open || (open.amounts.size > 0 && amounts.size > 0)) {
      if (text) lines.push({ item: null, caption: squash(text), amounts, page });
    } else if (text || row !== rows.at(-1)) {
      open.caption += squash(text);
      if (amounts.size > 0) open.amounts = amounts;
    }
  }
  return lines;
}

export interface Reading {
  readonly value: number;
  readonly page: number;
}

/** One column of a form. A blank cell is absent until a total that adds up without it shows it to be zero. */
export class FormColumn {
  private readonly number: number;
  private readonly proven = new Set<FormLine>();

  constructor(
    private readonly form: Form,
    number: number,
    caption?: RegExp,
  ) {
    const found = pickColumn(form.columns, number, caption);
    if (found === undefined) throw new Doubt(`its column ${number} was not found`);
    if (form.lines.every(({ amounts }) => amounts.size === 0)) throw new Doubt("it is empty");
    this.number = found;
  }

  /** The first line with this caption, below `after` if that is given. */
  line(caption: RegExp, after?: FormLine): FormLine | undefined {
    const { lines } = this.form;
    return lines.slice(after ? lines.indexOf(after) + 1 : 0).find((line) => caption.test(line.caption));
  }

  /** The lines with this caption, each with its sub-lines. */
  withSublines(caption: RegExp): FormLine[] {
    const first = this.line(caption);
    if (!first) return [];
    return this.form.lines.filter((line) => line === first || (line.item !== null && line.item === first.item));
  }

  /** The lines that a total sums, from `first` down to it; none if the form skips a number and so is an excerpt. */
  above(total: FormLine | undefined, first: FormLine | undefined = this.form.lines[0]): FormLine[] {
    if (!total || !first) return [];
    const lines = this.form.lines.slice(this.form.lines.indexOf(first), this.form.lines.indexOf(total));
    const items = new Set([...lines, total].flatMap(({ item }) => item ?? []));
    return items.size === Math.max(...items) - Math.min(...items) + 1 ? lines : [];
  }

  /** Doubts the form unless `plus` less `minus` is `total`. A check with a line missing is not made. */
  check(what: string, total: FormLine | undefined, plus: Terms, minus: Terms = []): void {
    const lines = [...plus, ...minus].filter((line) => line !== undefined);
    if (!total || plus.length === 0 || lines.length < plus.length + minus.length) return;
    const add = (terms: Terms) => sumBy(terms, (line) => line?.amounts.get(this.number) ?? 0);
    checkTotal(what, add([total]), add(plus) - add(minus), lines.length);
    for (const line of [total, ...lines]) this.proven.add(line);
  }

  /** The sum of the lines, if each is printed or proven blank. */
  read(...terms: Terms): Reading | undefined {
    const lines = terms.filter((line) => line !== undefined);
    const known = (line: FormLine) => line.amounts.has(this.number) || this.proven.has(line);
    // A line such as "2. Stocks:" only heads its sub-lines.
    const heads = (line: FormLine) => line === lines[0] && line.item === lines[1]?.item;
    if (lines.length === 0 || !lines.every((line) => known(line) || heads(line))) return undefined;
    return { value: sumBy(lines, ({ amounts }) => amounts.get(this.number) ?? 0), page: lines[0].page };
  }
}

type Terms = readonly (FormLine | undefined)[];

/** Every amount is rounded, so a sum may be off by one for each term. */
export function checkTotal(what: string, total: number, found: number, terms: number): void {
  if (Math.abs(total - found) <= terms + 1) return;
  throw new Doubt(`${what} is ${grouped(total)}, but its parts come to ${grouped(found)}`);
}
