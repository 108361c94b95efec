import { groupBy } from "../../math/group.js";
import { ascending } from "../../math/quantile.js";
import { midRank, placeAmong } from "../../math/rank.js";
import { type Bin, histogram, summarise, type Summary } from "../../math/summary.js";
import { tooLarge } from "../../methods/figure-size.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { between } from "../../methods/ranges.js";
import { unavailable, type Unavailable } from "../../methods/unavailable.js";
import { pacedMap } from "../../runtime/pace.js";
import { insurerIdsOf } from "../estimates/cohort.js";
import { mixedCurrencies } from "../facts/insurers.js";
import { loadCatalogue, requireMetric } from "../metrics/catalogue.js";
import { mayBeMoney } from "../metrics/metric.js";
import { type Observation, loadObservations } from "../metrics/observations.js";
import type { Portfolio, YearRange } from "../portfolio.js";

export const DEFAULT_BINS = 20;
export const MOST_BINS = 200;

interface MetricChoice {
  readonly metric: string;
  readonly assumptions?: Assumptions | null;
}

export interface Distribution extends Partial<Omit<Summary, "n">> {
  /** Null for all years together. */
  readonly year: number | null;
  readonly count: number;
  readonly missing: number;
  readonly histogram: readonly Bin[];
  readonly unavailable: Unavailable | null;
}

export interface RankedInsurer extends Observation {
  readonly rank: number | null;
  readonly percentile: number | null;
}

export interface Ranking {
  /** Null only where no year was asked for and none has a row. */
  readonly year: number | null;
  readonly count: number;
  /** In rank order, then those without a value. */
  readonly rows: readonly RankedInsurer[];
  readonly unavailable: Unavailable | null;
}

/** Some insurers' rows for one metric. */
class Peers {
  readonly sorted: Float64Array;
  /** Why the values cannot be set side by side, if they cannot. */
  readonly unavailable: Unavailable | null;

  constructor(
    readonly rows: readonly Observation[],
    mixed: (valued: readonly Observation[]) => Unavailable | null,
  ) {
    this.sorted = ascending(rows.flatMap(({ value }) => value ?? []));
    const none = rows.at(0)?.unavailable ?? unavailable("EMPTY_SAMPLE", "No insurer has a stored fact in these years.");
    this.unavailable = this.sorted.length === 0 ? none : mixed(rows.filter(({ value }) => value !== null));
  }
}

async function loadPeers(portfolio: Portfolio, { metric, assumptions, from, to }: MetricChoice & YearRange) {
  const isMoney = mayBeMoney(requireMetric(await loadCatalogue(portfolio.snapshot), metric));
  const observations = await loadObservations(portfolio, { metrics: [metric], assumptions, from, to });
  const rows = await pacedMap(observations.rows, (row) => row);
  const mixed = (valued: readonly Observation[]) =>
    isMoney ? mixedCurrencies(portfolio.insurers, insurerIdsOf(valued)) : null;
  const years = [...groupBy(rows, ({ year }) => year)].sort(([a], [b]) => a - b);
  return { all: new Peers(rows, mixed), byYear: years.map(([year, own]) => ({ year, peers: new Peers(own, mixed) })) };
}

/** A metric's distribution over a portfolio's insurers, each counted once, in each year and in all years together. */
export async function describeMetric(
  portfolio: Portfolio,
  choice: MetricChoice & YearRange & { readonly bins?: number | null },
): Promise<{ overall: Distribution; years: Distribution[] }> {
  const bins = between("bins", choice.bins ?? DEFAULT_BINS, 1, MOST_BINS);
  const describe = (year: number | null, { rows, sorted, unavailable: incomparable }: Peers): Distribution => {
    const why =
      incomparable ?? tooLarge(choice.metric, sorted[0]) ?? tooLarge(choice.metric, sorted[sorted.length - 1]);
    return {
      year,
      count: sorted.length,
      missing: rows.length - sorted.length,
      ...(why ? undefined : summarise(sorted)),
      histogram: why ? [] : histogram(sorted, bins),
      unavailable: why,
    };
  };
  const { all, byYear } = await loadPeers(portfolio, choice);
  return { overall: describe(null, all), years: byYear.map(({ year, peers }) => describe(year, peers)) };
}

/** A portfolio's insurers by a metric in one year: by default the latest in which any has a value. */
export async function rankInsurers(
  portfolio: Portfolio,
  choice: MetricChoice & { readonly year?: number | null; readonly lowestFirst?: boolean | null },
): Promise<Ranking> {
  const { all, byYear } = await loadPeers(portfolio, { ...choice, from: choice.year, to: choice.year });
  const latest = byYear.findLast(({ peers }) => peers.sorted.length > 0) ?? byYear.at(-1);
  const { rows, sorted, unavailable: why } = latest?.peers ?? all;
  const count = sorted.length;
  const ranked = rows.map((row): RankedInsurer => {
    if (row.value === null || why) return { ...row, rank: null, percentile: null, unavailable: row.unavailable ?? why };
    const { below, atMost } = placeAmong(sorted, row.value);
    const percentile = count > 1 ? (midRank(sorted, row.value) - 1) / (count - 1) : null;
    return { ...row, rank: 1 + (choice.lowestFirst ? below : count - atMost), percentile };
  });
  ranked.sort((a, b) => (a.rank ?? count + 1) - (b.rank ?? count + 1));
  return { year: latest?.year ?? choice.year ?? null, count, rows: ranked, unavailable: why };
}
