import type { IsoDate } from "../../math/dates.js";
import { count } from "../../math/format.js";
import { defineTask } from "../../runtime/task.js";
import { INTERCEPT, regress, tableOf, type Coefficient, type Vcov } from "../regressions/index.js";
import { isUnavailable, unavailable, type Unavailable } from "../unavailable.js";
import { eventReturns, weeklyReturns, windowEnding, type WeeklyReturns } from "./periods.js";
import { commonTradingDays, ZERO_BOND_YEARS, type ExcessReturns, type Market } from "./returns.js";

export interface Betas {
  readonly alpha: Coefficient;
  readonly market: Coefficient;
  readonly treasury: Coefficient;
  /** In years: ten times the Treasury beta. */
  readonly equityDuration: number;
  readonly r2: number | null;
}

export interface Sensitivity {
  /** The days on which the first and the last return end; null if there is none. */
  readonly from: IsoDate | null;
  readonly to: IsoDate | null;
  readonly observations: number;
  readonly betas: Betas | Unavailable;
}

export const DEFAULT_WEEKS = 104;

/** Three coefficients, and one degree of freedom for their errors. */
const FEWEST_RETURNS = 4;

function fitBetas(returns: readonly ExcessReturns[], vcov: Vcov): Betas | Unavailable {
  const table = tableOf(returns, { share: (r) => r.share, market: (r) => r.market, treasury: (r) => r.treasury });
  const fit = regress(table, { formula: "share ~ market + treasury", vcov });
  if (isUnavailable(fit)) return unavailable(fit.reason, fit.message);
  const [alpha, market, treasury] = [INTERCEPT, "market", "treasury"].map((name) =>
    fit.coefficients.find(({ term }) => term === name),
  );
  if (!alpha || !market || !treasury) {
    return unavailable("COLLINEAR", "The market's and the bond's returns cannot be told apart. Check both series.");
  }
  return { alpha, market, treasury, equityDuration: ZERO_BOND_YEARS * treasury.estimate, r2: fit.r2 ?? null };
}

function sensitivity(returns: readonly ExcessReturns[], betas: Betas | Unavailable): Sensitivity {
  return { from: returns.at(0)?.date ?? null, to: returns.at(-1)?.date ?? null, observations: returns.length, betas };
}

function overWindow(all: readonly WeeklyReturns[], end: IsoDate, weeks: number): Sensitivity {
  const returns = windowEnding(all, end, weeks);
  const needed = Math.max(Math.ceil(weeks / 2), FEWEST_RETURNS);
  if (returns.length >= needed) return sensitivity(returns, fitBetas(returns, "IID"));
  const overlap = all.length > 0 ? `from ${all[0].date} to ${all[all.length - 1].date}` : "in no two weeks in a row";
  const message =
    `The ${weeks} weeks to ${end} have ${count(returns.length, "weekly return")}, and ${needed} are needed. ` +
    `Prices, factors and the curve overlap ${overlap}.`;
  return sensitivity(returns, unavailable("TOO_FEW", message));
}

/** For each of `ends`, the share's betas on the market and a ten-year zero bond over the weeks before (Huber 2022). */
export function rollingSensitivity(input: { market: Market; ends: readonly IsoDate[]; weeks: number }): Sensitivity[] {
  const returns = weeklyReturns(commonTradingDays(input.market));
  return input.ends.map((end) => overWindow(returns, end, input.weeks));
}

/** The same from one-day returns on the given dates, with robust errors. `skipped` are those that have no return. */
export function eventSensitivity(input: {
  market: Market;
  dates: readonly IsoDate[];
}): Sensitivity & { skipped: IsoDate[] } {
  const returns = eventReturns(commonTradingDays(input.market), input.dates);
  const used = new Set(returns.map(({ date }) => date));
  const tooFew = unavailable(
    "TOO_FEW",
    `${count(returns.length, "date")} of those given have a one-day return, and ${FEWEST_RETURNS} are needed. ` +
      "Load daily prices, factors and curves that cover them.",
  );
  return {
    ...sensitivity(returns, returns.length < FEWEST_RETURNS ? tooFew : fitBetas(returns, "HC1")),
    skipped: [...new Set(input.dates)].filter((date) => !used.has(date)).sort(),
  };
}

export const rollingTask = defineTask(import.meta.url, "rollingTask", rollingSensitivity);
export const eventTask = defineTask(import.meta.url, "eventTask", eventSensitivity);
