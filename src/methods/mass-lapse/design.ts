import { splineBasis, splineKnots } from "../../math/natural-spline.js";
import { Qr } from "../../math/qr.js";
import { sumBy } from "../../math/sum.js";
import { combine, dot } from "../../math/vector.js";
import { unavailable, type Unavailable } from "../unavailable.js";
import { type Cell, cellsOf, type TailSample, type Variables } from "./sample.js";
import { formatTerm, type Parameter, type Term } from "./terms.js";

/** A term with what it took from the rows fitted, so that it means the same on any other row. */
interface Basis {
  readonly term: Term;
  /** A factor's levels in sort order. The first has no indicator. */
  readonly levels?: readonly Cell[];
  /** A spline's knots; absent where it has too few distinct values. */
  readonly knots?: readonly number[];
}

/** The columns of one parameter as X = QR. Fits work on Q, because raw years and cubes are badly conditioned. */
export interface Design {
  readonly bases: readonly Basis[];
  readonly q: readonly Float64Array[];
  /** By column. */
  readonly rInverse: readonly Float64Array[];
}

export interface Coefficient {
  readonly term: string;
  readonly estimate: number;
  readonly standardError: number | null;
}

export interface Predictor {
  readonly bases: readonly Basis[];
  readonly coefficients: readonly Coefficient[];
}

export interface Fitted {
  readonly logLikelihood: number;
  readonly parameters: number;
  readonly aic: number;
}

const COLLINEAR_BELOW = 1e-9;

export function fitted(logLikelihood: number, parameters: number): Fitted {
  return { logLikelihood, parameters, aic: 2 * parameters - 2 * logLikelihood };
}

export function basesOf(terms: readonly Term[], variables: Variables): Basis[] {
  return terms.map((term) => {
    const cells = cellsOf(variables, term.variable);
    if (term.kind === "factor") return { term, levels: [...new Set(cells)].sort(compareLevels) };
    return term.kind === "spline" ? { term, knots: splineKnots(cells.map(Number), term.df) ?? undefined } : { term };
  });
}

/** Numbers in their order, then text by code unit, so that no locale changes the base level. */
function compareLevels(a: Cell, b: Cell): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
  return String(a) < String(b) ? -1 : 1;
}

function namesOf({ term, levels }: Basis): string[] {
  if (levels) return levels.slice(1).map((level) => `${term.variable}=${level}`);
  if (term.kind === "spline") return Array.from({ length: term.df }, (_, j) => `${term.variable}#${j + 1}`);
  return [term.variable];
}

/** The number of coefficients, with the intercept. */
export function widthOf(bases: readonly Basis[]): number {
  return 1 + sumBy(bases, (basis) => namesOf(basis).length);
}

/** The intercept, then each term's columns. A level that the basis never saw turns its row's intercept to NaN. */
export function designColumns(bases: readonly Basis[], variables: Variables, rows: number): Float64Array[] {
  const intercept = new Float64Array(rows).fill(1);
  const columns = bases.flatMap(({ term, levels, knots }) => {
    const cells = cellsOf(variables, term.variable);
    if (levels) {
      const seen = new Set(levels);
      for (const [row, cell] of cells.entries()) if (!seen.has(cell)) intercept[row] = NaN;
      return levels.slice(1).map((level) => new Float64Array(cells.map((cell) => (cell === level ? 1 : 0))));
    }
    const values = new Float64Array(cells.map(Number));
    return knots ? splineBasis(knots).map((basis) => values.map(basis)) : [values];
  });
  return [intercept, ...columns];
}

export function designMatrix(
  bases: readonly Basis[],
  variables: Variables,
  rows: number,
  parameter: Parameter,
): Design | Unavailable {
  const collinear = ({ term }: Basis, cause: string) =>
    unavailable("COLLINEAR", `The term ${formatTerm(term)} of ${parameter} ${cause} in the rows fitted. Leave it out.`);
  const knotless = bases.find(({ term, knots }) => term.kind === "spline" && !knots);
  if (knotless) return collinear(knotless, "has no more distinct values than degrees of freedom");

  const columns = designColumns(bases, variables, rows);
  const negligible = columns.map((column) => COLLINEAR_BELOW * Math.sqrt(dot(column, column)));
  const qr = new Qr(columns, negligible);
  const dropped = bases.flatMap((basis) => namesOf(basis).map(() => basis)).find((_, j) => !qr.kept.includes(j + 1));
  if (dropped) return collinear(dropped, "is constant or follows from the terms before it");
  return { bases, q: qr.q(), rInverse: qr.rInverse() };
}

/** Maps parameters on Q, and their covariance if it means anything, back to the terms' own columns. */
export function predictorOf(
  { bases, rInverse }: Design,
  parameters: readonly number[],
  covariance: readonly (readonly number[])[] | null,
): Predictor {
  const estimates = combine(rInverse, parameters);
  const halfMapped = covariance?.map((row) => combine(rInverse, row));
  const coefficients = ["intercept", ...bases.flatMap(namesOf)].map((term, j) => ({
    term,
    estimate: estimates[j],
    standardError: halfMapped
      ? Math.sqrt(halfMapped.reduce((v, column, k) => v + column[j] * rInverse[k][j], 0))
      : null,
  }));
  return { bases, coefficients };
}

/** The predictor at every row of a sample; NaN where a row has an unseen level. */
export function predict({ bases, coefficients }: Predictor, { values, variables }: TailSample): Float64Array {
  const estimates = coefficients.map(({ estimate }) => estimate);
  return combine(designColumns(bases, variables, values.length), estimates);
}
