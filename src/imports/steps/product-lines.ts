import type { ProductLine } from "../../store/entities/product-line.js";
import { type ImportRun, recordsOf } from "../import-run.js";
import { ListStep } from "./lists.js";

export function storeProductLines(run: ImportRun): Promise<void> {
  return new ListStep<"productLines", Omit<ProductLine, "setId" | "ordinal">>(run, {
    kind: "productLines",
    noun: "product line",
    itemKey: ({ segment, product }) => `${segment} ${product}`,
    label: ({ fact }) => `the product table of ${fact.insurerId} for ${fact.year}`,
  }).store(
    recordsOf(run.batch, "productLines")
      .filter(({ record }) => record.lines.length > 0)
      .map(({ record, file }) => ({
        fact: { insurerId: run.idOf(record.insurer), year: record.year },
        items: record.lines.map(({ row = null, page = null, surrendersPage = null, ...line }) => ({
          ...line,
          sourceId: run.sourceIds[file],
          sourceRow: row,
          sourcePage: page,
          sourcePageOfSurrenders: surrendersPage,
        })),
        file,
      })),
  );
}
