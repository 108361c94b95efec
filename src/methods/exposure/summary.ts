import { unavailable, type Unavailable } from "../unavailable.js";
import { CLASSES, type BalanceSheet, type BalanceSheetClass, type ByClass } from "./balance-sheet.js";
import { classBasis, type ClassBasis } from "./basis.js";
import { isAsset } from "./classes.js";
import { EXPOSURE_ASSUMPTIONS } from "./assumption-table.js";
import { ASSUMPTION_NAMES, type AssumptionName, type AssumptionOrigin, type ExposureModel } from "./model.js";
import { classDuration, type Valuation } from "./valuation.js";

export type Side = "ASSETS" | "LIABILITIES";

export const sideOf = (name: BalanceSheetClass): Side => (isAsset(name) ? "ASSETS" : "LIABILITIES");

/** Hedges are shown only where someone has said what they do: a zero would read as a fact. */
export function shownClasses(sheets: readonly BalanceSheet[]): BalanceSheetClass[] {
  return CLASSES.filter((name) => name !== "HEDGES" || sheets.some(({ hedgesKnown }) => hedgesKnown));
}

export interface ClassSummary extends ClassBasis {
  readonly name: BalanceSheetClass;
  readonly side: Side;
  /** Null for hedges, whose book value is among the other assets and liabilities. */
  readonly book: number | null;
  readonly value: number;
  /** In years; null where the value is zero. */
  readonly duration: number | null;
  /** What the class gains in value when rates fall by one basis point. */
  readonly dv01: number;
}

export function summariseClasses(sheets: readonly BalanceSheet[], valuation: Valuation): ClassSummary[] {
  return shownClasses(sheets).map((name) => ({
    name,
    side: sideOf(name),
    book: name === "HEDGES" ? null : valuation.book[name],
    value: valuation.value[name],
    duration: classDuration(valuation, name),
    dv01: valuation.dv01[name],
    ...classBasis(sheets, name),
  }));
}

/** What one class adds to a change in net assets. */
export interface ClassEffect {
  readonly name: BalanceSheetClass;
  readonly side: Side;
  readonly change: number;
}

/** @param changes In each class's own value. A liability that grows takes from net assets. */
export function classEffects(names: readonly BalanceSheetClass[], changes: ByClass): ClassEffect[] {
  return names.map((name) => ({ name, side: sideOf(name), change: isAsset(name) ? changes[name] : 0 - changes[name] }));
}

export function shareOfSurplus(amount: number, surplus: number): number | Unavailable {
  if (surplus > 0) return amount / surplus;
  return unavailable("NON_POSITIVE_EQUITY", "Surplus is not positive, so a share of it has no meaning.");
}

export interface AssumptionInForce {
  readonly name: AssumptionName;
  /** Null where it differs among the insurers. */
  readonly value: number | null;
  readonly origin: AssumptionOrigin;
}

/** With no sheet, they are what one would have been given. */
export function assumptionsInForce(sheets: readonly BalanceSheet[], given: ExposureModel): AssumptionInForce[] {
  return ASSUMPTION_NAMES.map((name) => {
    const chosen = given[name];
    if (typeof chosen === "number") return { name, value: chosen, origin: "CALLER" };
    const [first = EXPOSURE_ASSUMPTIONS[name].default, ...others] = sheets.map(({ model }) => model.values[name]);
    const imported = sheets.some(({ model }) => model.origins[name] === "IMPORTED");
    const value = others.every((other) => other === first) ? first : null;
    return { name, value, origin: imported ? "IMPORTED" : "DEFAULT" };
  });
}
