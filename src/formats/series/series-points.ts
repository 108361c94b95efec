import type { IsoDate } from "../../math/dates.js";
import type { SeriesRecord } from "../records.js";
import type { TableRow } from "../table/table-row.js";
import type { ColumnRef } from "../table/table.js";

export type SeriesUnit = SeriesRecord["unit"];

export interface SeriesName {
  readonly name: string;
  readonly unit: SeriesUnit;
}

/** Gathers values that come in any order into series. */
export class SeriesPoints {
  private readonly byName = new Map<string, { unit: SeriesUnit; values: Map<IsoDate, number> }>();

  /** A null value is a gap. A second, different value for a date is a problem with the cell. */
  set<Key extends string>(
    series: SeriesName,
    date: IsoDate,
    value: number | null,
    row: TableRow<Key>,
    column: ColumnRef<Key>,
  ): void {
    if (value === null) return;
    const values = this.valuesOf(series);
    if (series.unit === "PRICE" && value <= 0) row.problem(column, "is not a positive price");
    else if ((values.get(date) ?? value) !== value) row.problem(column, `differs from an earlier value for ${date}`);
    else values.set(date, value);
  }

  addTo(series: SeriesName, date: IsoDate, value: number): void {
    const values = this.valuesOf(series);
    values.set(date, (values.get(date) ?? 0) + value);
  }

  records(): SeriesRecord[] {
    return [...this.byName].map(([name, { unit, values }]) => {
      const points = [...values].sort(([a], [b]) => (a < b ? -1 : 1));
      return { name, unit, dates: points.map(([date]) => date), values: points.map(([, value]) => value) };
    });
  }

  private valuesOf({ name, unit }: SeriesName): Map<IsoDate, number> {
    const series = this.byName.get(name) ?? { unit, values: new Map<IsoDate, number>() };
    this.byName.set(name, series);
    return series.values;
  }
}
