import { lastAtMost } from "../../math/interpolate.js";
import { Refusal } from "../../runtime/refusal.js";
import { type Groups, groupRows, oneGroup, pairs } from "./groups.js";
import type { Column } from "./table.js";

/** Finds a unit's row at another time, by the calendar and never by position in the table. */
export class Panel {
  readonly units: Groups;
  readonly times: Groups;
  /** The rows by unit, then time. */
  readonly order: Int32Array;
  private readonly keys: Float64Array;

  constructor(unit: Column | undefined, time: Float64Array) {
    this.units = unit ? groupRows(unit) : oneGroup(time.length);
    this.times = groupRows(time);
    const cells = pairs(this.units, this.times);
    this.keys = cells.values;
    this.order = new Int32Array(cells.values.length).fill(-1);
    cells.codes.forEach((cell, row) => {
      if (cell < 0) return;
      if (this.order[cell] >= 0) {
        throw new Refusal(`Lags and Newey–West errors need one row per unit and time, but ${time[row]} repeats.`);
      }
      this.order[cell] = row;
    });
  }

  /** For each row, the row of the same unit at `target(its time)`, or −1. */
  rowsAt(target: (time: number) => number): Int32Array {
    const { codes, values } = this.times;
    const targets = Int32Array.from(values, (time) => indexIn(values, target(time)));
    return this.units.codes.map((unit, row) => {
      if (unit < 0 || codes[row] < 0 || targets[codes[row]] < 0) return -1;
      const cell = indexIn(this.keys, unit * values.length + targets[codes[row]]);
      return cell < 0 ? -1 : this.order[cell];
    });
  }
}

function indexIn(sorted: Float64Array, value: number): number {
  const index = lastAtMost(sorted, value);
  return sorted[index] === value ? index : -1;
}
