import { grouped } from "../../math/format.js";
import { sumBy } from "../../math/sum.js";
import { pickColumn } from "./columns.js";
import { UnusablePart, type Figure } from "./figures.js";
import type { Form, FormLine } from "./form.js";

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
    if (found === undefined) throw new UnusablePart(`its column ${number} was not found`);
    if (form.lines.every(({ amounts }) => amounts.size === 0)) throw new UnusablePart("it is empty");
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
    const below = this.form.lines.slice(this.form.lines.indexOf(first));
    const end = below.findIndex((line) => line !== first && (line.item === null || line.item !== first.item));
    return end < 0 ? below : below.slice(0, end);
  }

  /** The lines that a total sums, from `first` down to it; none if the form skips a number and so is an excerpt. */
  above(total: FormLine | undefined, first: FormLine | undefined = this.form.lines[0]): FormLine[] {
    if (!total || !first) return [];
    const lines = this.form.lines.slice(this.form.lines.indexOf(first), this.form.lines.indexOf(total));
    const items = new Set([...lines, total].flatMap(({ item }) => item ?? []));
    return items.size === Math.max(...items) - Math.min(...items) + 1 ? lines : [];
  }

  /** Leaves the form out unless `plus` less `minus` is `total`. A check with a line missing is not made. */
  check(what: string, total: FormLine | undefined, plus: Terms, minus: Terms = []): void {
    const lines = [...plus, ...minus].filter((line) => line !== undefined);
    if (!total || plus.length === 0 || lines.length < plus.length + minus.length) return;
    const add = (terms: Terms) => sumBy(terms, (line) => line?.amounts.get(this.number) ?? 0);
    checkTotal(what, add([total]), add(plus) - add(minus), lines.length);
    for (const line of [total, ...lines]) this.proven.add(line);
  }

  /** The sum of the lines, if each is printed or proven blank. */
  read(...terms: Terms): Figure | undefined {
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
  throw new UnusablePart(`${what} is ${grouped(total)}, but its parts come to ${grouped(found)}`);
}
