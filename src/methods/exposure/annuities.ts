import { clamp } from "../../math/clamp.js";
import { HORIZON } from "../liabilities/cash-flows.js";
import type { Model } from "./model.js";
import { ASSUMED_RATE, type LineExperience } from "./product-lines.js";
import { publishedOutflows, runOff } from "./run-off.js";
import type { WithdrawalTerms } from "./withdrawal-terms.js";

// A young block pays little until its surrender charges end, so the published profile is a floor under a line's own pace.
const DEFERRED_FLOOR = publishedOutflows("DEFERRED_ANNUITY", 0);
const PAYOUT_FLOOR = publishedOutflows("IMMEDIATE_ANNUITY", 0);

/** Credited rates are not cut below this. */
const GUARANTEED_RATE = 0.01;
const HIGHEST_OUTFLOW = 0.9;

// Filled anew for each line: a panel runs off millions of them.
const rates = new Float64Array(HORIZON);
const outflows = new Float64Array(HORIZON);

export function payoutPayments(lines: readonly LineExperience[], { outflowScale }: Model): Float64Array {
  const payments = new Float64Array(HORIZON);
  for (const line of lines) {
    for (let h = 0; h < HORIZON; h++) outflows[h] = outflowScale * Math.max(line.outflow ?? 0, PAYOUT_FLOOR[h]);
    runOff(line.reserve, rates.fill(line.rate ?? ASSUMED_RATE), outflows, payments);
  }
  return payments;
}

/**
 * The extra share that surrenders in a year when the market pays `gap` more than the contract does: the dynamic lapse
 * formula of the NAIC's Valuation Manual (VM-22, section 6.C.5). Nobody leaves for the first half of a point.
 * @example
 * extraSurrenders(0.025, 2) // 0.05
 */
export function extraSurrenders(gap: number, exponent: number): number {
  const points = 100 * gap;
  if (points < 0) return -0.0125 * (-points) ** exponent;
  return points > 0.5 ? 0.0125 * (points - 0.5) ** exponent : 0;
}

/** How much of that a surrender charge lets through: nothing once it takes a fifth of the reserve. */
function chargeDamping({ cashShare }: LineExperience): number {
  return cashShare === 0 ? 1 : clamp(1 - 5 * (1 - cashShare), 0, 1);
}

/**
 * The payments of deferred annuities after market rates have moved by `shift`.
 * @param payments Is overwritten, for a caller that needs them only for a moment.
 */
export function deferredPayments(
  lines: readonly LineExperience[],
  terms: WithdrawalTerms,
  { outflowScale, renewalPassThrough, dynamicSurrenders }: Model,
  shift: number,
  payments = new Float64Array(HORIZON),
): Float64Array {
  payments.fill(0);
  const passedOn = renewalPassThrough * shift;
  const { adjusted, charged, expiry } = terms;
  const [fromFree, undamped] = [extraSurrenders(shift - passedOn, 2.5), extraSurrenders(shift, 2)];
  for (const line of lines) {
    const rate = line.rate ?? ASSUMED_RATE;
    const ownOutflow = line.outflow ?? 0;
    const lowestRate = Math.min(rate, GUARANTEED_RATE);
    const fromCharged = chargeDamping(line) * undamped;
    let inForce = 1;
    for (let h = 0; h < HORIZON; h++) {
      const free = 1 - (adjusted + charged) * inForce;
      const usual = outflowScale * Math.max(ownOutflow, DEFERRED_FLOOR[h]);
      const extra = free * fromFree + charged * inForce * fromCharged;
      rates[h] = Math.max(rate + passedOn * free, lowestRate);
      // Deaths and withdrawals go on however far rates fall.
      outflows[h] = dynamicSurrenders ? clamp(usual + extra, usual / 2, HIGHEST_OUTFLOW) : usual;
      inForce *= 1 - expiry;
    }
    runOff(line.reserve, rates, outflows, payments);
  }
  return payments;
}
