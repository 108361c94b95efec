import type { Reading } from "../reading.js";
import type { SeriesRecord } from "../records.js";
import { dateOf, firstDateBelow } from "../series/dates.js";
import { type SeriesName, SeriesPoints } from "../series/series-points.js";
import type { Grid } from "../table/grid.js";
import type { TableRow } from "../table/table-row.js";
import { type ColumnRef, tableBelow } from "../table/table.js";

/** A rate is published in percent; anything else is kept as it stands. */
export function keyedValue<Key extends string>(row: TableRow<Key>, column: ColumnRef<Key>, { unit }: SeriesName) {
  return unit === "RATE" ? row.rate(column, { unit: "percent" }) : row.number(column);
}

/**
 * A central bank's download: a row of series keys, any rows of description, then a row for each date.
 * Undefined unless `seriesOf` knows one of the keys.
 */
export function readKeyedColumns(
  grid: Grid,
  reading: Reading,
  seriesOf: (key: string) => SeriesName | undefined,
): SeriesRecord[] | undefined {
  for (const keys of grid.head) {
    const columns = keys.cells.flatMap((cell, index) => {
      const series = seriesOf(String(cell));
      return series ? [{ index, series }] : [];
    });
    const first = columns.length > 0 && firstDateBelow(grid.head, keys, (heading) => !seriesOf(String(heading)));
    if (!first) continue;
    const points = new SeriesPoints();
    for (const row of tableBelow(grid, reading, { number: first.row.number - 1, cells: keys.cells }).rows()) {
      const date = dateOf(row, first.column);
      if (!date) continue;
      for (const { index, series } of columns) points.set(series, date, keyedValue(row, index, series), row, index);
    }
    return points.records();
  }
  return undefined;
}
