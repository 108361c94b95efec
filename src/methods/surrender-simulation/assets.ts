import { sum } from "../../math/sum.js";
import { BondLadder, bookAfterTrade, type Earnings } from "./bonds.js";
import type { Curve } from "./curve.js";
import type { MarketYear } from "./markets.js";
import type { SurrenderParameters } from "./parameters.js";

/** Stocks, or real estate. */
class RealAsset {
  market: number;
  book: number;

  constructor(
    readonly share: number,
    assets: number,
  ) {
    this.market = this.book = share * assets;
  }

  restore(from: RealAsset): void {
    this.market = from.market;
    this.book = from.book;
  }

  passYear(totalReturn: number, payoutShare: number, earnings: Earnings): void {
    const payout = payoutShare * Math.max(totalReturn, 0);
    earnings.income += this.market * payout;
    this.market *= 1 + totalReturn - payout;
    earnings.writeDowns += Math.max(this.book - this.market, 0);
    this.book = Math.min(this.book, this.market);
  }

  rebalance(assets: number): void {
    this.book = bookAfterTrade(this.book, this.market, this.share * assets);
    this.market = this.share * assets;
  }
}

/** Holdings whose prices fall together when they are sold. */
export interface Segment {
  /** H: the market value before trading. */
  held: number;
  /** W: the target share of all assets. */
  weight: number;
}

export type Segments = Readonly<Record<"short" | "long" | "real", Segment>>;

export class Assets {
  readonly ladders: readonly BondLadder[];
  readonly stocks: RealAsset;
  readonly realEstate: RealAsset;
  /** A: the market value after the last trade. */
  value: number;

  constructor(
    private readonly parameters: SurrenderParameters,
    curve: Curve,
  ) {
    const { marketSize, capitalRatio, issuers, allocation } = parameters;
    this.value = marketSize / (1 - capitalRatio);
    this.ladders = issuers.map((issuer) => new BondLadder(issuer, parameters, curve, this.value));
    this.stocks = new RealAsset(allocation.stocks, this.value);
    this.realEstate = new RealAsset(allocation.realEstate, this.value);
  }

  /** Takes on the holdings of other assets with the same parameters. */
  restore(from: Assets): void {
    this.value = from.value;
    this.ladders.forEach((ladder, i) => ladder.restore(from.ladders[i]));
    this.stocks.restore(from.stocks);
    this.realEstate.restore(from.realEstate);
  }

  passYear({ spreads, stockReturn, realEstateReturn }: MarketYear): Earnings {
    const earnings = { income: 0, redemptions: 0, writeDowns: 0 };
    this.ladders.forEach((ladder, i) => ladder.passYear(spreads[i], earnings));
    this.stocks.passYear(stockReturn, this.parameters.payoutShare, earnings);
    this.realEstate.passYear(realEstateReturn, this.parameters.payoutShare, earnings);
    return earnings;
  }

  retarget(multiple: number): void {
    for (const ladder of this.ladders) ladder.retarget(multiple);
  }

  segments(): Segments {
    const { stocks, realEstate } = this;
    const short = { held: 0, weight: 0 };
    const long = { held: 0, weight: 0 };
    for (const { face, price, weight, share } of this.ladders) {
      for (let i = 0; i < face.length; i++) {
        const segment = i < this.parameters.shortMaturity ? short : long;
        segment.held += face[i] * price[i];
        segment.weight += share * weight[i];
      }
    }
    return { short, long, real: { held: stocks.market + realEstate.market, weight: stocks.share + realEstate.share } };
  }

  rebalance(value: number): void {
    this.value = value;
    for (const ladder of this.ladders) ladder.rebalance(value);
    this.stocks.rebalance(value);
    this.realEstate.rebalance(value);
  }

  bookValue(): number {
    let total = this.stocks.book + this.realEstate.book;
    for (const ladder of this.ladders) total += sum(ladder.book);
    return total;
  }

  /** Weighted by market value after trading; null without bonds. */
  bondDuration(): number | null {
    let bonds = 0;
    let weighted = 0;
    for (const ladder of this.ladders) {
      bonds += ladder.share;
      weighted += ladder.share * ladder.meanDuration();
    }
    return bonds > 0 ? weighted / bonds : null;
  }
}
