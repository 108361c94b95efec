import { sumBy } from "../../math/sum.js";
import type { Amount } from "../balance-sheet/combine.js";
import { unavailable } from "../unavailable.js";

export interface ListedInsurer {
  readonly marketCap: number;
  readonly equityDuration: number;
  readonly netAssets: number;
  /** A·G, which is also (A − L)·D_N. */
  readonly exposure: number;
}

export interface Franchise {
  readonly marketCap: number;
  readonly equityDuration: number;
  /** What the shares are worth beyond net assets. */
  readonly value: number;
  readonly duration: Amount;
}

/** Solves E·D_E = (A − L)·D_N + F·D_F for D_F, over insurers with a positive market value together. */
export function franchise(insurers: readonly ListedInsurer[]): Franchise {
  const marketCap = sumBy(insurers, (each) => each.marketCap);
  const equityYears = sumBy(insurers, (each) => each.marketCap * each.equityDuration);
  const value = marketCap - sumBy(insurers, (each) => each.netAssets);
  const duration =
    Math.abs(value) > 1e-12 * marketCap
      ? (equityYears - sumBy(insurers, (each) => each.exposure)) / value
      : unavailable("ZERO_DENOMINATOR", "marketCap equals net assets, which leaves no franchise.");
  return { marketCap, equityDuration: equityYears / marketCap, value, duration };
}
