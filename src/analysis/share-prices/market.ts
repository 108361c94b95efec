import type { DatedValues, IsoDate } from "../../math/dates.js";
import { combineAll } from "../../methods/balance-sheet/combine.js";
import { addRiskFree, compound, ZERO_BOND_YEARS, type Market } from "../../methods/share-prices/returns.js";
import { isUnavailable, unavailable, type Unavailable } from "../../methods/unavailable.js";
import { zeroRate } from "../../methods/curves/zero-curve.js";
import { storedCurves } from "../curves/stored-curves.js";
import { loadSeries, type Series } from "../facts/series.js";
import { cached, type Snapshot } from "../snapshot.js";

/** The names of the stored series and curve that a sensitivity is estimated on. */
export interface MarketChoice {
  readonly shares: readonly { readonly series: string; readonly weight: number }[];
  readonly market: string;
  readonly riskFree: string;
  readonly curve: string;
}

/** Curves loaded at a time, so that sixty years of them do not hold up other requests. */
const CURVES_AT_A_TIME = 1000;

const FACTOR_ADVICE = "The daily Fama–French factors file has both Mkt-RF and RF.";

const tenYearRatesOf = cached(
  { method: "ten-year-rates", reads: ["curves"], version: "1" },
  async (snapshot, name: string): Promise<DatedValues | Unavailable> => {
    const history = await storedCurves(snapshot, name);
    const rates = { dates: [] as IsoDate[], values: [] as number[] };
    for (let first = 0; first < history.dates.length; first += CURVES_AT_A_TIME) {
      for (const curve of await history.load(history.dates.slice(first, first + CURVES_AT_A_TIME))) {
        if (Math.max(...curve.tenors) < ZERO_BOND_YEARS) continue;
        rates.dates.push(curve.date);
        rates.values.push(zeroRate(curve, ZERO_BOND_YEARS));
      }
    }
    if (rates.dates.length > 0) return rates;
    return unavailable(
      "NO_CURVE",
      `No ${name} yield curve that reaches ten years is stored. Import daily or weekly curves.`,
    );
  },
);

function wrongUnit({ name, unit }: Series, needed: string): Unavailable {
  return unavailable("NO_SERIES", `The series "${name}" has the unit ${unit}, where ${needed} are needed.`);
}

function shareIndex(series: Series | Unavailable): DatedValues | Unavailable {
  if (isUnavailable(series)) return series;
  if (series.unit === "RETURN") return compound(series);
  // A plain table does not say that its numbers are prices, but no price is negative.
  return series.unit !== "RATE" && series.values.every((value) => value >= 0)
    ? series
    : wrongUnit(series, "prices or returns");
}

function withAdvice({ reason, message }: Unavailable): Unavailable {
  return unavailable(reason, `${message} ${FACTOR_ADVICE}`);
}

/** A market series of returns is in excess of the risk-free return, as Fama and French publish it. */
export async function loadMarket(snapshot: Snapshot, choice: MarketChoice): Promise<Market | Unavailable> {
  const [tenYearRate, market, riskFree, ...prices] = await Promise.all([
    tenYearRatesOf(snapshot, choice.curve),
    loadSeries(snapshot, choice.market),
    loadSeries(snapshot, choice.riskFree),
    ...choice.shares.map(({ series }) => loadSeries(snapshot, series)),
  ]);
  const shares = combineAll(prices.map(shareIndex), (indexes) =>
    indexes.map((index, i) => ({ index, weight: choice.shares[i].weight })),
  );
  if (isUnavailable(shares)) return shares;
  if (isUnavailable(market)) return withAdvice(market);
  if (isUnavailable(riskFree)) return withAdvice(riskFree);
  if (riskFree.unit !== "RETURN") return withAdvice(wrongUnit(riskFree, "returns"));
  if (isUnavailable(tenYearRate)) return tenYearRate;
  const marketIndex = market.unit === "RETURN" ? compound(addRiskFree(market, riskFree)) : shareIndex(market);
  return isUnavailable(marketIndex)
    ? marketIndex
    : { shares, market: marketIndex, riskFree: compound(riskFree), tenYearRate };
}
