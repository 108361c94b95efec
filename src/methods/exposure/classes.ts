import { sumBy } from "../../math/sum.js";
import { HORIZON } from "../liabilities/cash-flows.js";
import { deferredPayments, payoutPayments } from "./annuities.js";
import {
  ASSET_CLASSES,
  LIABILITY_CLASSES,
  type BalanceSheet,
  type BalanceSheetClass,
  type ByClass,
} from "./balance-sheet.js";
import { BASIS_POINT, type CurveMove } from "./curve-move.js";
import type { Model } from "./model.js";
import { ALL_FREE } from "./withdrawal-terms.js";

/** A class's value after a move. */
export type Valuer = (move: CurveMove) => number;

interface ClassRule {
  /** The assumptions that its value depends on. A view of any other leaves it alone. */
  readonly assumptions: readonly (keyof Model)[];
  readonly valuer: (sheet: BalanceSheet, model: Model, unmoved: CurveMove) => Valuer;
}

/** The value of an asset class on the unmoved curve. */
export function fairValue({ figures, kept, book }: BalanceSheet, name: (typeof ASSET_CLASSES)[number]): number {
  if (name === "BONDS") return kept * figures.bonds * figures.bondsFairToBook + figures.fundsHeldByCedents;
  return name === "MORTGAGE_LOANS" ? book.MORTGAGE_LOANS * figures.mortgageLoansFairToBook : book[name];
}

/** The share of the bonds' value that follows `bondFlows`. The rest is assumed to float. */
export function fixedShare({ floatingKnown }: BalanceSheet, { floatingShare }: Model): number {
  return floatingKnown ? 1 : 1 - floatingShare;
}

/** A reported asset duration covers every asset. */
function unlessReported(sheet: BalanceSheet, value: number, price: Valuer): Valuer {
  if (sheet.assetSource !== "REPORTED") return (move) => value * price(move);
  return (move) => value * move.zeroBondPrice(sheet.bondFlows.times[0]);
}

// A panel projects its deferred annuities a million times, and allocating would take longer than projecting.
const scratch = new Float64Array(HORIZON);

export const CLASS_RULES: ByClass<ClassRule> = {
  BONDS: {
    assumptions: ["floatingShare"],
    valuer(sheet, model) {
      const [value, fixed] = [fairValue(sheet, "BONDS"), fixedShare(sheet, model)];
      return (move) => value * (1 + fixed * move.changeInValue(sheet.bondFlows));
    },
  },
  MORTGAGE_LOANS: {
    assumptions: ["mortgageMaturity"],
    valuer: (sheet, { mortgageMaturity }) =>
      unlessReported(sheet, fairValue(sheet, "MORTGAGE_LOANS"), (move) => move.parBondPrice(mortgageMaturity)),
  },
  OTHER_ASSETS: {
    assumptions: [],
    valuer: (sheet) => unlessReported(sheet, sheet.book.OTHER_ASSETS, () => 1),
  },
  HEDGES: {
    assumptions: [],
    // Subtracted from zero, so that no hedge is worth 0 and not −0.
    valuer: (sheet) => (move) => 0 - (sheet.figures.hedgeDv01 * move.marketShift) / BASIS_POINT,
  },
  DEFERRED: {
    assumptions: ["outflowScale", "renewalPassThrough", "dynamicSurrenders"],
    valuer({ lines, withdrawalTerms }, model) {
      const terms = withdrawalTerms ?? ALL_FREE;
      return (move) => move.discount(deferredPayments(lines.DEFERRED, terms, model, move.marketShift, scratch));
    },
  },
  PAYOUT: {
    assumptions: ["outflowScale"],
    valuer(sheet, model) {
      const payments = payoutPayments(sheet.lines.PAYOUT, model);
      return (move) => move.discount(payments);
    },
  },
  LIFE: {
    assumptions: ["lifePassThrough"],
    valuer({ life: { cashable, fixed } }, { lifePassThrough }, unmoved) {
      const following = lifePassThrough * unmoved.discount(cashable);
      return (move) => move.discount(fixed) + following + (1 - lifePassThrough) * move.discount(cashable);
    },
  },
  HEALTH: {
    assumptions: ["healthMaturity"],
    valuer: (sheet, model) => (move) => sheet.book.HEALTH * move.parBondPrice(model.healthMaturity),
  },
  DEPOSITS: {
    assumptions: ["depositMaturity"],
    valuer: (sheet, model) => (move) => sheet.book.DEPOSITS * move.parBondPrice(model.depositMaturity),
  },
  OTHER_LIABILITIES: { assumptions: [], valuer: (sheet) => () => sheet.book.OTHER_LIABILITIES },
};

/** Written out, since that is several times quicker than a loop over the names. */
export function byClass<T>(value: (name: BalanceSheetClass) => T): ByClass<T> {
  return {
    BONDS: value("BONDS"),
    MORTGAGE_LOANS: value("MORTGAGE_LOANS"),
    OTHER_ASSETS: value("OTHER_ASSETS"),
    HEDGES: value("HEDGES"),
    DEFERRED: value("DEFERRED"),
    PAYOUT: value("PAYOUT"),
    LIFE: value("LIFE"),
    HEALTH: value("HEALTH"),
    DEPOSITS: value("DEPOSITS"),
    OTHER_LIABILITIES: value("OTHER_LIABILITIES"),
  };
}

/** Each class under the chosen assumptions. */
export function classValuers(sheet: BalanceSheet, unmoved: CurveMove): ByClass<Valuer> {
  return byClass((name) => CLASS_RULES[name].valuer(sheet, sheet.model.values, unmoved));
}

export function isAsset(name: BalanceSheetClass): boolean {
  return ASSET_CLASSES.some((asset) => asset === name);
}

/** Assets less liabilities. */
export function net(amounts: ByClass): number {
  return sumBy(ASSET_CLASSES, (name) => amounts[name]) - sumBy(LIABILITY_CLASSES, (name) => amounts[name]);
}

export function addByClass(all: readonly ByClass[]): ByClass {
  return byClass((name) => sumBy(all, (amounts) => amounts[name]));
}
