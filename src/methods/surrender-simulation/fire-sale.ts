import type { Segment, Segments } from "./assets.js";

const TOLERANCE = 1e-14;
const MOST_ROUNDS = 1000;

export function segmentSales({ held, weight }: Segment, assets: number): number {
  return Math.max(held - weight * assets, 0);
}

/**
 * Sales lower prices, which calls for more sales: A = funds − δ·Σ sales(A)², where funds are Σ H + FCF.
 * Null where the spiral takes everything or does not settle.
 */
export function settle({ short, long, real }: Segments, funds: number, priceImpact: number) {
  let assets = funds;
  for (let round = 0; round < MOST_ROUNDS && assets > 0; round++) {
    const cost =
      priceImpact *
      (segmentSales(short, assets) ** 2 + segmentSales(long, assets) ** 2 + segmentSales(real, assets) ** 2);
    const next = funds - cost;
    if (Math.abs(next - assets) <= TOLERANCE * assets) return { assets: next, cost };
    assets = next;
  }
  return null;
}
