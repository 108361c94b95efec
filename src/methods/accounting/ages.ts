import { interpolate } from "../../math/interpolate.js";
import { sumBy } from "../../math/sum.js";
import { unavailable, type Unavailable } from "../unavailable.js";

/** Germany's maximum guaranteed rate in basis points, and the years [from, to) in which it applied. 1975 is assumed. */
export const GUARANTEE_PERIODS: ReadonlyMap<number, readonly [from: number, to: number]> = new Map([
  [300, [1975, 1987]],
  [350, [1987, 1994.5]],
  [400, [1994.5, 2000.5]],
  [325, [2000.5, 2004]],
  [275, [2004, 2007]],
  [225, [2007, 2012]],
  [175, [2012, 2015]],
  [125, [2015, 2017]],
  [90, [2017, 2022]],
  [25, [2022, 2025]],
  [100, [2025, 9999]],
]);

/** How many years before `year` bonds last yielded `bookRate`, given their yield in each year. */
export function assetAge(year: number, bookRate: number, yields: ReadonlyMap<number, number>): number | Unavailable {
  const peaks: number[] = [];
  const ages: number[] = [];
  for (const [then, rate] of [...yields].sort(([a], [b]) => b - a)) {
    if (then > year || rate <= (peaks.at(-1) ?? -Infinity)) continue;
    peaks.push(rate);
    ages.push(year - then);
  }
  if (bookRate >= peaks[0] && bookRate <= peaks[peaks.length - 1]) return interpolate(peaks, ages, bookRate);
  return unavailable(
    "AGE_NOT_MATCHED",
    `assetBookRate ${bookRate} is below the bond yield of ${year} or above every earlier one. ` +
      "Import assetAge, or a longer yield series.",
  );
}

/** The mean age at the end of `year` of a reserve split by guarantee: from basis points to a share, on any scale. */
export function liabilityAge(year: number, shares: ReadonlyMap<number, number>): number | Unavailable {
  const unmatched = (cause: string) => unavailable("AGE_NOT_MATCHED", `${cause}. Correct it, or import liabilityAge.`);
  const now = year + 1;
  let weightedAge = 0;
  for (const [guarantee, share] of shares) {
    if (share < 0) return unmatched(`reserveShare${guarantee} is negative`);
    if (share === 0) continue;
    const period = GUARANTEE_PERIODS.get(guarantee);
    if (!period || period[0] >= now) {
      return unmatched(`reserveShare${guarantee} is positive, but that guarantee had not been offered by ${year}`);
    }
    weightedAge += share * (now - (period[0] + Math.min(period[1], now)) / 2);
  }
  const total = sumBy(shares.values(), (share) => share);
  return total > 0 ? weightedAge / total : unmatched("Every reserveShare is zero");
}
