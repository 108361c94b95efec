import { discountFactor, type Curve } from "./curve.js";
import { pastYield } from "./history.js";
import type { Issuer, SurrenderParameters } from "./parameters.js";
import { tiltWeights } from "./tilt.js";

/** What holdings pay and lose in a year. */
export interface Earnings {
  income: number;
  redemptions: number;
  writeDowns: number;
}

/** Book value after a holding goes from one market value to another: a purchase at cost, a sale pro rata. */
export function bookAfterTrade(book: number, held: number, wanted: number): number {
  return wanted >= held ? book + wanted - held : book * (wanted / held);
}

/** One issuer's annual-coupon bonds. Arrays hold one bond each, at its years left less one. */
export class BondLadder {
  readonly face: Float64Array;
  readonly book: Float64Array;
  readonly coupon: Float64Array;
  /** Per unit of face. */
  readonly price: Float64Array;
  /** Modified. */
  readonly duration: Float64Array;
  /** w(m), summing to 1. */
  readonly weight: Float64Array;
  /** The issuer's share of all assets. */
  readonly share: number;
  private readonly targetDuration: number;

  /** Year 0, as part of assets with the given market value. */
  constructor(
    issuer: Issuer,
    parameters: SurrenderParameters,
    private readonly curve: Curve,
    assets: number,
  ) {
    const { maturity, spreadMean } = issuer;
    const government = issuer.class === "government";
    const margin = spreadMean + (government ? parameters.termPremium : 0);
    this.share = parameters.allocation[issuer.class] * issuer.share;
    this.targetDuration = issuer.duration * (government ? parameters.governmentDurationScale : 1);
    this.coupon = Float64Array.from({ length: maturity }, (_, i) => pastYield(parameters, maturity - 1 - i) + margin);
    this.price = new Float64Array(maturity);
    this.duration = new Float64Array(maturity);
    this.weight = new Float64Array(maturity);
    this.reprice(spreadMean, false);
    this.retarget(1);
    this.face = this.weight.map((weight, i) => (this.share * weight * assets) / this.price[i]);
    this.book = this.face.map((face, i) => face * Math.min(1, this.price[i]));
  }

  restore(from: BondLadder): void {
    this.face.set(from.face);
    this.book.set(from.book);
    this.coupon.set(from.coupon);
  }

  /** Coupons are paid, the shortest bond repays, the rest age and are marked to the new curve. */
  passYear(spread: number, earnings: Earnings): void {
    const { face, book, coupon, price } = this;
    const longest = face.length - 1;
    let income = face[0] * coupon[0];
    let writeDowns = Math.max(book[0] - face[0], 0);
    earnings.redemptions += face[0];
    for (let i = 0; i < longest; i++) {
      face[i] = face[i + 1];
      book[i] = book[i + 1];
      coupon[i] = coupon[i + 1];
      income += face[i] * coupon[i];
    }
    face[longest] = book[longest] = 0;
    this.reprice(spread, true);
    for (let i = 0; i < longest; i++) {
      const cut = Math.min(book[i], face[i] * price[i]);
      writeDowns += book[i] - cut;
      book[i] = cut;
    }
    earnings.income += income;
    earnings.writeDowns += writeDowns;
  }

  /** Finds the weights for a multiple of the issuer's target duration. */
  retarget(multiple: number): void {
    tiltWeights(this.duration, this.targetDuration * multiple, this.weight);
  }

  /** Every bond becomes its weight of the assets, at unchanged prices. */
  rebalance(assets: number): void {
    const { face, book, price, weight } = this;
    for (let i = 0; i < face.length; i++) {
      const wanted = this.share * weight[i] * assets;
      book[i] = bookAfterTrade(book[i], face[i] * price[i], wanted);
      face[i] = wanted / price[i];
    }
  }

  /** Σ w·d. */
  meanDuration(): number {
    let total = 0;
    for (let i = 0; i < this.weight.length; i++) total += this.weight[i] * this.duration[i];
    return total;
  }

  /** Each bond's coupons are those of the bond before it and one more, so running sums price them all in one pass. */
  private reprice(spread: number, issueAtPar: boolean): void {
    const { coupon, price, duration } = this;
    const { rate } = this.curve;
    let annuity = 0;
    let annuityByTime = 0;
    for (let m = 1; m <= coupon.length; m++) {
      const discount = discountFactor(rate[m] + spread, m);
      const byTime = (m * discount) / (1 + rate[m] + spread);
      annuity += discount;
      annuityByTime += byTime;
      if (issueAtPar && m === coupon.length) coupon[m - 1] = (1 - discount) / annuity;
      const value = coupon[m - 1] * annuity + discount;
      // A bond without a positive price has no meaning, and its NaN fails the path.
      price[m - 1] = value > 0 && byTime > 0 && discount > 0 ? value : NaN;
      duration[m - 1] = (coupon[m - 1] * annuityByTime + byTime) / value;
    }
  }
}
