import type { IsoDate } from "../../math/dates.js";
import type { Reading } from "../reading.js";
import { DATE_COLUMN, dateOf } from "../series/dates.js";
import type { RateRules } from "../table/conventions.js";
import type { Grid } from "../table/grid.js";
import type { Column } from "../table/header.js";
import { findTable, type Table } from "../table/table.js";
import { withoutUnit } from "../table/units.js";
import { CurvePoints } from "./curve-points.js";

/** A table with a row for each date and a column for each tenor. */
export interface TenorTable {
  readonly table: Table<"date">;
  readonly columns: readonly { readonly index: number; readonly tenor: number }[];
}

/** One tenor alone is a market series, not a curve, so the table needs two. */
export function findTenorTable(
  grid: Grid,
  reading: Reading,
  tenorOf: (header: string) => number | null,
): TenorTable | undefined {
  const tenorColumns = (others: readonly Column[]) =>
    others.flatMap(({ index, header }) => {
      const tenor = tenorOf(withoutUnit(header));
      return tenor === null ? [] : [{ index, tenor }];
    });
  const accept = (others: readonly Column[]) => tenorColumns(others).length >= 2;
  const table = findTable(grid, reading, { columns: DATE_COLUMN, required: ["date"], accept });
  // A date column says too little for this layout to explain what a table lacks.
  reading.miss = undefined;
  return table && { table, columns: tenorColumns(table.others) };
}

/** US bills have yielded nothing, but never at a year or more. */
export const DOLLAR_YIELDS = { unit: "percent", positiveFrom: 1 } as const;

/** No US curve has stayed below this at every tenor, so such "percentages" were divided by 100 already. */
const SUSPICIOUSLY_LOW = 0.002;

/** A row with no rates is a holiday, and gives no curve. */
export function readTenorTable(
  { table, columns }: TenorTable,
  name: string,
  rules: RateRules & { readonly positiveFrom?: number },
  standsFor = (date: IsoDate) => date,
): CurvePoints {
  const points = new CurvePoints(table.reading, rules.positiveFrom);
  let highest = 0;
  for (const row of table.rows()) {
    const written = dateOf(row, "date");
    if (!written) continue;
    const date = standsFor(written);
    for (const { index, tenor } of columns) {
      const rate = row.rate(index, rules);
      if (rate === null) continue;
      highest = Math.max(highest, rate);
      const fault = points.add(name, date, tenor, rate);
      if (fault) row.problem(index, fault);
    }
  }
  if (rules.unit === "percent" && highest > 0 && highest < SUSPICIOUSLY_LOW && !table.reading.options.rateUnit) {
    table.reading.problem(
      "This layout gives percent, but no rate reaches 0.2. Pass --rate-unit fraction, or --rate-unit percent if they are so low.",
    );
  }
  return points;
}
