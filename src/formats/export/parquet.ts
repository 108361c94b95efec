import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import { dayNumber } from "../../math/dates.js";
import type { ExportAbout, ExportBody, ExportCell, ExportTable } from "./export-table.js";

const TYPES = {
  text: { type: "BYTE_ARRAY", converted_type: "UTF8" },
  integer: { type: "INT32" },
  number: { type: "DOUBLE" },
  date: { type: "INT32", converted_type: "DATE" },
  boolean: { type: "BOOLEAN" },
} as const;

/** Large enough to compress well, and small enough that encoding one holds other requests up only briefly. */
const GROUP_ROWS = 5_000;

export async function* writeParquet({ columns, pages }: ExportTable, about: ExportAbout = {}): ExportBody {
  const bytes = new ByteWriter();
  const fields = columns.map(({ name, type }) => ({ name, ...TYPES[type], repetition_type: "OPTIONAL" as const }));
  const file = new ParquetWriter({
    writer: bytes,
    schema: [{ name: "root", num_children: columns.length }, ...fields],
    kvMetadata: Object.entries(about).map(([name, value]) => ({
      key: `lifepanel.${name}`,
      value: String(value ?? ""),
    })),
  });
  const written = () => {
    const chunk = bytes.getBytes().slice();
    bytes.index = 0;
    return chunk;
  };
  const writeGroup = (rows: readonly (readonly ExportCell[])[]) => {
    const columnData = columns.map(({ name, type }, i) => ({
      name,
      data: rows.map((row) => (type === "date" && row[i] !== null ? dayNumber(String(row[i])) : row[i])),
    }));
    return file.write({ columnData, rowGroupSize: rows.length });
  };
  const group: (readonly ExportCell[])[] = [];
  for await (const rows of pages) {
    for (const row of rows) group.push(row);
    if (group.length < GROUP_ROWS) continue;
    await writeGroup(group.splice(0));
    yield written();
  }
  if (group.length > 0) await writeGroup(group);
  await file.finish();
  yield written();
}
