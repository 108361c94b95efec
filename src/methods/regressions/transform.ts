import { condense, Qr } from "../../math/qr.js";
import { sum } from "../../math/sum.js";
import { addScaled, dot } from "../../math/vector.js";
import { type Unavailable, unavailable } from "../unavailable.js";
import { Demeaner, MAX_SWEEPS } from "./demean.js";
import { type Design, INTERCEPT, type Regressor } from "./design.js";
import type { Groups } from "./groups.js";

/** A column is collinear when this share of its original norm, or less, is its own. */
const COLLINEAR = 1e-7;
/** What is left of the outcome below this share of its norm is rounding. */
export const ROUNDING = 1e-11;

/** A column after demeaning and weighting. */
export interface Transformed extends Regressor {
  /** A few numbers with the same inner products as `values`, on which least squares is solved. */
  readonly short: Float64Array;
  /** Weighted, before demeaning. */
  readonly norm: number;
}

export interface Problem {
  readonly y: Transformed;
  readonly exogenous: readonly Transformed[];
  readonly endogenous: readonly Transformed[];
  readonly instruments: readonly Transformed[];
  /** Σw(y − ȳ)² of the original outcome. */
  readonly totalSquares: number;
}

/** Demeans the design's columns and multiplies each row by √w, in place. */
export function transform(design: Design, effects: readonly Groups[], weights?: Float64Array): Problem | Unavailable {
  const roles = [design.exogenous, design.endogenous, design.instruments, [{ name: "The outcome", values: design.y }]];
  const columns = roles.flat();
  const norms = columns.map(({ values }) =>
    Math.sqrt(weights ? squaresAbout(0, values, weights) : dot(values, values)),
  );
  const huge = columns.find((_, j) => !Number.isFinite(norms[j]));
  if (huge) return unavailable("OUT_OF_RANGE", `${huge.name} has values too large to square. Rescale it.`);
  const centre = weights ? dot(design.y, weights) / sum(weights) : sum(design.y) / design.y.length;
  const totalSquares = squaresAbout(centre, design.y, weights);

  const demeaner = effects.length > 0 ? new Demeaner(effects, weights) : undefined;
  const roots = weights?.map(Math.sqrt);
  for (const { values } of columns) {
    if (demeaner?.demean(values) === false) {
      const message = `The fixed effects did not settle in ${MAX_SWEEPS} sweeps: too few rows link their groups. Drop one.`;
      return unavailable("NOT_CONVERGED", message);
    }
    if (roots) for (let row = 0; row < values.length; row++) values[row] *= roots[row];
  }

  const shorts = condense(columns.map(({ values }) => values));
  const transformed = columns.map((column, j) => ({ ...column, short: shorts[j], norm: norms[j] }));
  const [exogenous, endogenous, instruments, [y]] = roles.map((role) => transformed.splice(0, role.length));
  if (Math.sqrt(Math.min(totalSquares, dot(y.short, y.short))) <= ROUNDING * y.norm) {
    const where = demeaner ? "once the fixed effects are removed" : "in the rows that are left";
    return unavailable("NO_VARIATION", `The outcome does not vary ${where}, so there is nothing to explain.`);
  }
  return { y, exogenous, endogenous, instruments, totalSquares };
}

function squaresAbout(centre: number, x: Float64Array, weights?: Float64Array): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += (weights ? weights[i] : 1) * (x[i] - centre) * (x[i] - centre);
  return total;
}

/** Going left to right, drops each column that those before it, or the fixed effects, explain. */
export function independent(columns: readonly Transformed[]): { qr: Qr; kept: Transformed[]; dropped: string[] } {
  const qr = new Qr(
    columns.map(({ short }) => short),
    columns.map(({ norm }) => COLLINEAR * norm),
  );
  const dropped = columns.filter((_, j) => !qr.kept.includes(j)).map(({ name }) => name);
  return { qr, kept: qr.kept.map((j) => columns[j]), dropped };
}

/** A reason, where regressors were asked for and none is left. */
export function noRegressor(kept: readonly Regressor[], dropped: readonly string[]) {
  if (dropped.length === 0 || kept.some(({ name }) => name !== INTERCEPT)) return undefined;
  const cause = kept.length > 0 ? "in the rows that are left" : "once the fixed effects are removed";
  return {
    ...unavailable("NO_VARIATION", `No regressor varies ${cause}: ${dropped.join(", ")}.`),
    droppedTerms: dropped,
  };
}

/** y − Xβ. */
export function residuals(y: Float64Array, x: readonly Regressor[], beta: Float64Array): Float64Array {
  const e = y.slice();
  x.forEach(({ values }, j) => addScaled(e, -beta[j], values));
  return e;
}
