import { sum } from "../../math/sum.js";
import { discountFactor, type ZeroCurve } from "../curves/zero-curve.js";
import type { DiscountedFlows } from "./discounted-flows.js";

/** The bands of Schedule D, Part 1A, each with the maturity in years that stands for it. */
export const MATURITY_BANDS = [
  { figure: "bondsUpTo1", years: 0.5 },
  { figure: "bonds1To5", years: 3 },
  { figure: "bonds5To10", years: 7.5 },
  { figure: "bonds10To20", years: 15 },
  { figure: "bondsOver20", years: 25 },
] as const;

export type MaturityBand = (typeof MATURITY_BANDS)[number]["figure"];

/** A bond worth 1, whose half-yearly coupon prices it at par on the curve. It matures at the nearest half year. */
export function parBond(maturity: number, curve: ZeroCurve): DiscountedFlows {
  const years = Math.round(2 * maturity) / 2;
  const times = Array.from({ length: 2 * years }, (_, k) => (k + 1) / 2);
  const discounts = times.map((time) => discountFactor(curve, time));
  const coupon = (1 - discountFactor(curve, years)) / sum(discounts);
  return { times, values: times.map((time, k) => (time === years ? 1 + coupon : coupon) * discounts[k]) };
}

/** Every insurer of a year is valued on the same five bonds. */
const parBonds = new WeakMap<ZeroCurve, readonly DiscountedFlows[]>();

export function valueMaturityBands(amounts: Readonly<Record<MaturityBand, number>>, curve: ZeroCurve): DiscountedFlows {
  const bonds = parBonds.get(curve) ?? MATURITY_BANDS.map(({ years }) => parBond(years, curve));
  parBonds.set(curve, bonds);
  const { times } = bonds[bonds.length - 1];
  const values = times.map(() => 0);
  MATURITY_BANDS.forEach(({ figure }, band) =>
    bonds[band].values.forEach((value, k) => (values[k] += amounts[figure] * value)),
  );
  return { times, values };
}
