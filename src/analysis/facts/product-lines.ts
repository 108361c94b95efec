import { readProductLines, type StoredProductLine } from "../../store/read/product-lines.js";
import { cached } from "../snapshot.js";

export type { StoredProductLine };

/** By insurer, and then by year, ascending. Each line is also the `Place` where it was read. */
export type ProductLinePanel = ReadonlyMap<string, ReadonlyMap<number, readonly StoredProductLine[]>>;

export const loadProductLines = cached(
  { method: "product-lines", reads: ["productLines"] },
  async ({ db, revision }): Promise<ProductLinePanel> => {
    const panel = new Map<string, Map<number, readonly StoredProductLine[]>>();
    for (const { insurerId, year, lines } of await readProductLines(db, revision))
      panel.set(insurerId, (panel.get(insurerId) ?? new Map()).set(year, lines));
    return panel;
  },
);
