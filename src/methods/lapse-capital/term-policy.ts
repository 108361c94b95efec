/** A term policy with level yearly premiums, no expenses and no surrender value. Lists run by policy year, from 0. */
export interface TermPolicy {
  readonly sumInsured: number;
  /** Annually compounded. */
  readonly pricingRate: number;
  readonly pricingMortality: readonly number[];
  readonly bestEstimateMortality: readonly number[];
  /** Its length is the policy's term. */
  readonly lapseRates: readonly number[];
  /** Annually compounded, for 1, 2, … years. The same curve holds at every duration. */
  readonly spotRates: readonly number[];
}

/** The level premium, paid in advance, whose value on the pricing basis equals that of the death benefit. */
export function netPremium({ sumInsured, pricingRate, pricingMortality, lapseRates }: TermPolicy): number {
  const v = 1 / (1 + pricingRate);
  let discountedAlive = 1;
  let benefits = 0;
  let annuity = 0;
  for (const q of pricingMortality.slice(0, lapseRates.length)) {
    annuity += discountedAlive;
    benefits += discountedAlive * q * v;
    discountedAlive *= (1 - q) * v;
  }
  return (sumInsured * benefits) / annuity;
}

/** Benefits less premiums to come, for one policy in force `duration` years after issue. Negative if it is profitable. */
export function provision(policy: TermPolicy, premium: number, duration: number): number {
  const { sumInsured, bestEstimateMortality: q, lapseRates: c, spotRates } = policy;
  const discount = (years: number) => (years === 0 ? 1 : (1 + spotRates[years - 1]) ** -years);
  let inForce = 1;
  let total = 0;
  for (let year = duration; year < c.length; year++) {
    const horizon = year - duration;
    total += inForce * (sumInsured * (1 - c[year]) * q[year] * discount(horizon + 1) - premium * discount(horizon));
    inForce *= (1 - q[year]) * (1 - c[year]);
  }
  return total;
}

/** The policies in force at each duration of a book that sells `newPolicies` every year. */
export function steadyBook({ bestEstimateMortality: q, lapseRates: c }: TermPolicy, newPolicies: number): number[] {
  const policies = [newPolicies];
  for (let year = 0; year < c.length - 1; year++) policies.push(policies[year] * (1 - q[year]) * (1 - c[year]));
  return policies;
}
