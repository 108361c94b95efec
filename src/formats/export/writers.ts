import type { ExportAbout, ExportBody, ExportTable } from "./export-table.js";
import { writeParquet } from "./parquet.js";
import { writeCsv, writeJson } from "./text.js";
import { WORKBOOK_TYPE } from "./workbook-parts.js";
import { writeWorkbook } from "./workbook.js";

interface Writer {
  readonly mediaType: string;
  readonly write: (table: ExportTable, about: ExportAbout) => ExportBody;
}

/** By file ending. */
export const WRITERS: ReadonlyMap<string, Writer> = new Map(
  Object.entries({
    csv: { mediaType: "text/csv; charset=utf-8", write: writeCsv },
    json: { mediaType: "application/json; charset=utf-8", write: writeJson },
    xlsx: { mediaType: WORKBOOK_TYPE, write: writeWorkbook },
    parquet: { mediaType: "application/vnd.apache.parquet", write: writeParquet },
  }),
);
