import { dayNumber, type IsoDate } from "../../math/dates.js";
import { count } from "../../math/format.js";
import { lastAtMost } from "../../math/interpolate.js";
import { type Coefficient, INTERCEPT, regress, tableOf } from "../regressions/index.js";
import { isUnavailable, type Unavailable, unavailable } from "../unavailable.js";
import { type Curve, zeroRateOn } from "./curve.js";
import type { StatutoryRate } from "./statutory-rate.js";

// How far the rates at which insurers borrow follow the market's (Huber 2022).

/** The annuity curve of a date, and the last Treasury curve on or before it. */
export interface CurvesOnDate {
  readonly date: IsoDate;
  readonly annuity: Curve;
  readonly treasury: Curve;
}

interface PassThroughFit {
  readonly alpha: Coefficient;
  readonly beta: Coefficient;
  /** On the change in the Treasury rate times its earlier level, if asked for. */
  readonly gamma: Coefficient | null;
  readonly r2: number | null;
}

export interface PassThrough {
  readonly observations: number;
  readonly fit: PassThroughFit | Unavailable;
}

/** Over one year. */
interface Change {
  readonly rateChange: number;
  readonly treasuryChange: number;
  readonly earlierLevel: number;
}

const YEAR_DAYS = 365;
const LEEWAY_DAYS = 45;

/** Each of the ascending dates with the one nearest to a year before it; of two equally near, the earlier. */
export function yearApart<T extends { readonly date: IsoDate }>(items: readonly T[]): { earlier: T; later: T }[] {
  const days = items.map(({ date }) => dayNumber(date));
  return items.flatMap((later, i) => {
    const target = days[i] - YEAR_DAYS;
    const before = lastAtMost(days, target);
    const nearest = before >= 0 && target - days[before] <= days[before + 1] - target ? before : before + 1;
    return Math.abs(days[nearest] - target) <= LEEWAY_DAYS ? [{ earlier: items[nearest], later }] : [];
  });
}

/** Least squares, with Newey–West errors over one lag since the years overlap. */
function fitChanges(changes: readonly Change[], levelInteraction: boolean): PassThrough {
  const observations = changes.length;
  const needed = levelInteraction ? 4 : 3;
  if (observations < needed) {
    const message = `The fit needs ${needed} changes over a year, and has ${count(observations, "change")}. Load more dates that lie a year apart, and the Treasury rates for them.`;
    return { observations, fit: unavailable("TOO_FEW", message) };
  }
  const table = tableOf(
    changes,
    {
      y: (change) => change.rateChange,
      beta: (change) => change.treasuryChange,
      gamma: (change) => change.treasuryChange * change.earlierLevel,
      period: (_, i) => i,
    },
    { time: "period" },
  );
  const result = regress(table, {
    formula: levelInteraction ? "y ~ beta + gamma" : "y ~ beta",
    vcov: "NEWEY_WEST",
    lag: 1,
  });
  if (isUnavailable(result)) return { observations, fit: unavailable(result.reason, result.message) };
  const [alpha, beta, gamma] = [INTERCEPT, "beta", "gamma"].map((name) =>
    result.coefficients.find(({ term }) => term === name),
  );
  if (!alpha || !beta || (levelInteraction && !gamma)) {
    return {
      observations,
      fit: unavailable("NO_VARIATION", "The Treasury rate varies too little between the dates. Load more of them."),
    };
  }
  return { observations, fit: { alpha, beta, gamma: gamma ?? null, r2: result.r2 ?? null } };
}

/** Δ annuity rate = α + β·Δ Treasury rate [+ γ·Δ Treasury rate·its earlier level], from ascending dates. */
export function passThrough(dates: readonly CurvesOnDate[], horizon: number, levelInteraction = false): PassThrough {
  const changes = yearApart(dates).map(({ earlier, later }) => ({
    rateChange: zeroRateOn(later.annuity, horizon) - zeroRateOn(earlier.annuity, horizon),
    treasuryChange: zeroRateOn(later.treasury, horizon) - zeroRateOn(earlier.treasury, horizon),
    earlierLevel: zeroRateOn(earlier.treasury, horizon),
  }));
  return fitChanges(changes, levelInteraction);
}

/** β̂: the yearly change in the statutory rate on that in the year's mean Treasury rate. */
export function statutoryPassThrough(
  rates: readonly StatutoryRate[],
  treasuryByYear: ReadonlyMap<number, number>,
): PassThrough {
  const rateByYear = new Map(rates.map(({ year, rate }) => [year, rate]));
  const changes = rates.flatMap(({ year, rate }) => {
    const [earlierRate, earlierLevel, level] = [
      rateByYear.get(year - 1),
      treasuryByYear.get(year - 1),
      treasuryByYear.get(year),
    ];
    if (earlierRate === undefined || earlierLevel === undefined || level === undefined) return [];
    return [{ rateChange: rate - earlierRate, treasuryChange: level - earlierLevel, earlierLevel }];
  });
  return fitChanges(changes, false);
}
