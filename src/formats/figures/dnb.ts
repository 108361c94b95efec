import { groupBy } from "../../math/group.js";
import type { TableLayout } from "../layout.js";
import type { Column } from "../table/header.js";
import { findTable } from "../table/table.js";
import { columnOf, keyedRows } from "./figures.js";
import { readFigures } from "./read-figures.js";

/** The balance sheet and own funds. */
const MAIN_SHEETS = ["data_S0201", "data_S2301"];

/** De Nederlandsche Bank's workbook of Solvency II figures for individual insurers. */
export const dnbLayout: TableLayout = {
  name: "DNB individual insurers",
  kind: "figures",
  claimSheets: (names) => (MAIN_SHEETS.every((sheet) => names.includes(sheet)) ? MAIN_SHEETS : []),
  readTable(grid, reading) {
    if (grid.head[0].cells.slice(0, 2).join() !== "Relatienaam,periode") return undefined;
    const columns = { insurer_name: ["relatienaam"], year: ["periode"], row_name: [], row_header: [] };
    const table = findTable<string>(grid, reading, { columns, required: ["insurer_name", "year"] });
    if (!table) return undefined;
    reading.currency = "EUR";

    // Past an empty column stands a pick list for the workbook's display sheets.
    const end = [...table.headers, ""].indexOf("");
    const figures = numberRepeats(table.others.filter(({ index }) => index < end));
    const rows = [...table.rows({ fillKeys: false })];
    const named = rows.filter((row) => !row.isBlank("insurer_name"));
    if (named.length < rows.length) reading.warn(`Skipped ${rows.length - named.length} rows without an insurer.`);

    // Some sheets give each row of the reporting template its own row, and so a figure for each row and column.
    const templateRows = groupBy(keyedRows(table, named), ({ row }) =>
      table.has("row_name") ? `${row.text("row_name")} ${row.text("row_header") ?? ""} | ` : "",
    );
    const written = [...templateRows].flatMap(([prefix, rows]) =>
      figures.map(({ index, header }) => columnOf(rows, index, prefix + header)),
    );
    return { figures: readFigures(table, written) };
  },
};

/** The second column with a header becomes `header (2)`. */
function numberRepeats(columns: readonly Column[]): Column[] {
  return [...groupBy(columns, ({ header }) => header).values()].flatMap((same) =>
    same.map(({ index, header }, count) => ({ index, header: count === 0 ? header : `${header} (${count + 1})` })),
  );
}
