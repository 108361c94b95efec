import { groupBy } from "../../src/math/group.js";
import type { Random } from "../../src/math/random.js";
import { sumBy } from "../../src/math/sum.js";
import { type LineClass, lineClass } from "../../src/methods/exposure/product-lines.js";
import { rounded } from "../csv.js";
import type { SimulatedLine } from "./product-lines.js";

export const BOND_SHARE = 0.7;
const MORTGAGE_SHARE = 0.12;

interface Totals {
  readonly assetsBook: number;
  readonly hiddenReserves: number;
  readonly surplus: number;
  readonly lifeReserve: number;
}

/** What sets one insurer's statement apart, in every year. */
export function statementStyle(random: Random) {
  return {
    health: random.between(0, 0.015),
    deposits: random.between(0, 0.035),
    adjusted: random.between(0.1, 0.5),
    charged: random.between(0.1, 0.35),
    rbcRatio: random.between(7, 11),
  };
}

/** The further lines of a statement. They fit within its totals, whose liabilities hold 8% beside the life reserve. */
export function statementFigures(style: ReturnType<typeof statementStyle>, totals: Totals, lines: SimulatedLine[]) {
  const { assetsBook, hiddenReserves, surplus, lifeReserve } = totals;
  const reserve = (name: LineClass) => sumBy(lines, (line) => (lineClass(line) === name ? line.closing : 0));
  const [bonds, mortgageLoans] = [rounded(BOND_SHARE * assetsBook), rounded(MORTGAGE_SHARE * assetsBook)];
  const hiddenInMortgages = rounded(0.1 * hiddenReserves);
  const assetValuationReserve = rounded(0.012 * lifeReserve);
  const deferred = reserve("DEFERRED");
  const [adjusted, charged] = [rounded(style.adjusted * deferred), rounded(style.charged * deferred)];
  return {
    lifeReserve,
    healthReserve: rounded(style.health * lifeReserve),
    depositContracts: rounded(style.deposits * lifeReserve),
    assetValuationReserve,
    interestMaintenanceReserve: rounded(0.004 * lifeReserve),
    investedAssets: rounded(0.97 * assetsBook),
    bonds,
    bondsAdmittedValue: bonds,
    bondsFairValue: bonds + hiddenReserves - hiddenInMortgages,
    mortgageLoans,
    mortgageLoansAdmittedValue: mortgageLoans,
    mortgageLoansFairValue: mortgageLoans + hiddenInMortgages,
    commonStocks: rounded(0.01 * assetsBook),
    affiliatedCommonStocks: 0,
    contractLoans: rounded(0.03 * reserve("LIFE")),
    derivativeAssets: rounded(0.005 * deferred),
    otherInvestedAssets: rounded(0.02 * assetsBook),
    annuitiesWithAdjustment: adjusted,
    annuitiesWithCharge: charged,
    annuitiesFree: deferred - adjusted - charged,
    annuitiesNotWithdrawable: reserve("PAYOUT"),
    annuitiesLeavingCharge: rounded(0.18 * charged),
    adjustedCapital: surplus + assetValuationReserve,
    controlLevelCapital: rounded((surplus + assetValuationReserve) / style.rbcRatio),
  };
}

/** Of each ten insurers, the sixth to the eighth are one group. */
export function groupCode(insurer: number): number | undefined {
  return [5, 6, 7].includes(insurer % 10) ? 9001 + Math.floor(insurer / 10) : undefined;
}

interface GroupRow extends Pick<Totals, "assetsBook" | "surplus"> {
  readonly year: number;
  readonly naicGroupCode: number | undefined;
  commonStocks: number;
  affiliatedCommonStocks: number;
}

/** The largest member of each group holds the others as stock, as far as its assets have room. */
export function addSubsidiaries(rows: readonly GroupRow[]): void {
  const inGroups = rows.filter(({ naicGroupCode }) => naicGroupCode !== undefined);
  for (const members of groupBy(inGroups, ({ naicGroupCode, year }) => `${naicGroupCode} ${year}`).values()) {
    const [parent, ...others] = members.toSorted((a, b) => b.assetsBook - a.assetsBook);
    parent.affiliatedCommonStocks = Math.min(
      sumBy(others, ({ surplus }) => surplus),
      rounded(0.08 * parent.assetsBook),
    );
    parent.commonStocks += parent.affiliatedCommonStocks;
  }
}
