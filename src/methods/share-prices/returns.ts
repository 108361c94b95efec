import { dayNumber, DAYS_A_YEAR, type IsoDate, type DatedValues } from "../../math/dates.js";
import { sumBy } from "../../math/sum.js";

/** Every series but the rate is an index: the value of an investment, with income reinvested. */
export interface Market {
  /** One share, or a basket that returns to these weights after each period. */
  readonly shares: readonly { readonly index: DatedValues; readonly weight: number }[];
  readonly market: DatedValues;
  readonly riskFree: DatedValues;
  /** The continuous ten-year zero rate. */
  readonly tenYearRate: DatedValues;
}

/** A day on which every series has a value. */
export interface TradingDay {
  readonly date: IsoDate;
  /** Days since 1970-01-01. */
  readonly day: number;
  /** The day's position in the risk-free series, which has every day on which shares were traded. */
  readonly session: number;
  readonly shares: readonly { readonly level: number; readonly weight: number }[];
  readonly market: number;
  readonly riskFree: number;
  readonly tenYearRate: number;
}

/** Over one period that ends on `date`, each less the risk-free return. */
export interface ExcessReturns {
  readonly date: IsoDate;
  readonly share: number;
  readonly market: number;
  readonly treasury: number;
}

export const ZERO_BOND_YEARS = 10;

/** The index that a series of returns compounds to. */
export function compound({ dates, values }: DatedValues): DatedValues {
  let level = 1;
  return { dates, values: values.map((each) => (level *= 1 + each)) };
}

const byDate = ({ dates, values }: DatedValues) => new Map(dates.map((date, i) => [date, values[i]]));

/** The market's own returns, from its excess returns, on the days that both series have. */
export function addRiskFree(excess: DatedValues, riskFree: DatedValues): DatedValues {
  const rates = byDate(riskFree);
  const shared = [...byDate(excess)].filter(([date]) => rates.has(date));
  return { dates: shared.map(([date]) => date), values: shared.map(([date, each]) => each + (rates.get(date) ?? 0)) };
}

/** A price of zero or less is a placeholder, and the day counts as not traded. */
export function commonTradingDays(series: Market): TradingDay[] {
  const totalWeight = sumBy(series.shares, ({ weight }) => weight);
  const prices = series.shares.map(({ index, weight }) => ({ levels: byDate(index), weight: weight / totalWeight }));
  const [markets, rates] = [byDate(series.market), byDate(series.tenYearRate)];
  return series.riskFree.dates.flatMap((date, session) => {
    const [market = 0, tenYearRate] = [markets.get(date), rates.get(date)];
    const shares = prices.map(({ levels, weight }) => ({ level: levels.get(date) ?? 0, weight }));
    if (tenYearRate === undefined || market <= 0 || shares.some(({ level }) => level <= 0)) return [];
    return {
      date,
      day: dayNumber(date),
      session,
      shares,
      market,
      riskFree: series.riskFree.values[session],
      tenYearRate,
    };
  });
}

export function excessReturns(from: TradingDay, to: TradingDay): ExcessReturns {
  const riskFree = to.riskFree / from.riskFree;
  const share = sumBy(to.shares.entries(), ([i, { level, weight }]) => (weight * level) / from.shares[i].level);
  const carry = (from.tenYearRate * (to.day - from.day)) / DAYS_A_YEAR;
  const zeroBond = Math.exp(-ZERO_BOND_YEARS * (to.tenYearRate - from.tenYearRate) + carry);
  return {
    date: to.date,
    share: share - riskFree,
    market: to.market / from.market - riskFree,
    treasury: zeroBond - riskFree,
  };
}
