import { sumBy } from "../../math/sum.js";
import type { Column } from "./columns.js";
import { findForm } from "./find-form.js";
import { NotFound, type Context, UnusablePart, orUnusable } from "./findings.js";
import type { Form } from "./form.js";
import { checkTotal, TableColumn } from "./table-column.js";
import { TableLines } from "./table-lines.js";
import type { ColumnRule, Table } from "./table.js";

export interface TableRead<Line extends string, Name extends string> {
  /** Those that are printed and passed their checks. */
  readonly columns: ReadonlyMap<Name, TableColumn<Line>>;
  /** Those that failed a check, each with a warning. */
  readonly leftOut: readonly Name[];
  /** A column that is not optional. */
  readonly column: (name: Name) => TableColumn<Line>;
  /** The page on which the table begins. */
  readonly page: number;
}

/**
 * Finds, reads and checks a declared table, or throws an `UnusablePart`.
 * With `from`, it is only looked for on that page and those that continue it.
 */
export async function readTable<Line extends string, Name extends string>(
  { finder, warn }: Pick<Context, "finder" | "warn">,
  table: Table<Line, Name>,
  from?: number,
): Promise<TableRead<Line, Name>> {
  const lastLine = (form: Form) => new TableLines(table.lines, form).find(table.last);
  const form = await findForm(finder, table, lastLine, from);
  if (form.lines.every(({ amounts }) => amounts.size === 0)) throw new NotFound("it is empty");
  const lines = new TableLines(table.lines, form);

  const columns = new Map<Name, TableColumn<Line>>();
  const failures = new Map<Name, UnusablePart>();
  for (const [name, printed] of matchColumns(table.columns, form.columns)) {
    const column = new TableColumn(lines, printed);
    try {
      for (const check of table.checks ?? []) column.check(check);
      columns.set(name, column);
    } catch (error) {
      failures.set(name, orUnusable(error));
    }
  }
  const leftOut = Array.from(failures.keys()).filter((name) => table.columns[name].title);
  for (const [name, failure] of failures) {
    // A fault in one column carries over to the column of totals.
    if (!leftOut.includes(name) && !(leftOut.length > 0 && name === table.across?.total)) throw failure;
  }
  if (leftOut.length === 0) checkAcross(table, lines, columns);
  for (const name of leftOut) {
    warn(`${table.title}: ${table.columns[name].title} is left out: ${failures.get(name)?.message}.`);
  }
  return {
    columns,
    leftOut,
    page: form.lines[0].page,
    column(name) {
      const column = columns.get(name);
      if (!column) throw new UnusablePart(`its column ${name} was not found`);
      return column;
    },
  };
}

/** No printed column is taken twice, and a caption at its usual position outranks the same caption elsewhere. */
function matchColumns<Name extends string>(rules: Readonly<Record<Name, ColumnRule>>, printed: readonly Column[]) {
  const names = Object.keys(rules) as Name[];
  const captioned = ({ caption }: ColumnRule, column: Column) => caption?.test(column.caption) ?? false;
  const placed = ({ position }: ColumnRule, column: Column) => position === printed.indexOf(column) + 1;
  const both = (rule: ColumnRule, column: Column) => captioned(rule, column) && placed(rule, column);
  const matched = new Map<Name, Column>();
  for (const fits of [both, captioned, placed]) {
    for (const name of names.filter((each) => !matched.has(each))) {
      const taken = Array.from(matched.values());
      const column = printed.find((each) => !taken.includes(each) && fits(rules[name], each));
      if (column) matched.set(name, column);
    }
  }
  return names.flatMap((name) => {
    const [column, { optional, title, position }] = [matched.get(name), rules[name]];
    if (!column && !optional && !title) throw new UnusablePart(`its column ${position ?? name} was not found`);
    return column ? [[name, column] as const] : [];
  });
}

function checkAcross<Line extends string, Name extends string>(
  { across }: Table<Line, Name>,
  lines: TableLines<Line>,
  columns: ReadonlyMap<Name, TableColumn<Line>>,
): void {
  const total = across && columns.get(across.total);
  if (!total) return;
  const parts = Array.from(columns.values()).filter((column) => column !== total);
  for (const line of across.lines.flatMap((name) => lines.all(name))) {
    const found = sumBy(parts, (column) => column.add([line]));
    checkTotal(`the total of line ${line.label}`, total.add([line]), found, parts.length);
    for (const column of columns.values()) column.prove([line]);
  }
}
