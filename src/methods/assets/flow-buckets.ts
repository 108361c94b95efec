import { LONGEST_YEARS } from "./coupon-calendar.js";
import type { DiscountedFlows } from "./discounted-flows.js";

// A stated duration can be negative, so the half-years run from −100 years to 100.
const BEFORE_NOW = 2 * LONGEST_YEARS;
const BUCKETS = 2 * BEFORE_NOW + 1;
const MOMENTS = 4;
const NEGLIGIBLE_VARIANCE = 1e-12;

/**
 * Gathers any number of positive present values into two flows for each half-year, with the same first four moments
 * in time (Gaussian quadrature). Value, duration, convexity and key rates are those of the original flows; a
 * revaluation differs only in the fourth order of the shift.
 */
export class FlowBuckets {
  private readonly moments = new Float64Array(BUCKETS * MOMENTS);

  /** A value due within 100 years, either way. */
  add(years: number, value: number): void {
    const halfYears = Math.floor(2 * years);
    const offset = years - halfYears / 2;
    const at = (BEFORE_NOW + halfYears) * MOMENTS;
    const moments = this.moments;
    moments[at] += value;
    moments[at + 1] += value * offset;
    moments[at + 2] += value * offset * offset;
    moments[at + 3] += value * offset * offset * offset;
  }

  flows(): DiscountedFlows {
    const times: number[] = [];
    const values: number[] = [];
    for (let bucket = 0; bucket < BUCKETS; bucket++) {
      const total = this.moments[bucket * MOMENTS];
      if (total === 0) continue;
      const [first, second, third] = [1, 2, 3].map((power) => this.moments[bucket * MOMENTS + power] / total);
      for (const [offset, share] of twoPoints(first, second, third)) {
        times.push((bucket - BEFORE_NOW) / 2 + offset);
        values.push(total * share);
      }
    }
    return { times, values };
  }
}

/** The points and weights of the distribution on at most two points that has these raw moments. */
function twoPoints(mean: number, second: number, third: number): [number, number][] {
  const variance = second - mean * mean;
  if (variance < NEGLIGIBLE_VARIANCE) return [[mean, 1]];
  const lean = (third - 3 * mean * variance - mean ** 3) / variance;
  const width = Math.sqrt(lean * lean + 4 * variance);
  const [below, above] = [(lean - width) / 2, (lean + width) / 2];
  return [
    [Math.max(mean + below, 0), above / width],
    [mean + above, -below / width],
  ];
}
