import { lastAtMost } from "../../math/interpolate.js";
import { type Column, isFactor } from "./table.js";

/** Rows sorted into groups by value: `values[codes[row]]` is a row's value, and a missing one has code −1. */
export interface Groups {
  readonly codes: Int32Array;
  /** The values that occur, ascending. For a factor they index its levels. */
  readonly values: Float64Array;
}

export function groupRows(column: Column): Groups {
  if (isFactor(column)) return groupOffsets(column.codes, column.levels.length, 0);
  let least = Infinity;
  let most = -Infinity;
  let whole = true;
  for (let i = 0; i < column.length; i++) {
    const value = column[i];
    if (!Number.isFinite(value)) continue;
    if (value < least) least = value;
    if (value > most) most = value;
    if (value !== Math.floor(value)) whole = false;
  }
  const span = most - least + 1;
  if (!whole || !(span > 0 && span <= 4 * column.length + 1000)) return groupBySorting(column);
  return groupOffsets(offsetsFrom(least, column), span, least);
}

function offsetsFrom(least: number, column: Float64Array): Int32Array {
  const offsets = new Int32Array(column.length);
  for (let i = 0; i < column.length; i++) offsets[i] = Number.isFinite(column[i]) ? column[i] - least : -1;
  return offsets;
}

/** Years and ids are whole numbers in a narrow range, which need no sorting. */
function groupOffsets(offsets: Int32Array, span: number, least: number): Groups {
  const codeAt = new Int32Array(span);
  for (let i = 0; i < offsets.length; i++) if (offsets[i] >= 0) codeAt[offsets[i]] = 1;
  const values: number[] = [];
  for (let offset = 0; offset < span; offset++) if (codeAt[offset]) codeAt[offset] = values.push(least + offset) - 1;
  if (values.length === span) return { codes: offsets, values: Float64Array.from(values) };
  const codes = new Int32Array(offsets.length);
  for (let i = 0; i < offsets.length; i++) codes[i] = offsets[i] < 0 ? -1 : codeAt[offsets[i]];
  return { codes, values: Float64Array.from(values) };
}

function groupBySorting(column: Float64Array): Groups {
  const values = column
    .filter(Number.isFinite)
    .sort()
    .filter((value, i, sorted) => value !== sorted[i - 1]);
  const codes = new Int32Array(column.length);
  for (let i = 0; i < column.length; i++) codes[i] = Number.isFinite(column[i]) ? lastAtMost(values, column[i]) : -1;
  return { codes, values };
}

/** One group for each pair that occurs, ordered by `a` and then `b`. */
export function pairs(a: Groups, b: Groups): Groups {
  const keys = new Float64Array(a.codes.length);
  for (let i = 0; i < keys.length; i++) {
    keys[i] = a.codes[i] < 0 || b.codes[i] < 0 ? NaN : a.codes[i] * b.values.length + b.codes[i];
  }
  return groupRows(keys);
}

/** One group for each combination of the columns' values that occurs. */
export function crossed(columns: readonly Column[]): Groups {
  return columns.map(groupRows).reduce(pairs);
}

export function oneGroup(rows: number): Groups {
  return { codes: new Int32Array(rows), values: Float64Array.of(0) };
}

// The functions below take groups without missing rows.

export function groupSizes({ codes, values }: Groups): Float64Array {
  const sizes = new Float64Array(values.length);
  for (let i = 0; i < codes.length; i++) sizes[codes[i]]++;
  return sizes;
}

/** Σ x·weight in each group. */
export function groupSums({ codes, values }: Groups, x: Float64Array, weights?: Float64Array): Float64Array {
  const sums = new Float64Array(values.length);
  if (weights) for (let i = 0; i < codes.length; i++) sums[codes[i]] += x[i] * weights[i];
  else for (let i = 0; i < codes.length; i++) sums[codes[i]] += x[i];
  return sums;
}

/** Takes each group's amount from its rows, in place. */
export function subtractByGroup(x: Float64Array, { codes }: Groups, amounts: Float64Array): void {
  for (let i = 0; i < x.length; i++) x[i] -= amounts[codes[i]];
}

/** Whether each group of `inner` lies within one group of `outer`. */
export function isNested(inner: Groups, outer: Groups): boolean {
  if (inner.codes === outer.codes) return true;
  const home = new Int32Array(inner.values.length).fill(-1);
  for (let i = 0; i < inner.codes.length; i++) {
    if (home[inner.codes[i]] < 0) home[inner.codes[i]] = outer.codes[i];
    else if (home[inner.codes[i]] !== outer.codes[i]) return false;
  }
  return true;
}
