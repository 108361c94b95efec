import { interpolate, lastAtMost } from "../../math/interpolate.js";
import type { SurrenderParameters } from "./parameters.js";

/** Years of profit rates and yields that the insurer looks back on. */
export const MEMORY = 10;

export function pastYield({ pastYield }: SurrenderParameters, yearsBack: number): number {
  return pastYield[Math.min(yearsBack, pastYield.length - 1)];
}

export function pastProfitRate({ pastCrediting }: SurrenderParameters, yearsBack: number): number {
  const years = pastCrediting.map(([back]) => back);
  const rates = pastCrediting.map(([, rate]) => rate);
  return interpolate(years, rates, yearsBack);
}

function pastGuarantee({ pastGuarantee }: SurrenderParameters, age: number): number {
  const ages = pastGuarantee.map(([from]) => from);
  return pastGuarantee[lastAtMost(ages, age)][1];
}

/** The cohorts that the past has left in year 0, from one year left upwards, in arbitrary units. */
export function pastCohorts(parameters: SurrenderParameters) {
  const { term, youthTilt, salesDecline, declineYears, pastSurrender } = parameters;
  const profitRates = Array.from({ length: term }, (_, back) => pastProfitRate(parameters, back));
  return Array.from({ length: term }, (_, i) => {
    const yearsLeft = i + 1;
    const age = term - yearsLeft;
    const guarantee = pastGuarantee(parameters, age);
    const sold = (1 + youthTilt * yearsLeft) * (1 - salesDecline) ** -Math.min(age, declineYears);
    const count = sold * (1 - pastSurrender) ** age;
    let saved = 1;
    for (let back = age - 1; back >= 0; back--) saved = saved * (1 + Math.max(guarantee, profitRates[back])) + 1;
    return { count, cashValue: count * saved, guarantee };
  });
}
