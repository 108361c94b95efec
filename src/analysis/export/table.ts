import { setImmediate } from "node:timers/promises";
import type { ExportCell, ExportColumn, ExportTable } from "../../formats/export/export-table.js";
import { chunked } from "../../math/chunked.js";

export interface ColumnOf<Row> extends ExportColumn {
  readonly cell: (row: Row) => ExportCell | undefined;
}

export function column<Row>(name: string, type: ExportColumn["type"], cell: ColumnOf<Row>["cell"]): ColumnOf<Row> {
  return { name, type, cell };
}

const PAGE_ROWS = 500;

/** Other requests are answered between its pages. */
export function exportTable<Row>(
  columns: readonly ColumnOf<Row>[],
  rowCount: number,
  batches: AsyncIterable<Iterable<Row>> | Iterable<Iterable<Row>>,
): ExportTable {
  async function* pages() {
    for await (const batch of batches) {
      for (const rows of chunked(batch, PAGE_ROWS)) {
        yield rows.map((row) => columns.map(({ cell }) => cell(row) ?? null));
        await setImmediate();
      }
    }
  }
  return { columns, rowCount, pages: pages() };
}
