import { sumBy } from "../../math/sum.js";
import { Refusal } from "../../runtime/refusal.js";
import { shiftsAtKeys } from "../gaps/scenario.js";
import { CLASSES, type BalanceSheet, type ByClass } from "./balance-sheet.js";
import { byClass, CLASS_RULES, classValuers, isAsset, net } from "./classes.js";
import type { CurveMove, Move } from "./curve-move.js";
import { ASSUMPTION_NAMES, hasViews, underView, VIEWS, type AssumptionName, type Model } from "./model.js";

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
  const valuers = classValuers(sheet, unmoved);
  const before = byClass((name) => valuers[name](unmoved));
  return moves.map((move) => byClass((name) => valuers[name](move) - before[name]));
}

/** The change in net assets after one move, as others would see it. Insurers' figures add up. */
export interface ViewChanges {
  readonly chosen: number;
  readonly withoutSurrenders: number;
  /** One for each of `VIEWS`; null where the assumption was given, so that the view does not apply. */
  readonly views: readonly (number | null)[];
}

/** For each move. A view revalues only the classes that it touches, each from its own base. */
export function viewChanges(sheet: BalanceSheet, unmoved: CurveMove, moves: readonly CurveMove[]): ViewChanges[] {
  const changes = classChanges(sheet, unmoved, moves);
  const chosen = changes.map(net);
  const under = (model: Model, assumption: keyof Model) => {
    const totals = [...chosen];
    for (const name of CLASSES) {
      if (!CLASS_RULES[name].assumptions.includes(assumption)) continue;
      const valuer = CLASS_RULES[name].valuer(sheet, model, unmoved);
      const before = valuer(unmoved);
      const sign = isAsset(name) ? 1 : -1;
      moves.forEach((move, i) => (totals[i] += sign * (valuer(move) - before - changes[i][name])));
    }
    return totals;
  };
  const withoutSurrenders = under({ ...sheet.model.values, dynamicSurrenders: false }, "dynamicSurrenders");
  const views = VIEWS.map((view) =>
    hasViews(sheet.model, view.assumption) ? under(underView(sheet.model, view), view.assumption) : null,
  );
  return moves.map((_, i) => ({
    chosen: chosen[i],
    withoutSurrenders: withoutSurrenders[i],
    views: views.map((totals) => totals && totals[i]),
  }));
}

/** Each view is taken of all members at once. A member whose assumption was given keeps it. */
export function addViewChanges(members: readonly ViewChanges[]): ViewChanges {
  return {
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

/** The chosen case and each other view, one at a time. It is no confidence interval. */
export interface ScenarioRange {
  readonly low: number;
  readonly high: number;
  /** The widest first. */
  readonly drivers: readonly Driver[];
}

export function scenarioRange({ chosen, views }: ViewChanges): ScenarioRange {
  const drivers = ASSUMPTION_NAMES.flatMap((assumption) => {
    const others = VIEWS.flatMap((view, i) => (view.assumption === assumption ? (views[i] ?? []) : []));
    return others.length > 0 ? { assumption, low: Math.min(chosen, ...others), high: Math.max(chosen, ...others) } : [];
  });
  return {
    low: Math.min(chosen, ...drivers.map(({ low }) => low)),
    high: Math.max(chosen, ...drivers.map(({ high }) => high)),
    drivers: drivers.sort((a, b) => b.high - b.low - (a.high - a.low)),
  };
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
