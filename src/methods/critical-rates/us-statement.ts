import { sumBy } from "../../math/sum.js";
import { convexity, type DiscountedFlows, joinFlows, scaledTo } from "../assets/discounted-flows.js";
import { parBond } from "../assets/maturity-distribution.js";
import type { Derivation, StoredFigures } from "../balance-sheet/figures.js";
import { type ZeroCurve, zeroRate } from "../curves/zero-curve.js";
import { ASSET_CLASSES, type BalanceSheet, ownLiabilities, totalReserve } from "../exposure/balance-sheet.js";
import { fairValue, fixedShare } from "../exposure/classes.js";
import { BASIS_POINT } from "../exposure/curve-move.js";
import type { Valuation } from "../exposure/valuation.js";
import { cashableLines, cashValue, surrenderValue } from "../exposure/withdrawals.js";
import { unavailable } from "../unavailable.js";

/** A US statement, as its exposure classes and values it. */
export interface ValuedStatement {
  readonly sheet: BalanceSheet;
  readonly valuation: Valuation;
  readonly curve: ZeroCurve;
}

/** The figures of Note 20C, whose difference a statement gives as `hiddenReserves`. */
export const FAIR_VALUE_FIGURES = [
  ["bondsFairValue", "bondsAdmittedValue"],
  ["mortgageLoansFairValue", "mortgageLoansAdmittedValue"],
] as const;

const allAssets = (amounts: Valuation["value"]) => sumBy(ASSET_CLASSES, (name) => amounts[name]);

/** Every asset class but the hedges. What has no duration is paid at time 0. */
export function assetFlows({ sheet, curve }: ValuedStatement): DiscountedFlows {
  const { bondFlows, model, book } = sheet;
  const [bonds, mortgages] = [fairValue(sheet, "BONDS"), fairValue(sheet, "MORTGAGE_LOANS")];
  if (sheet.assetSource === "REPORTED") return scaledTo(bondFlows, bonds + mortgages + book.OTHER_ASSETS);
  const fixed = fixedShare(sheet, model.values) * bonds;
  return joinFlows([
    scaledTo(bondFlows, fixed),
    scaledTo(parBond(model.values.mortgageMaturity, curve), mortgages),
    { times: [0], values: [Math.max(bonds - fixed + book.OTHER_ASSETS, 0)] },
  ]);
}

/** The insurer's own part of the hidden reserves. A stored figure wins, unless it only repeats Note 20C. */
export function keptHiddenReserves({ sheet, valuation }: ValuedStatement, stored: StoredFigures): number {
  const given = stored.get("hiddenReserves");
  const amount = (name: string) => Number(stored.get(name) ?? 0);
  const fromNote = sumBy(FAIR_VALUE_FIGURES, ([fair, admitted]) => amount(fair) - amount(admitted));
  if (typeof given === "number" && Math.abs(given - fromNote) >= 1) return sheet.kept * given;
  return allAssets(valuation.value) - allAssets(valuation.book);
}

const NO_CASH_VALUES = unavailable(
  "MISSING_INPUT",
  "No product line gives a cash surrender value. Import the lines again with one, or import both surrenderValue and otherLiabilities.",
);

/** What a statement gives for each input of the run test that is not stored. */
export function statementDerivations(statement: ValuedStatement, stored: StoredFigures): Derivation[] {
  const { sheet, valuation, curve } = statement;
  const { figures } = sheet;
  // Loans on policies that are not cashable come off the other liabilities instead.
  const loans = Math.min(sheet.loans, cashValue(sheet));
  const hidden = keptHiddenReserves(statement, stored);
  const assets = allAssets(valuation.book) + hidden;
  const derived = (name: string, formula: string, value: Derivation["value"]) => ({ name, formula, from: [], value });
  const ifCashValuesKnown = (amount: number) => (sheet.cashValuesKnown ? amount : NO_CASH_VALUES);
  return [
    {
      name: "assetsMarket",
      formula: "the exposure's assets: at fair value, without funds withheld and policy loans",
      from: ["otherAssets"],
      value: (countedApart) => assets - countedApart,
    },
    derived("surrenderValue", "the cash values of the cashable product lines − policy loans", () =>
      ifCashValuesKnown(surrenderValue(sheet)),
    ),
    derived(
      "otherLiabilities",
      "liabilitiesBook − fundsWithheld − the two valuation reserves − the cashable lines' reserve",
      () => ifCashValuesKnown(ownLiabilities(figures) - totalReserve(cashableLines(sheet)) - (sheet.loans - loans)),
    ),
    derived("hiddenReserves", "fair less book value of the insurer's own bonds and mortgage loans", () => hidden),
    derived(
      "ownFunds",
      "surplus + assetValuationReserve + interestMaintenanceReserve",
      () => figures.surplus + figures.assetValuationReserve + figures.interestMaintenanceReserve,
    ),
    derived(
      "assetDuration",
      "that of all the exposure's assets",
      () => allAssets(valuation.dv01) / (BASIS_POINT * allAssets(valuation.value)),
    ),
    derived("assetConvexity", "that of all the exposure's assets", () =>
      sheet.assetSource === "REPORTED" ? null : convexity(assetFlows(statement)),
    ),
    tenYearRate(curve),
  ];
}

export function tenYearRate(curve: ZeroCurve): Derivation {
  return {
    name: "referenceYield",
    formula: "the curve's ten-year zero rate",
    from: [],
    value: () => zeroRate(curve, 10),
  };
}
