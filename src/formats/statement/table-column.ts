import { grouped } from "../../math/format.js";
import { sumBy } from "../../math/sum.js";
import type { Column } from "./columns.js";
import { UnusablePart, type PrintedFigure } from "./findings.js";
import type { FormLine } from "./form.js";
import type { TableLines } from "./table-lines.js";
import type { Check } from "./table.js";

/** One column of a table. A blank cell is absent until a total that adds up without it shows it to be zero. */
export class TableColumn<Line extends string> {
  private readonly proven = new Set<FormLine>();

  constructor(
    private readonly lines: TableLines<Line>,
    readonly printed: Column,
  ) {}

  /** The sum of the lines, if each is printed or proven blank. */
  get(...names: readonly Line[]): PrintedFigure | undefined {
    const figures = names.filter((name) => this.isExpected(name)).map((name) => this.cell(name));
    return addFigures(figures);
  }

  /** The lines as figures of the same names. */
  figures<Name extends Line>(...names: readonly Name[]): { [Key in Name]?: PrintedFigure } {
    const figures: { [Key in Name]?: PrintedFigure } = {};
    for (const name of names) if (this.isExpected(name)) figures[name] = this.cell(name);
    return figures;
  }

  /** Leaves the column out unless the check holds. A check with a line missing is not made. */
  check(check: Check<Line>): void {
    const total = this.lines.find(check.total);
    const [plus, minus] = this.termsOf(check);
    if (!total || plus.length === 0) return;
    checkTotal(check.what, this.add([total]), this.add(plus) - this.add(minus), plus.length + minus.length);
    this.prove([total, ...plus, ...minus]);
  }

  /** Blank cells count as zero. */
  add(lines: readonly FormLine[]): number {
    return sumBy(lines, ({ amounts }) => amounts.get(this.printed.number) ?? 0);
  }

  prove(lines: readonly FormLine[]): void {
    for (const line of lines) this.proven.add(line);
  }

  private termsOf(check: Check<Line>): [plus: FormLine[], minus: FormLine[]] {
    if (!("plus" in check)) {
      return [this.lines.above(check.total, check.from).filter(({ caption }) => !check.except?.test(caption)), []];
    }
    const { plus, minus = [] } = check;
    if ([...plus, ...minus].some((name) => !this.lines.find(name))) return [[], []];
    return [plus.flatMap((name) => this.lines.all(name)), minus.flatMap((name) => this.lines.all(name))];
  }

  private isExpected(name: Line): boolean {
    return !this.lines.rule(name).optional || this.lines.find(name) !== undefined;
  }

  private cell(name: Line): PrintedFigure | undefined {
    const lines = this.lines.all(name);
    const { inset, blankIsZero } = this.lines.rule(name);
    if (lines.length === 0) return undefined;
    if (inset) return insetOf(lines[0], inset);
    const known = (line: FormLine) => blankIsZero || line.amounts.has(this.printed.number) || this.proven.has(line);
    // A line such as "2. Stocks:" only heads its sub-lines.
    const complete = lines.every((line, index) => known(line) || (index === 0 && lines.length > 1));
    return complete ? { value: this.add(lines), page: lines[0].page } : undefined;
  }
}

function insetOf({ text, page }: FormLine, inset: RegExp): PrintedFigure | undefined {
  // A point is a leader's dot, unless cents follow it.
  const printed = inset.exec(text)?.[1].replace(/[\s$]|(?<!\d)\.|\.(?!\d\d(?![\d,]))/g, "");
  if (printed === undefined || !/^[(−–—-]?[\d,]*(\.\d\d)?\)?$/.test(printed)) return undefined;
  const amount = Number(printed.replace(/[^\d.]/g, ""));
  return { value: amount > 0 && /^\D/.test(printed) ? -amount : amount, page };
}

/** The sum, on the page of the first. Undefined if any is. */
export function addFigures(figures: readonly (PrintedFigure | undefined)[]): PrintedFigure | undefined {
  if (figures.length === 0 || !figures.every((figure) => figure !== undefined)) return undefined;
  return { value: sumBy(figures, ({ value }) => value), page: figures[0].page };
}

export function scaled(figure: PrintedFigure | undefined, unit: number): PrintedFigure | undefined {
  return figure && { ...figure, value: unit * figure.value };
}

/** Every amount is rounded, so a sum may be off by one for each term. */
export function checkTotal(what: string, total: number, found: number, terms: number): void {
  if (Math.abs(total - found) <= terms + 1) return;
  throw new UnusablePart(`${what} is ${grouped(total)}, but its parts come to ${grouped(found)}`);
}
