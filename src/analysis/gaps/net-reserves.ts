import { sum } from "../../math/sum.js";
import { loadSectionReserves } from "../facts/filings.js";
import { cached } from "../snapshot.js";

/** A filing's reserves after reinsurance. A section whose cessions are not filed counts in full. */
export interface NetReserve {
  readonly life: number;
  readonly annuities: number;
  readonly total: number;
}

/** By insurer, then by year. */
export type NetReserves = ReadonlyMap<string, ReadonlyMap<number, NetReserve>>;

export const loadNetReserves = cached(
  { method: "net-reserves", reads: ["filings"] },
  async (snapshot): Promise<NetReserves> => {
    const reserves = new Map<string, Map<number, NetReserve>>();
    for (const { insurerId, year, netReserve, sectionReserves, netRatios } of await loadSectionReserves(snapshot)) {
      const sections = sectionReserves.map((gross, section) => gross * (netRatios[section] ?? 1));
      const reserve = { life: sections[0], annuities: sections[1], total: netReserve ?? sum(sections) };
      reserves.set(insurerId, (reserves.get(insurerId) ?? new Map()).set(year, reserve));
    }
    return reserves;
  },
);
