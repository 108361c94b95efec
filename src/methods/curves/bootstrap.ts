import { interpolate } from "../../math/interpolate.js";
import type { ZeroCurve } from "./zero-curve.js";

/** The shortest bond that pays a coupon, and the time between coupons, in years. */
export const COUPON_PERIOD = 0.5;

/**
 * Zero rates at every half year from semiannual par yields at ascending tenors of half a year or more. Null where the
 * yields imply a discount factor that is not positive.
 * @example
 * bootstrap([1], [0.04]) // 2·ln(1.02) at 0.5 and 1
 */
export function bootstrap(parTenors: readonly number[], parYields: readonly number[]): ZeroCurve | null {
  const tenors: number[] = [];
  const zeroRates: number[] = [];
  let annuity = 0; // Σ P over the earlier coupon dates
  for (let tenor = COUPON_PERIOD; tenor <= parTenors[parTenors.length - 1]; tenor += COUPON_PERIOD) {
    const coupon = interpolate(parTenors, parYields, tenor) * COUPON_PERIOD;
    const discount = (1 - coupon * annuity) / (1 + coupon);
    if (!(discount > 0)) return null;
    annuity += discount;
    tenors.push(tenor);
    zeroRates.push(-Math.log(discount) / tenor);
  }
  return { tenors, zeroRates };
}
