import { type Curve, meanOfCurves } from "./curve.js";

export type Weighting = "ANNUITY_PREMIUMS" | "ANNUITY_RESERVES" | "EQUAL";

/** An insurer's curve on a date, and its size in the year before. */
interface MarketMember {
  readonly curve: Curve;
  readonly annuityPremiums: number | null;
  readonly annuityReserves: number | null;
}

interface MarketCurve {
  readonly curve: Curve;
  readonly weighting: Weighting;
}

const SIZES = [
  ["ANNUITY_PREMIUMS", "annuityPremiums"],
  ["ANNUITY_RESERVES", "annuityReserves"],
] as const;

/** The mean of one or more insurers' curves, weighted by the first measure of size that all of them have. */
export function marketCurve(members: readonly MarketMember[]): MarketCurve {
  const curves = members.map(({ curve }) => curve);
  for (const [weighting, size] of SIZES) {
    const weights = members.map((member) => member[size]);
    if (
      weights.every((weight): weight is number => weight !== null && weight >= 0) &&
      weights.some((weight) => weight > 0)
    ) {
      return { curve: meanOfCurves(curves, weights), weighting };
    }
  }
  return { curve: meanOfCurves(curves), weighting: "EQUAL" };
}
