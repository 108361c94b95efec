import { normalCdf } from "../../math/distributions.js";
import { mean, sum } from "../../math/sum.js";
import type { Curve } from "./curve.js";
import { MEMORY, pastCohorts, pastProfitRate, pastYield } from "./history.js";
import type { SurrenderModel, SurrenderParameters } from "./parameters.js";
import { Valuation, type Cohorts } from "./valuation.js";

/** The book of policies. Arrays hold one cohort each, at its years left less one. */
export class Policies implements Cohorts {
  /** N. Each policy pays in 1 a year. */
  readonly count: Float64Array;
  /** V. */
  readonly cashValue: Float64Array;
  /** g. */
  readonly guarantee: Float64Array;
  /** λ: next year's surrender rate once set at a year-end, and until then the year's own. */
  readonly surrenderRate: Float64Array;
  /** q: what a surrender pays per unit of cash value. */
  readonly payout: Float64Array;
  /** The last ten p, oldest first. */
  readonly profitRates = new Float64Array(MEMORY);
  /** The last ten y(10), oldest first. */
  private readonly tenYearRates = new Float64Array(MEMORY);
  /** L and D at the last year-end. */
  readonly valuation: Valuation;
  /** The `DYNAMIC` rate of year 1, which `CONSTANT` keeps for good. */
  readonly firstSurrenderRate: number;
  private readonly newPolicies: number;
  /** β0 + β2·ln(2 + age). */
  private readonly inertia: Float64Array;

  /** Year 0, which every surrender model values as `DYNAMIC`, scaled to the market's size. */
  constructor(
    private readonly parameters: SurrenderParameters,
    private readonly curve: Curve,
  ) {
    const { term, beta, marketSize, newBusiness, surrenderModel } = parameters;
    const cohorts = pastCohorts(parameters);
    this.count = Float64Array.from(cohorts, ({ count }) => count);
    this.cashValue = Float64Array.from(cohorts, ({ cashValue }) => cashValue);
    this.guarantee = Float64Array.from(cohorts, ({ guarantee }) => guarantee);
    this.inertia = Float64Array.from(cohorts, (_, i) => beta[0] + beta[2] * Math.log(2 + term - (i + 1)));
    this.surrenderRate = new Float64Array(term);
    this.payout = new Float64Array(term);
    for (let back = MEMORY - 1; back >= 0; back--) {
      remember(this.profitRates, pastProfitRate(parameters, back));
      remember(this.tenYearRates, pastYield(parameters, back));
    }

    this.setSurrenders("DYNAMIC", 0, term);
    this.firstSurrenderRate = this.meanOf(this.surrenderRate);
    this.valuation = new Valuation(parameters, curve);
    this.valuation.update(this);
    const scale = marketSize / this.valuation.value;
    this.count.set(this.count.map((count) => count * scale));
    this.cashValue.set(this.cashValue.map((value) => value * scale));
    this.valuation.update(this);
    this.newPolicies = newBusiness * this.count[term - 1];
    this.setSurrenders(surrenderModel, 0, term);
  }

  /** Takes on the cohorts of another book with the same parameters. */
  restore(from: Policies): void {
    this.count.set(from.count);
    this.cashValue.set(from.cashValue);
    this.guarantee.set(from.guarantee);
    this.surrenderRate.set(from.surrenderRate);
    this.payout.set(from.payout);
    this.profitRates.set(from.profitRates);
    this.tenYearRates.set(from.tenYearRates);
  }

  /** A mean over cohorts, weighted by their counts. */
  meanOf(values: Float64Array): number {
    let total = 0;
    for (let i = 0; i < values.length; i++) total += this.count[i] * values[i];
    return total / sum(this.count);
  }

  /** Σ λ·q·V. */
  surrenders(): number {
    const { surrenderRate, payout, cashValue } = this;
    let paid = 0;
    for (let i = 0; i < cashValue.length; i++) paid += surrenderRate[i] * payout[i] * cashValue[i];
    return paid;
  }

  /** Those who surrendered leave, and the rest earn max(g, p). Returns its mean over the opening counts. */
  credit(profitRate: number): number {
    const { count, cashValue, guarantee, surrenderRate } = this;
    const opening = sum(count);
    let credited = 0;
    for (let i = 0; i < count.length; i++) {
      const rate = Math.max(guarantee[i], profitRate);
      credited += count[i] * rate;
      count[i] *= 1 - surrenderRate[i];
      cashValue[i] *= (1 - surrenderRate[i]) * (1 + rate);
    }
    remember(this.profitRates, profitRate);
    return credited / opening;
  }

  /** The oldest cohort matures, the others age, a new one joins, and all pay their premium. */
  age(): { maturities: number; premiums: number; newGuarantee: number } {
    const { count, cashValue, guarantee, surrenderRate } = this;
    const maturities = cashValue[0];
    const newGuarantee = this.nextGuarantee();
    remember(count, this.newPolicies);
    remember(cashValue, 0);
    remember(guarantee, newGuarantee);
    surrenderRate.copyWithin(0, 1);
    for (let i = 0; i < count.length; i++) cashValue[i] += count[i];
    return { maturities, premiums: sum(count), newGuarantee };
  }

  /** Values each cohort at the λ it just had, and the new one at its first; then sets next year's λ and q. */
  closeYear(): void {
    const { surrenderModel, term } = this.parameters;
    this.setSurrenders(surrenderModel, term - 1, term);
    this.valuation.update(this);
    this.setSurrenders(surrenderModel, 0, term - 1);
  }

  /** The guarantee on new policies follows a share of the ten-year mean yield, one step at a time. */
  private nextGuarantee(): number {
    const { guaranteeShare, guaranteeStep, term } = this.parameters;
    remember(this.tenYearRates, this.curve.rate[10]);
    const reference = guaranteeShare * mean(this.tenYearRates);
    const last = this.guarantee[term - 1];
    const step = reference < last ? -guaranteeStep : reference >= last + guaranteeStep ? guaranteeStep : 0;
    return Math.max(0, last + step);
  }

  private setSurrenders(model: SurrenderModel, from: number, to: number): void {
    const { penalty, beta, mvaSpread } = this.parameters;
    const { surrenderRate, payout, guarantee, inertia, curve } = this;
    payout.fill(1 - penalty, from, to);
    if (model === "CONSTANT") return void surrenderRate.fill(this.firstSurrenderRate, from, to);
    const profitRate = this.profitRates[MEMORY - 1];
    const logUnadjusted = Math.log(1 - penalty);
    for (let i = from; i < to; i++) {
      const n = i + 1;
      const logCredited = Math.log(1 + Math.max(guarantee[i], profitRate));
      let logPayout = logUnadjusted;
      if (model === "MVA") {
        logPayout = Math.min(0, logUnadjusted + n * (logCredited - Math.log(1 + mvaSpread + curve.rate[n])));
        payout[i] = Math.exp(logPayout);
      }
      const gainFromStaying = n * (logCredited - curve.logRate[n]) - logPayout;
      surrenderRate[i] = normalCdf(-(inertia[i] + beta[1] * gainFromStaying));
    }
  }
}

/** Drops the first value and appends another. */
function remember(values: Float64Array, latest: number): void {
  values.copyWithin(0, 1)[values.length - 1] = latest;
}
