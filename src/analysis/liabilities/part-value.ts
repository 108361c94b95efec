import { discount, discountFactors, duration } from "../../methods/liabilities/cash-flows.js";
import { isUnavailable, reasonOrNull, type Unavailable, valueOrNull } from "../../methods/unavailable.js";
import type { ZeroCurve } from "../../methods/curves/zero-curve.js";

/** The value of part of a book: one reserve type, or one line. */
export interface PartValue {
  readonly value: number | null;
  readonly duration: number | null;
  readonly convexity: number | null;
  readonly dv01: number | null;
  readonly unavailable: Unavailable | null;
}

export function noPartValue(unavailable: Unavailable): PartValue {
  return { value: null, duration: null, convexity: null, dv01: null, unavailable };
}

const knownFactors = new WeakMap<ZeroCurve, Float64Array>();

/** A page of estimates discounts thousands of cash flows on the same few curves. */
export function cachedDiscountFactors(curve: ZeroCurve): Float64Array {
  const factors = knownFactors.get(curve) ?? discountFactors(curve);
  knownFactors.set(curve, factors);
  return factors;
}

export function partValue(flows: ArrayLike<number>, curve: ZeroCurve | Unavailable): PartValue {
  if (isUnavailable(curve)) return noPartValue(curve);
  const sums = discount(flows, cachedDiscountFactors(curve));
  const years = duration(sums);
  return {
    value: sums.value,
    duration: valueOrNull(years),
    convexity: isUnavailable(years) ? null : sums.squareWeighted / sums.value,
    dv01: isUnavailable(years) ? null : sums.timeWeighted / 10_000,
    unavailable: reasonOrNull(years),
  };
}
