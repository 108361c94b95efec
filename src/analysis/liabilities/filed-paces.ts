import { type FiledPace, filedPace, type PacedLedger } from "../../methods/liabilities/filed-decay.js";
import { pacedMap } from "../../runtime/pace.js";
import type { Filer } from "../facts/filings.js";
import { loadProductLines } from "../facts/product-lines.js";
import { cached, type Snapshot } from "../snapshot.js";
import { loadLedgers } from "./ledgers.js";

/** By insurer, and then by year, ascending. */
export type FiledPaces = ReadonlyMap<string, ReadonlyMap<number, FiledPace>>;

export const loadFiledPaces = cached(
  { method: "filed-paces", reads: ["productLines"] },
  async (snapshot): Promise<FiledPaces> => {
    const entries = await pacedMap(await loadProductLines(snapshot), ([insurerId, years]) => {
      const paces = Array.from(years, ([year, lines]) => [year, filedPace(lines)] as const);
      return [insurerId, new Map(paces)] as const;
    });
    return new Map(entries);
  },
);

export async function loadPacedLedgers(snapshot: Snapshot, filers: readonly Filer[]): Promise<PacedLedger[]> {
  const [ledgers, paces] = await Promise.all([loadLedgers(snapshot, filers), loadFiledPaces(snapshot)]);
  return ledgers.map((ledger, i) => ({ ...ledger, paces: paces.get(filers[i].insurerId) }));
}
