import type { IsoDate } from "../../math/dates.js";
import { DEFAULT_CURVE } from "../../methods/liabilities/assumptions.js";
import { DEFAULT_WEEKS, eventTask, rollingTask, type Sensitivity } from "../../methods/share-prices/sensitivity.js";
import { isUnavailable, type Unavailable } from "../../methods/unavailable.js";
import { Refusal } from "../../runtime/refusal.js";
import { threads } from "../../runtime/threads.js";
import { loadSeries } from "../facts/series.js";
import { cached, type Snapshot } from "../snapshot.js";
import { loadMarket, type MarketChoice } from "./market.js";

export const SHARE_PRICE_VERSION = "1";

export const SHARE_PRICE_LIMITS = { basket: 100, dates: 5000, fewestWeeks: 8, mostWeeks: 1040 };

/** As a caller names the series: one share or a basket, and defaults for the rest. */
export interface ShareChoice {
  readonly series?: string | null;
  readonly basket?: readonly { readonly series: string; readonly weight?: number | null }[] | null;
  readonly market?: string | null;
  readonly riskFree?: string | null;
  readonly curve?: string | null;
}

export interface Events {
  readonly dates?: readonly IsoDate[] | null;
  /** A stored series whose dates are the events. */
  readonly events?: string | null;
  readonly from?: IsoDate | null;
  readonly to?: IsoDate | null;
}

const given = <T>(value: T | null | undefined): value is T => value !== null && value !== undefined;

export function resolveShares({ series, basket, market, riskFree, curve }: ShareChoice): MarketChoice {
  if (given(series) === given(basket)) throw new Refusal("Give either a series or a basket.");
  const shares = given(series)
    ? [{ series, weight: 1 }]
    : (basket ?? []).map((each) => ({ series: each.series, weight: each.weight ?? 1 }));
  if (shares.length === 0 || shares.length > SHARE_PRICE_LIMITS.basket) {
    throw new Refusal(`A basket holds 1 to ${SHARE_PRICE_LIMITS.basket} series, not ${shares.length}.`);
  }
  const unweighted = shares.find(({ weight }) => weight <= 0);
  if (unweighted)
    throw new Refusal(`The weight of "${unweighted.series}" is ${unweighted.weight}, but must be positive.`);
  return { shares, market: market ?? "Mkt-RF", riskFree: riskFree ?? "RF", curve: curve ?? DEFAULT_CURVE };
}

const READS = ["series", "curves"] as const;

const without = (why: Unavailable): Sensitivity => ({ from: null, to: null, observations: 0, betas: why });

const rollingOf = cached(
  { method: "rolling-sensitivity", reads: READS },
  async (snapshot, choice: MarketChoice, ends: readonly IsoDate[], weeks: number): Promise<Sensitivity[]> => {
    const market = await loadMarket(snapshot, choice);
    return isUnavailable(market) ? ends.map(() => without(market)) : threads.run(rollingTask, { market, ends, weeks });
  },
);

/** One for each of `ends`. */
export function rollingSensitivities(
  snapshot: Snapshot,
  choice: MarketChoice,
  ends: readonly IsoDate[],
  weeks?: number | null,
) {
  const { fewestWeeks, mostWeeks } = SHARE_PRICE_LIMITS;
  if (given(weeks) && (weeks < fewestWeeks || weeks > mostWeeks)) {
    throw new Refusal(`weeks is ${weeks}, but must be from ${fewestWeeks} to ${mostWeeks}.`);
  }
  return rollingOf(snapshot, choice, ends, weeks ?? DEFAULT_WEEKS);
}

const onEventsOf = cached(
  { method: "event-sensitivity", reads: READS },
  async (snapshot, choice: MarketChoice, dates: readonly IsoDate[]) => {
    const market = await loadMarket(snapshot, choice);
    return isUnavailable(market) ? { ...without(market), skipped: [] } : threads.run(eventTask, { market, dates });
  },
);

export async function sensitivityOnEvents(
  snapshot: Snapshot,
  choice: MarketChoice,
  { dates, events, from, to }: Events,
) {
  if (given(dates) === given(events))
    throw new Refusal("Give either dates, or as events the name of a series that has them.");
  if (given(dates) && dates.length > SHARE_PRICE_LIMITS.dates) {
    throw new Refusal(
      `${dates.length} dates are more than the limit of ${SHARE_PRICE_LIMITS.dates}. Import them as a series.`,
    );
  }
  const source = given(events) ? await loadSeries(snapshot, events) : { dates: dates ?? [] };
  if (isUnavailable(source)) return { ...without(source), skipped: [] };
  return onEventsOf(
    snapshot,
    choice,
    source.dates.filter((date) => date >= (from ?? date) && date <= (to ?? date)),
  );
}
