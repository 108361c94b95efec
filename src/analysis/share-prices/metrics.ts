import { yearEnd } from "../../math/dates.js";
import { groupBy } from "../../math/group.js";
import { combineAll } from "../../methods/balance-sheet/combine.js";
import type { Assumptions } from "../../methods/liabilities/assumptions.js";
import { ZERO_BOND_YEARS } from "../../methods/share-prices/returns.js";
import type { Betas } from "../../methods/share-prices/sensitivity.js";
import { isUnavailable, unavailable, type Unavailable } from "../../methods/unavailable.js";
import { reading } from "../estimates/unused-settings.js";
import { loadFigure } from "../facts/figures.js";
import type { Derived, Metric } from "../metrics/metric.js";
import { metricValues } from "../metrics/values.js";
import type { Snapshot } from "../snapshot.js";
import { resolveShares, rollingSensitivities } from "./sensitivity.js";

const NO_SHARE = unavailable(
  "MISSING_INPUT",
  "Missing: shareSeries, the name of the insurer's stored share prices. Import a table with the columns " +
    "insurer_id, year, shareSeries, or import this figure itself.",
);

/** Over the weeks to each year's end, for the insurer-years whose text figure `shareSeries` names their prices. */
async function betasOf(snapshot: Snapshot, { curve }: Assumptions, pick: (betas: Betas) => number): Promise<Derived> {
  const named = await loadFigure(snapshot, "shareSeries");
  const seriesIn = (insurerId: string, year: number) => {
    const figure = named.get(insurerId)?.get(year);
    return figure && (figure.text ?? String(figure.value));
  };
  const wanted = [...named].flatMap(([id, years]) =>
    [...years.keys()].map((year) => ({ year, series: seriesIn(id, year) })),
  );
  const fitted = new Map<string | undefined, Map<number, Betas | Unavailable>>();
  for (const [series, rows] of groupBy(wanted, (row) => row.series)) {
    const years = [...new Set(rows.map(({ year }) => year))].sort((a, b) => a - b);
    const fits = await rollingSensitivities(snapshot, resolveShares({ series, curve }), years.map(yearEnd));
    fitted.set(series, new Map(years.map((year, i) => [year, fits[i].betas])));
  }
  return {
    of(insurerId, year) {
      const betas = fitted.get(seriesIn(insurerId, year))?.get(year) ?? NO_SHARE;
      return isUnavailable(betas) ? betas : pick(betas);
    },
  };
}

const BY_MARKET_CAP = { weightedBy: "marketCap" };

export const SHARE_PRICE_METRICS: readonly Metric[] = [
  {
    name: "marketCap",
    unit: "money",
    aggregate: "sum",
    description: "The market value of the insurer's shares at the year's end.",
  },
  {
    name: "shareSeries",
    unit: "text",
    aggregate: "none",
    description: "The name of the stored series of the insurer's share prices.",
  },
  {
    name: "marketBeta",
    unit: "ratio",
    aggregate: BY_MARKET_CAP,
    description: "The share's beta on the stock market, over the 104 weeks to the year's end.",
    uses: reading("curve"),
    derive: (snapshot, assumptions) => betasOf(snapshot, assumptions, ({ market }) => market.estimate),
  },
  {
    name: "treasuryBeta",
    unit: "ratio",
    aggregate: BY_MARKET_CAP,
    description: "The share's beta on a ten-year zero bond, over the 104 weeks to the year's end.",
    uses: reading("curve"),
    derive: (snapshot, assumptions) => betasOf(snapshot, assumptions, ({ treasury }) => treasury.estimate),
  },
  {
    name: "equityDuration",
    unit: "years",
    aggregate: BY_MARKET_CAP,
    description: "The duration of the shares: ten times treasuryBeta. Negative where they fall when rates fall.",
    uses: reading("curve"),
    onlyThrough: "treasuryBeta",
    async derive(snapshot, assumptions) {
      const betas = await metricValues(snapshot, "treasuryBeta", assumptions);
      return { of: (insurerId, year) => combineAll([betas.of(insurerId, year)], ([beta]) => ZERO_BOND_YEARS * beta) };
    },
  },
];
