import { sumBy } from "../../math/sum.js";
import { Refusal } from "../../runtime/refusal.js";
import { shiftsAtKeys } from "../gaps/scenario.js";
import { CLASSES, type BalanceSheet, type ByClass } from "./balance-sheet.js";
import { addByClass, byClass, CLASS_RULES, isAsset, net, type Valuer } from "./classes.js";
import type { CurveMove, Move } from "./curve-move.js";
import { EXPOSURE_MODEL } from "./assumption-table.js";
import { hasViews, underView, VIEWS, type AssumptionName, type Model } from "./model.js";

export const DEFAULT_SHIFTS: readonly number[] = [-0.03, -0.02, -0.01, 0.01, 0.02, 0.03];

/** Enough for a chart in steps of ten basis points, five points each way. */
export const MOST_SHIFTS = 101;

/** Parallel moves. Too many, or one too large, are refused. */
export function parallelMoves(shifts: readonly number[]): Move[] {
  if (shifts.length > MOST_SHIFTS)
    throw new Refusal(`There are ${shifts.length} shifts, past the limit of ${MOST_SHIFTS}.`);
  return shifts.map((shift) => ({ shifts: shiftsAtKeys({ shift }) }));
}

/** For each move, the change in the value of each class. `net` of one is the change in net assets, before tax. */
export function classChanges(sheet: BalanceSheet, unmoved: CurveMove, moves: readonly CurveMove[]): ByClass[] {
  const changes = byClass((name) =>
    changesIn(CLASS_RULES[name].valuer(sheet, sheet.model.values, unmoved), unmoved, moves),
  );
  return moves.map((_, i) => byClass((name) => changes[name][i]));
}

function changesIn(valuer: Valuer, unmoved: CurveMove, moves: readonly CurveMove[]): number[] {
  const before = valuer(unmoved);
  return moves.map((move) => valuer(move) - before);
}

/** The change in net assets after one move, as others would see it. Insurers' figures add up. */
export interface ViewChanges {
  /** In the value of each class, in the chosen case. */
  readonly classes: ByClass;
  readonly chosen: number;
  readonly withoutSurrenders: number;
  /** One for each of `VIEWS`; null where the assumption was given, so that the view does not apply. */
  readonly views: readonly (number | null)[];
}

const TOUCHED_BY = Object.fromEntries(
  (Object.keys(EXPOSURE_MODEL) as (keyof Model)[]).map((assumption) => [
    assumption,
    CLASSES.filter((name) => CLASS_RULES[name].assumptions.includes(assumption)),
  ]),
);

/** For each move. A view revalues only the classes that it touches, each from its own base. */
export function viewChanges(sheet: BalanceSheet, unmoved: CurveMove, moves: readonly CurveMove[]): ViewChanges[] {
  const changes = classChanges(sheet, unmoved, moves);
  const chosen = changes.map(net);
  const under = (model: Model, assumption: keyof Model) => {
    const totals = [...chosen];
    for (const name of TOUCHED_BY[assumption]) {
      const own = changesIn(CLASS_RULES[name].valuer(sheet, model, unmoved), unmoved, moves);
      const sign = isAsset(name) ? 1 : -1;
      for (let i = 0; i < moves.length; i++) totals[i] += sign * (own[i] - changes[i][name]);
    }
    return totals;
  };
  const withoutSurrenders = under({ ...sheet.model.values, dynamicSurrenders: false }, "dynamicSurrenders");
  const views = VIEWS.map((view) =>
    hasViews(sheet.model, view.assumption) ? under(underView(sheet.model, view), view.assumption) : null,
  );
  return moves.map((_, i) => ({
    classes: changes[i],
    chosen: chosen[i],
    withoutSurrenders: withoutSurrenders[i],
    views: views.map((totals) => totals && totals[i]),
  }));
}

/** Each view is taken of all members at once. A member whose assumption was given keeps it. */
export function addViewChanges(members: readonly ViewChanges[]): ViewChanges {
  return {
    classes: addByClass(members.map(({ classes }) => classes)),
    chosen: sumBy(members, ({ chosen }) => chosen),
    withoutSurrenders: sumBy(members, ({ withoutSurrenders }) => withoutSurrenders),
    views: VIEWS.map((_, i) =>
      members.some(({ views }) => views[i] !== null) ? sumBy(members, ({ views, chosen }) => views[i] ?? chosen) : null,
    ),
  };
}

export interface Driver {
  readonly assumption: AssumptionName;
  readonly low: number;
  readonly high: number;
}

/** The chosen case and each other view, one at a time. It is not a confidence interval. */
export interface ScenarioRange {
  readonly low: number;
  readonly high: number;
  /** The widest first. */
  readonly drivers: readonly Driver[];
}

/** The lowest and the highest change: of every view, or of one assumption's. */
export function spread({ chosen, views }: ViewChanges, assumption?: AssumptionName): { low: number; high: number } {
  let [low, high] = [chosen, chosen];
  for (let i = 0; i < VIEWS.length; i++) {
    if (assumption && VIEWS[i].assumption !== assumption) continue;
    low = Math.min(low, views[i] ?? chosen);
    high = Math.max(high, views[i] ?? chosen);
  }
  return { low, high };
}

/** The assumptions that have other views, the widest first. */
export function rangeDrivers(changes: ViewChanges): Driver[] {
  const open = new Set(VIEWS.filter((_, i) => changes.views[i] !== null).map(({ assumption }) => assumption));
  const drivers = Array.from(open, (assumption) => ({ assumption, ...spread(changes, assumption) }));
  return drivers.sort((a, b) => b.high - b.low - (a.high - a.low));
}

export function scenarioRange(changes: ViewChanges): ScenarioRange {
  return { ...spread(changes), drivers: rangeDrivers(changes) };
}

/** Why a figure differs from last year's. The curve and the `net` of the classes add up to `after − before`. */
export interface Attribution {
  readonly before: number;
  readonly after: number;
  /** Last year's book on this year's curve, less last year's figure. */
  readonly curve: number;
  /** The change in each class: this year's less last year's, both on this year's curve. */
  readonly classes: ByClass;
}

/**
 * Each argument gives some measure of the classes, such as their values.
 * @param between Of last year's book on this year's curve.
 */
export function attribute(before: ByClass, between: ByClass, after: ByClass): Attribution {
  return {
    before: net(before),
    after: net(after),
    curve: net(between) - net(before),
    classes: byClass((name) => after[name] - between[name]),
  };
}
