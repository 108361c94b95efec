export const SVENSSON_PARAMETERS = ["BETA0", "BETA1", "BETA2", "BETA3", "TAU1", "TAU2"] as const;

/** The taus are in years, and positive. */
export type SvenssonParameters = Readonly<Record<(typeof SVENSSON_PARAMETERS)[number], number>>;

/** The spot rate of Svensson (1994) at a positive maturity, in the unit and compounding of the betas. */
export function svenssonRate({ BETA0, BETA1, BETA2, BETA3, TAU1, TAU2 }: SvenssonParameters, years: number): number {
  const slope = (tau: number) => -Math.expm1(-years / tau) / (years / tau);
  const hump = (tau: number) => slope(tau) - Math.exp(-years / tau);
  return BETA0 + BETA1 * slope(TAU1) + BETA2 * hump(TAU1) + BETA3 * hump(TAU2);
}
