import type { Figures, Input } from "../balance-sheet/figures.js";
import { isUnavailable, unavailable, type Unavailable } from "../unavailable.js";
import { impliedDuration, sensitivities, sideWarnings } from "./estimator.js";
import type { Ageing, Sensitivities, Side, SideWarning } from "./estimator.js";

export type TimePassing = "PUBLISHED" | "FULL" | "NONE";

export type SideName = "assets" | "liabilities";

export const SIDE_FIGURES = {
  assets: {
    book: "assetsBook",
    market: "assetsMarket",
    bookRate: "assetBookRate",
    marketRate: "assetMarketRate",
    age: "assetAge",
  },
  liabilities: {
    book: "liabilitiesBook",
    market: "liabilitiesMarket",
    bookRate: "guaranteedRate",
    marketRate: "liabilityMarketRate",
    age: "liabilityAge",
  },
} as const;

export interface SideEstimate extends Side {
  readonly duration: number;
  /** Null where the duration is a mean over insurers, or was reported. */
  readonly sensitivities: Sensitivities | null;
  readonly warnings: readonly SideWarning[];
}

export interface AccountingDuration {
  readonly assets: SideEstimate | Unavailable;
  readonly liabilities: SideEstimate | Unavailable;
  /** Liabilities less assets: the opposite sign to the duration gap. */
  readonly gap: number | Unavailable;
  readonly weightedGap: number | Unavailable;
  readonly equityDuration: number | Unavailable;
}

/** As published, the safeguard amount's window rolls forward, so the liabilities' hidden loss does not age. */
function ageingOf(name: SideName, timePassing: TimePassing): Ageing {
  if (timePassing !== "PUBLISHED") return timePassing;
  return name === "assets" ? "FULL" : "BASE";
}

function neededFigures(name: SideName, timePassing: TimePassing) {
  const { age, ...others } = SIDE_FIGURES[name];
  return [...Object.values(others), ...(timePassing === "NONE" ? [] : [age])];
}

export function estimateSide(name: SideName, side: Side, timePassing: TimePassing): SideEstimate | Unavailable {
  const ageing = ageingOf(name, timePassing);
  const duration = impliedDuration(side, ageing);
  if (isUnavailable(duration)) return { ...duration, message: `For the ${name}, ${duration.message}.` };
  return {
    ...side,
    duration,
    sensitivities: sensitivities(side, ageing, duration),
    warnings: sideWarnings(side, duration),
  };
}

function readSide(name: SideName, figures: Figures, timePassing: TimePassing): SideEstimate | Unavailable {
  const values = figures.all(neededFigures(name, timePassing));
  if (isUnavailable(values)) return values;
  const { book, market, bookRate, marketRate, age } = SIDE_FIGURES[name];
  const side = {
    book: values[book],
    market: values[market],
    bookRate: values[bookRate],
    marketRate: values[marketRate],
    age: timePassing === "NONE" ? 0 : values[age],
  };
  return estimateSide(name, side, timePassing);
}

export function compareSides(
  assets: SideEstimate | Unavailable,
  liabilities: SideEstimate | Unavailable,
): AccountingDuration {
  const failed = (why: Unavailable) => ({ assets, liabilities, gap: why, weightedGap: why, equityDuration: why });
  if (isUnavailable(assets)) return failed(assets);
  if (isUnavailable(liabilities)) return failed(liabilities);
  const equity = assets.market - liabilities.market;
  return {
    assets,
    liabilities,
    gap: liabilities.duration - assets.duration,
    weightedGap: (liabilities.duration * liabilities.market) / assets.market - assets.duration,
    equityDuration:
      equity > 0
        ? (assets.duration * assets.market - liabilities.duration * liabilities.market) / equity
        : unavailable("NON_POSITIVE_EQUITY", "assetsMarket does not exceed liabilitiesMarket. Read the gap instead."),
  };
}

/** Both sides' durations from book and market values, and their gaps. */
export function accountingDuration(figures: Figures, timePassing: TimePassing): AccountingDuration {
  return compareSides(readSide("assets", figures, timePassing), readSide("liabilities", figures, timePassing));
}

export function accountingInputs(figures: Figures, timePassing: TimePassing): Input[] {
  return figures.inputs([...neededFigures("assets", timePassing), ...neededFigures("liabilities", timePassing)]);
}
