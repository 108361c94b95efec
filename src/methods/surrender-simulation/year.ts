// Where the paper is silent or its data are private, these rules are ours:
// - Rates and spreads take exact yearly steps, spreads start at their mean, and the last short rate picks the paths.
// - Year 0's cohorts come from a rough history. CONSTANT keeps year 1's mean λ, and a valuation each cohort's latest.
// - Old bonds carry the yields of their year of issue, new ones start at par, and book values are never written up.
// - Policyholders get `participation` of the income, and a new guarantee is never below zero.
// - Stocks and real estate pay out `payoutShare` of a gain. Rebalancing sells the rest, which may be why the price
//   impact is above the paper's: without their volatility its peak under CONSTANT is 39 bp, not 55 (the paper has 34).
// - Negative capital stops nothing. A path fails only where the fire sale has no solution.
// Three printed formulas are taken for misprints. Here the bond price has B² for B in its variance term, liabilities
// are discounted by 1 + y for 1 − y, and cash values grow by 1 + c for c.
import { sum } from "../../math/sum.js";
import { Assets } from "./assets.js";
import { Curve } from "./curve.js";
import { segmentSales, settle } from "./fire-sale.js";
import type { MarketYear } from "./markets.js";
import type { Flows, Position } from "./outputs.js";
import type { SurrenderParameters } from "./parameters.js";
import { Policies } from "./policies.js";

/** The insurer, from year 0 on. It changes in place, so that thousands of paths share one set of arrays. */
export class BalanceSheet {
  readonly curve: Curve;
  readonly policies: Policies;
  readonly assets: Assets;
  private readonly firstDuration: number;

  constructor(private readonly parameters: SurrenderParameters) {
    this.curve = new Curve(parameters);
    this.policies = new Policies(parameters, this.curve);
    this.assets = new Assets(parameters, this.curve);
    this.firstDuration = this.policies.valuation.duration;
  }

  /** Starts a new path from another sheet's holdings and policies. The next year prices them afresh. */
  restore(from: BalanceSheet): void {
    this.policies.restore(from.policies);
    this.assets.restore(from.assets);
  }

  position(): Position {
    const { curve, policies, assets } = this;
    return {
      rate10: curve.rate[10],
      assets: assets.value,
      bookAssets: assets.bookValue(),
      cashValue: sum(policies.cashValue),
      liabilities: policies.valuation.value,
      capitalRatio: 1 - policies.valuation.value / assets.value,
      liabilityDuration: policies.valuation.duration,
      bondDuration: assets.bondDuration(),
    };
  }

  /** One year, in order. Null where the path fails: the insurer cannot raise the cash that it needs. */
  passYear(market: MarketYear): Flows | null {
    const { curve, policies, assets, parameters } = this;
    const opening = assets.value;
    const openingBook = assets.bookValue();

    const surrenderRate = policies.meanOf(policies.surrenderRate);
    const surrenders = policies.surrenders();

    curve.moveTo(market.shortRate);
    const { income, redemptions, writeDowns } = assets.passYear(market);

    const profitRate = (parameters.participation * (income - writeDowns)) / sum(policies.cashValue);
    const creditingRate = policies.credit(profitRate);
    const { maturities, premiums, newGuarantee } = policies.age();
    policies.closeYear();
    if (!Number.isFinite(profitRate + creditingRate + policies.valuation.duration)) return null;

    const freeCashFlow = premiums + income + redemptions - surrenders - maturities;
    if (parameters.strategy === "DURATION_MATCHING") assets.retarget(policies.valuation.duration / this.firstDuration);

    const segments = assets.segments();
    const assetsBeforeCash = segments.short.held + segments.long.held + segments.real.held;
    const settled = settle(segments, assetsBeforeCash + freeCashFlow, parameters.priceImpact);
    if (!settled) return null;
    assets.rebalance(settled.assets);

    const shortSales = segmentSales(segments.short, settled.assets);
    const longSales = segmentSales(segments.long, settled.assets);
    const realSales = segmentSales(segments.real, settled.assets);
    const sales = shortSales + longSales + realSales;
    return {
      surrenderRate,
      creditingRate,
      profitRate,
      newGuarantee,
      premiums,
      surrenders,
      maturities,
      income,
      writeDowns,
      redemptions,
      assetsBeforeCash,
      investmentReturn: income / openingBook,
      freeCashFlowRatio: freeCashFlow / opening,
      salesRatio: sales / opening,
      shortSalesRatio: shortSales / opening,
      longSalesRatio: longSales / opening,
      realSalesRatio: realSales / opening,
      fireSaleCost: settled.cost,
      impactBps: sales > 0 ? (10_000 * settled.cost) / sales : 0,
    };
  }
}
