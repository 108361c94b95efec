import { clamp } from "../../math/clamp.js";
import { sumBy } from "../../math/sum.js";
import { isCashable, lineExperience, type ProductLine } from "../exposure/product-lines.js";
import { shortRateFor } from "./curve.js";
import { DEFAULTS } from "./defaults.js";
import type { SurrenderParameters } from "./parameters.js";

/** The year's surrenders over the opening reserve of every line. Undefined where no line gives them. */
export function bookSurrenderRate(lines: readonly ProductLine[]): number | undefined {
  const opening = sumBy(lines, (line) => line.opening ?? 0);
  if (opening <= 0 || lines.every(({ surrenders }) => surrenders === null)) return undefined;
  return sumBy(lines, ({ surrenders }) => surrenders ?? 0) / opening;
}

/** The interest credited to reserves, weighted by reserve over the lines that show it. */
export function bookCreditingRate(lines: readonly ProductLine[]): number | undefined {
  const shown = lines.flatMap((line) => lineExperience(line) ?? []).filter(({ rate }) => rate !== null);
  if (shown.length === 0) return undefined;
  return sumBy(shown, ({ rate, reserve }) => (rate ?? 0) * reserve) / sumBy(shown, ({ reserve }) => reserve);
}

/** The share of the cashable lines' reserve that their holders would not get on leaving. */
export function bookPenalty(lines: readonly ProductLine[]): number | undefined {
  const cashable = lines.flatMap((line) => lineExperience(line) ?? []).filter(isCashable);
  if (cashable.length === 0) return undefined;
  const lost = sumBy(cashable, ({ reserve, cashShare }) => reserve * clamp(1 - cashShare, 0, 1));
  return lost / sumBy(cashable, ({ reserve }) => reserve);
}

/** How far the paper's long-run mean lies above its opening short rate, which is what makes its rates rise. */
export const PAPERS_RISE = DEFAULTS.theta - DEFAULTS.r0;

/**
 * The paper's rise, from another level: the short rate that gives this continuous 10-year rate when the long-run mean
 * lies `PAPERS_RISE` above it. Moving both by one amount moves every zero rate by that amount.
 */
export function risingShortRate(tenYearRate: number, { kappa, sigma }: SurrenderParameters): number {
  const model = { kappa, sigma, theta: PAPERS_RISE };
  const [atZero, atOne] = [shortRateFor(0, model), shortRateFor(1, model)];
  const tenYearRateAtZero = atZero / (atZero - atOne);
  return tenYearRate - tenYearRateAtZero;
}
