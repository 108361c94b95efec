import { stringify } from "csv-stringify/sync";
import type { ExportBody, ExportTable } from "./export-table.js";

/** A spreadsheet would run a cell that begins like a formula. The import takes the apostrophe off again. */
function guarded(text: string): string {
  return /^'*[-=+@\t\r\n]/.test(text) ? `'${text}` : text;
}

export async function* writeCsv({ columns, pages }: ExportTable): ExportBody {
  const options = { cast: { string: guarded, boolean: String } };
  yield stringify([columns.map(({ name }) => name)], options);
  for await (const rows of pages) yield stringify(rows as unknown[], options);
}

/** An array of flat objects. */
export async function* writeJson({ columns, pages }: ExportTable): ExportBody {
  const keys = columns.map(({ name }) => `${JSON.stringify(name)}:`);
  let separator = "\n";
  yield "[";
  for await (const rows of pages) {
    if (rows.length === 0) continue;
    yield (
      separator + rows.map((row) => `{${row.map((cell, i) => keys[i] + JSON.stringify(cell)).join(",")}}`).join(",\n")
    );
    separator = ",\n";
  }
  yield "\n]\n";
}
