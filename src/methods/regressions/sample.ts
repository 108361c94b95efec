import { grouped } from "../../math/format.js";
import { dot } from "../../math/vector.js";
import { Refusal } from "../../runtime/refusal.js";
import { type Unavailable, unavailable } from "../unavailable.js";
import type { DroppedRows } from "./dropped-rows.js";
import { crossed, type Groups, groupSizes } from "./groups.js";
import { asNumbers, Evaluator } from "./language/evaluate.js";
import type { Grouping } from "./language/formula.js";
import type { Expression } from "./language/syntax.js";
import { LIMITS } from "./limits.js";
import { expressionsOf, isSerial, type Model } from "./model.js";
import { type Column, isFactor, isPresent, type Table, take } from "./table.js";

export interface NamedGroups extends Groups {
  readonly name: string;
}

export function checkSize(rows: number, columns: number): void {
  const refuse = (count: number, what: string, limit: number) => {
    if (count > limit)
      throw new Refusal(`The regression has ${grouped(count)} ${what}; the limit is ${grouped(limit)}.`);
  };
  refuse(rows, "rows", LIMITS.rows);
  refuse(columns, "columns, counting each dummy", LIMITS.columns);
  refuse(rows * columns, "cells (rows times columns)", LIMITS.cells);
}

/** The rows that a model can use, and its variables on those rows. */
export class Sample {
  readonly dropped: DroppedRows;
  readonly warnings: readonly string[];
  /** Set where the rows rule out any fit. */
  readonly unavailable?: Unavailable;
  private readonly variables = new Map<string, Column>();
  private readonly groupings = new Map<string, NamedGroups>();
  private rows: Int32Array;

  constructor(
    private readonly table: Table,
    model: Model,
  ) {
    const evaluator = this.evaluate(model);
    this.rows = everyRow(table.sampleRows ?? table.rows);

    const where = model.where && evaluator.numbers(model.where);
    const filtered = where ? this.keep((row) => Boolean(where[row])) : 0;
    const { missing, missingBy } = this.dropMissing();
    const weights = model.weights && asNumbers(this.whole(model.weights.text), model.weights);
    const negative = weights ? this.rows.filter((row) => weights[row] < 0).length : 0;
    const zeroWeight = weights ? this.keep((row) => weights[row] !== 0) : 0;
    const alone = singletons(model.fixedEffects.map((effect) => this.groups(effect)));
    const singleton = alone.size > 0 ? this.keep((_, index) => !alone.has(index)) : 0;

    this.dropped = { filtered, missing, zeroWeight, singleton, missingBy };
    this.warnings = [...evaluator.warnings];
    if (negative > 0) {
      const message = `The weights are negative in ${negative} rows. Filter those out, or weight by something else.`;
      this.unavailable = unavailable("NEGATIVE_INPUT", message);
    }
  }

  get size(): number {
    return this.rows.length;
  }

  /** For reading only: where no row was dropped it is the table's own column. */
  column({ text }: { text: string }): Column {
    return this.size === this.table.rows ? this.whole(text) : take(this.whole(text), this.rows);
  }

  isText({ text }: Expression): boolean {
    return isFactor(this.whole(text));
  }

  /** A copy, which the caller may change. */
  numbers(expression: Expression): Float64Array {
    const whole = asNumbers(this.whole(expression.text), expression);
    return this.size === this.table.rows ? whole.slice() : take(whole, this.rows);
  }

  groups({ name, keys }: Grouping): NamedGroups {
    const groups = this.groupings.get(name) ?? { name, ...crossed(keys.map((key) => this.column(key))) };
    this.groupings.set(name, groups);
    return groups;
  }

  /** The table's unit or time, for the models that need it. */
  index(role: "unit" | "time"): { name: string; column: Column } | undefined {
    const name = this.table[role];
    return name === undefined ? undefined : { name, column: this.column({ text: name }) };
  }

  /** The names of the table's units that have a row here. */
  units(): string[] {
    const column = this.table.unit && this.table.columns.get(this.table.unit);
    if (!column || !isFactor(column)) return [];
    return Array.from(new Set(this.rows.map((row) => column.codes[row])), (code) => column.levels[code]);
  }

  private evaluate(model: Model): Evaluator {
    const { table } = this;
    const expressions = new Map(expressionsOf(model).map((expression) => [expression.text, expression]));
    checkSize(table.rows, expressions.size);
    const evaluator = new Evaluator(table);
    for (const [name, expression] of model.definitions) evaluator.define(name, expression);
    for (const [text, expression] of expressions) this.variables.set(text, evaluator.column(expression));
    const byUnit = model.estimator === "RANDOM_EFFECTS" || (model.vcov === "CLUSTER" && model.clusters.length === 0);
    const index = isSerial(model.vcov) ? [table.unit, table.time] : byUnit ? [table.unit] : [];
    for (const name of index) {
      const column = name && table.columns.get(name);
      if (column) this.variables.set(name, column);
    }
    return evaluator;
  }

  private whole(text: string): Column {
    const column = this.variables.get(text);
    if (!column) throw new Error(`${text} was not evaluated`);
    return column;
  }

  /** Returns how many rows it dropped. */
  private keep(test: (row: number, index: number) => boolean): number {
    const { rows } = this;
    let kept = 0;
    for (let index = 0; index < rows.length; index++) if (test(rows[index], index)) rows[kept++] = rows[index];
    this.rows = rows.subarray(0, kept);
    this.groupings.clear();
    return rows.length - kept;
  }

  private dropMissing(): Pick<DroppedRows, "missing" | "missingBy"> {
    const lacking = new Uint8Array(this.table.rows);
    const missingBy = [...this.variables]
      .map(([variable, column]) => ({ variable, rows: markMissing(column, this.rows, lacking) }))
      .filter(({ rows }) => rows > 0);
    return { missingBy, missing: missingBy.length > 0 ? this.keep((row) => !lacking[row]) : 0 };
  }
}

function everyRow(count: number): Int32Array {
  const rows = new Int32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

function markMissing(column: Column, rows: Int32Array, lacking: Uint8Array): number {
  let count = 0;
  // One pass in order settles the usual case: a sum is finite only if all its terms are.
  if (isFactor(column) ? !column.codes.includes(-1) : Number.isFinite(dot(column, column))) return 0;
  for (let i = 0; i < rows.length; i++) {
    if (isPresent(column, rows[i])) continue;
    lacking[rows[i]] = 1;
    count++;
  }
  return count;
}

/** The rows that are alone in a group of some effect, or become so when such rows are dropped. */
function singletons(effects: readonly Groups[]): Set<number> {
  const alone = new Set<number>();
  const sizes = effects.map(groupSizes);
  if (!sizes.some((size) => size.includes(1))) return alone;
  // The exclusive or of a group's row numbers is its last row, once only one is left.
  const members = effects.map(({ codes, values }) => {
    const xor = new Int32Array(values.length);
    codes.forEach((group, row) => (xor[group] ^= row));
    return xor;
  });
  sizes.forEach((size, j) => size.forEach((rows, group) => rows === 1 && alone.add(members[j][group])));
  // A set's iterator also visits what is added on the way.
  for (const row of alone) {
    effects.forEach(({ codes }, j) => {
      members[j][codes[row]] ^= row;
      if (--sizes[j][codes[row]] === 1) alone.add(members[j][codes[row]]);
    });
  }
  return alone;
}
