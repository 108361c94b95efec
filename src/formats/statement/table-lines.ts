import type { Form, FormLine } from "./form.js";
import type { LineRule, Table } from "./table.js";

/** The declared lines of a table, among those that are printed. */
export class TableLines<Line extends string> {
  constructor(
    private readonly rules: Table<Line, string>["lines"],
    private readonly form: Form,
  ) {}

  rule(name: Line): LineRule<Line> {
    const rule: RegExp | LineRule<Line> = this.rules[name];
    return rule instanceof RegExp ? { caption: rule } : rule;
  }

  find(name: Line): FormLine | undefined {
    const { caption, after, under } = this.rule(name);
    const matches = (line: FormLine) => caption.test(line.caption);
    if (under) {
      // An excerpt may print the amounts on the heading's own line.
      const block = this.block(this.find(under));
      return block.find((line) => matches(line) && line.amounts.size > 0) ?? block.slice(1).find(matches);
    }
    const before = after && this.find(after);
    return this.form.lines.slice(before ? this.form.lines.indexOf(before) + 1 : 0).find(matches);
  }

  /** The line, with its sub-lines if it stands for them. None if it is not printed. */
  all(name: Line): FormLine[] {
    const line = this.find(name);
    if (!line) return [];
    return this.rule(name).sublines && line.item !== null ? this.block(line) : [line];
  }

  /** The lines from `from` down to `total`; none if the form skips a number and so is an excerpt. */
  above(total: Line, from?: Line): FormLine[] {
    const { lines } = this.form;
    const [first, last] = [from ? this.find(from) : lines[0], this.find(total)];
    if (!first || !last) return [];
    const terms = lines.slice(lines.indexOf(first), lines.indexOf(last));
    const items = new Set([...terms, last].flatMap(({ item }) => item ?? []));
    return items.size === Math.max(...items) - Math.min(...items) + 1 ? terms : [];
  }

  /** A line and those that follow it under the same number. */
  private block(head: FormLine | undefined): FormLine[] {
    if (!head) return [];
    const below = this.form.lines.slice(this.form.lines.indexOf(head));
    const end = below.findIndex(({ item }) => head.item !== null && item !== head.item);
    return end < 0 ? below : below.slice(0, end);
  }
}
