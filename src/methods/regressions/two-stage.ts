import { fUpperTail } from "../../math/distributions.js";
import type { Qr } from "../../math/qr.js";
import { combine } from "../../math/vector.js";
import { type Unavailable, unavailable } from "../unavailable.js";
import type { Errors } from "./covariance.js";
import type { Regressors } from "./least-squares.js";
import { coefficientTable, type FirstStage, tooFewRows } from "./result.js";
import { inverseForm, submatrix } from "./symmetric.js";
import { independent, type Problem, residuals, ROUNDING, type Transformed } from "./transform.js";

interface Instrumented extends Regressors {
  readonly endogenous: readonly Transformed[];
  /** The exogenous columns alone. */
  readonly restricted: Qr;
  /** The exogenous columns, then the instruments. */
  readonly first: { readonly qr: Qr; readonly kept: readonly Transformed[] };
}

/** Replaces each endogenous column by its fit on the instruments and the exogenous columns. */
export function instrument(problem: Problem): Instrumented | Unavailable {
  const exogenous = independent(problem.exogenous);
  const actual = independent([...exogenous.kept, ...problem.endogenous]);
  const first = independent([...exogenous.kept, ...problem.instruments]);
  const endogenous = actual.kept.slice(exogenous.kept.length);
  const q = first.kept.length - exogenous.kept.length;
  if (endogenous.length === 0) {
    const message = `No endogenous regressor varies apart from the other terms: ${actual.dropped.join(", ")}.`;
    return unavailable("NO_VARIATION", message);
  }
  if (q < endogenous.length) {
    const collinear = first.dropped.length > 0 ? ` Collinear, so not counted: ${first.dropped.join(", ")}.` : "";
    const message = `Each endogenous column needs an instrument, but there are ${q} for ${endogenous.length}.`;
    return unavailable("TOO_FEW_INSTRUMENTS", message + collinear);
  }

  const [tall, short] = [first.kept.map((z) => z.values), first.kept.map((z) => z.short)];
  const fitted = endogenous.map((column) => {
    const pi = first.qr.solve(column.short);
    return { ...column, values: combine(tall, pi), short: combine(short, pi) };
  });
  const second = independent([...fitted, ...exogenous.kept]);
  if (second.dropped.length > 0) {
    const message = "The instruments do not move each endogenous column apart from the other terms. Add one that does.";
    return unavailable("TOO_FEW_INSTRUMENTS", message);
  }
  return {
    kept: [...endogenous, ...exogenous.kept],
    dropped: [...exogenous.dropped, ...actual.dropped, ...first.dropped],
    projected: second.kept,
    qr: second.qr,
    endogenous,
    restricted: exogenous.qr,
    first,
  };
}

/** How strongly the instruments move each endogenous column. `absorbed` counts every fixed effect. */
export function firstStages(
  { endogenous, restricted, first }: Instrumented,
  errors: Errors,
  absorbed: number,
  confidence: number,
): FirstStage[] | Unavailable {
  const n = endogenous[0].values.length;
  const start = restricted.kept.length;
  const instruments = first.kept.slice(start);
  const indexes = instruments.map((_, j) => start + j);
  const [df1, df2] = [instruments.length, n - first.kept.length - absorbed];
  if (df2 <= 0) return tooFewRows(n, n - df2);
  const [x, bread] = [first.kept.map(({ values }) => values), first.qr.inverseCrossProduct()];

  return endogenous.map(({ name, values, short, norm }) => {
    const beta = first.qr.solve(short);
    const ssr = first.qr.residualSquares(short);
    const exact = Math.sqrt(ssr) <= ROUNDING * norm;
    const f = exact ? null : (restricted.residualSquares(short) - ssr) / df1 / (ssr / df2);
    const whole = errors.covariance({ x, e: residuals(values, first.kept, beta), bread }, x.length + errors.absorbed);
    const [pi, matrix] = [beta.slice(start), submatrix(whole.matrix, indexes)];
    const wald = exact ? null : inverseForm(pi, matrix);
    return {
      endogenous: name,
      coefficients: coefficientTable(instruments, pi, { matrix, df: whole.df }, confidence),
      f,
      pValue: f === null ? null : fUpperTail(f, df1, df2),
      df1,
      df2,
      waldF: wald === null ? null : wald / df1,
    };
  });
}
