import type { Database } from "../database.js";
import type { ProductLine } from "../entities/product-line.js";
import { queryFacts } from "./select.js";

export type StoredProductLine = Readonly<Omit<ProductLine, "setId" | "set" | "ordinal">>;

export interface StoredProductLines {
  readonly insurerId: string;
  readonly year: number;
  readonly lines: readonly StoredProductLine[];
}

const PROPERTIES = [
  ...["segment", "product", "opening", "premiums", "interest", "deductions", "surrenders", "closing"],
  ...["cashSurrenderValue", "sourceId", "sourceRow", "sourcePage", "sourcePageOfSurrenders"],
] as const satisfies readonly string[];

function toLine(values: readonly unknown[]): StoredProductLine {
  const line: Record<string, unknown> = {};
  for (let index = 0; index < PROPERTIES.length; index++) line[PROPERTIES[index]] = values[index];
  return line as StoredProductLine;
}

/** Every insurer-year's lines in filed order, by year. One row for each set is much quicker than one for each line. */
export async function readProductLines(db: Database, revision: number): Promise<StoredProductLines[]> {
  const values = PROPERTIES.map((property) => `line.${property}`).join(", ");
  const sets = await queryFacts(db, "productLines", revision)
    .innerJoin("fact.lines", "line")
    .select("fact.insurerId", "insurerId")
    .addSelect("year")
    .addSelect(`json_agg(json_build_array(${values}) ORDER BY ordinal)`, "lines")
    .groupBy("fact.id")
    .getRawMany<Omit<StoredProductLines, "lines"> & { lines: unknown[][] }>();
  return sets.map((set) => ({ ...set, lines: set.lines.map(toLine) })).sort((a, b) => a.year - b.year);
}
